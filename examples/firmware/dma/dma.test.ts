import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function load(program: string, board: string, checkCache = true) {
  const machine = await createMachine(beside(`../../boards/${board}.json`), { checkCache });
  machine.loadElf(beside(`${program}.elf`));
  return machine;
}

describe.each([
  ['loopback', 'dma-simple-loopback', 'Loopback passed'],
  ['fifo', 'dma-simple-loopback', 'FIFO test passed'],
  ['ring', 'dma-sg-loopback', '40 packets passed'],
  ['cyclic', 'dma-sg-loopback', '100 values came round'],
])('%s on %s', (program, board, success) => {
  it('passes with no diagnostic, and at the same time with the cache check as without', async () => {
    const [checked, plain] = [await load(program, board), await load(program, board, false)];
    checked.waitFor(success, '1s');
    plain.waitFor(success, '1s');
    expect([checked.diagnostics, checked.now]).toEqual([[], plain.now]);
  });

  it('resumes exactly from a snapshot taken during a transfer', async () => {
    const machine = await load(program, board, false);
    let transfers = 0;
    machine.system.probes.block.listen(
      ({ name }) => name === 'mm2s start' && ++transfers === 3 && machine.system.stop(),
    );
    expect(machine.run({ maxTime: '1s' }).reason).toBe('stopped');
    const resumed = await load(program, board, false);
    resumed.restore(machine.save());
    machine.waitFor(success, '1s');
    resumed.waitFor(success, '1s');
    expect([resumed.now, resumed.console.text]).toEqual([machine.now, machine.console.text]);
  });
});

it('firmware for simple mode is told that the core was built for scatter-gather', async () => {
  const machine = await load('loopback', 'dma-sg-loopback');
  expect(machine.run({ maxTime: '1s' }).reason).toBe('stuck');
  expect(machine.diagnostics[0].cause).toContain('has no simple mode');
});
