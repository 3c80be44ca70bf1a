import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { repositoryPath } from '../../../test/command.js';
import { createMachine } from '../../node/machine.js';
import { recordRun } from '../../node/run-report.js';

async function reportOf(firmware, options = {}, board = 'zedboard') {
  const machine = await createMachine(board);
  machine.loadElf(repositoryPath(`examples/firmware/${firmware}.elf`));
  const render = recordRun(machine);
  return render('test', machine.run(options));
}

function lanesOf(page) {
  const [, packed] = /application\/gzip">([^<]*)/.exec(page);
  return JSON.parse(gunzipSync(Buffer.from(packed, 'base64')).toString()).lanes;
}

it.each([
  ['host/colours', {}, 'other"><h1><span class="badge">Ended<'],
  ['host/colours', { expect: 'test 1' }, 'good"><h1><span class="badge">Passed<'],
  ['host/colours', { failOn: 'FAILED' }, 'bad"><h1><span class="badge">Failed<'],
  ['endings/no-model', { expect: 'finished' }, 'warn"><h1><span class="badge">Passed, 1 warning<'],
])('heads %s with %j by what was tested', async (firmware, options, heading) => {
  expect(await reportOf(firmware, options)).toContain(`<header class="${heading}`);
});

it('drops colour codes, and shows the DDR that is fitted', async () => {
  const page = await reportOf('host/colours');
  expect(page).toContain('</a>test 1 FAILED?\n');
  expect(lanesOf(page).find(({ name }) => name === 'console').texts).toEqual(['test 1 FAILED?']);
  expect(page).toMatch(
    /0x1FFFFFFF<\/code><\/td><td>511 MiB<\/td><td>ddr\.memory<\/td><td>ps7_ddr \(512 MiB fitted\)/,
  );
});

it('gives erases and programs lanes of their own', async () => {
  const lanes = lanesOf(await reportOf('flash-demo/flash-demo')).filter(({ name }) =>
    name.startsWith('flash: '),
  );
  expect(lanes.map(({ name, gaps }) => [name, gaps.length])).toEqual([
    ['flash: erase 64 KiB', 1],
    [expect.stringContaining('program'), 256],
  ]);
});

it.each([
  [12, 'aria-label="Block diagram"'],
  [120, 'too many to draw'],
])('draws a chain of %i blocks only if that is quick', async (length, text) => {
  const block = (index) => ({
    type: 'axi_gpio',
    map: { S_AXI: { base: 0x4000_0000 + index * 0x1_0000 } },
    connect: index === 0 ? {} : { gpio_io_i: `g${index - 1}.gpio_io_o` },
  });
  const instances = Object.fromEntries(Array.from({ length }, (_, index) => [`g${index}`, block(index)]));
  expect(await reportOf('host/colours', {}, { version: 1, extends: 'zc702', instances })).toContain(text);
});
