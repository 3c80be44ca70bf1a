import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, zynqsim } from '../../../test/command.js';
import { schemeOptions } from '../../../test/update-schemes.js';

/** Runs the command on a scheme, in a folder that holds its files. */
function commandOn(scheme) {
  const cwd = scratchFolder();
  const { board, chip, updater, flash, load } = schemeOptions(scheme);
  const placed = (flag, placements) =>
    placements.flatMap(({ file, address }) => {
      writeFileSync(join(cwd, `${address}.bin`), file);
      return [flag, `${address}.bin@${address}`];
    });
  const common = [
    'powercut',
    updater,
    '--board',
    board,
    '--chip',
    chip,
    ...placed('--flash', flash),
    ...placed('--load', load),
  ];
  return {
    run: (words) => zynqsim([...common, ...words.split(' ')], { cwd }),
    replay: (command) =>
      zynqsim(['powercut', updater, ...command.slice(command.indexOf('--board')).split(' ')], { cwd }),
    read: (file) => readFileSync(join(cwd, file), 'utf8'),
  };
}

it('fails a bad warm reset, and says what was covered, in the text, in JUnit and on the page', () => {
  const { run, read } = commandOn('selector-exact+bank-left');
  const { status, stdout } = run('--expect running --shard 1/6 --junit out.xml --report out.html');
  expect(status).toBe(1);
  for (const text of [stdout, read('out.xml'), read('out.html')]) {
    expect(text).toMatch(/Covered.*Chosen tears.*Not covered.*The other 5 shards/s);
    expect(text).toContain('switched to bank 1');
  }
  expect(read('out.xml')).toContain('failures="1"');
});

it.each([
  ['repair-in-order', '3/7', /and in the recovery from that/],
  ['staged-marked-too-soon', '4/11', /The text shows in the next boot/],
])('replays the window of %s', (scheme, shard, message) => {
  const { run, replay } = commandOn(scheme);
  const { windows } = JSON.parse(
    run(`--expect is --expect-regex run+ing --shard ${shard} --recoveries 1 --json`).stdout,
  );
  const { status, stderr } = replay(windows[0].replay);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).toContain('undefined instruction');
});

it('waits for every --expect', () => {
  const { status, stdout } = commandOn('selector-exact').run('--expect never --expect running');
  expect([status, stdout]).toEqual([1, expect.stringContaining('neither before the update nor after')]);
});

it('does not save a cut over an input', () => {
  const { status, stderr } = commandOn('selector-exact').run('--expect running --cut 1 --save-flash 0.bin');
  expect([status, stderr]).toEqual([2, expect.stringContaining('this is the input file')]);
});
