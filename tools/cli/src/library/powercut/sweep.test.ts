import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder, zynqsim } from '../../../test/command.js';
import { example, exampleImage } from '../../../test/update-example.js';
import { buildBif } from '../../node/bif-file.js';
import { createMachine } from '../../node/machine.js';
import { sweepHost, sweepPowerCuts } from '../../node/powercut.js';
import { fillFlash } from '../boot/flash-contents.js';
import { appendRun, seededCuts } from './cuts.js';
import { formatJunit } from './junit.js';
import { applyCut, prepareReplay } from './replay.js';

const GOLDEN = 0x80_0000;

const options = (updater, more = {}) => ({
  board: 'zc702',
  updater: example(`${updater}.elf`),
  flash: [{ file: example('old.bif') }, { file: example('golden.bif'), address: GOLDEN }],
  load: [{ file: example('new.bif'), address: 0x200_0000 }],
  expect: 'is running',
  ...more,
});

const naive = await sweepPowerCuts(options('naive-updater'));
const outcomes = ({ runs }) => runs.map(({ verdict }) => `${verdict.outcome} ${verdict.image}`);

describe('a sweep', () => {
  it('catches the naive updater in its erase, and from its header until the loader is whole', () => {
    const window = naive.windows.find(({ count }) => count > 20);
    const [sourceOffset, length] = new Uint32Array(buildBif(example('new.bif')).bytes.buffer, 0x30, 2);
    expect(naive).toMatchObject({
      ok: false,
      before: { message: 'application 1 is running' },
      after: { message: 'application 2 is running' },
    });
    expect(naive.operations[window.first.operation]).toMatchObject({ kind: 'program', address: 0 });
    expect(naive.windows[0].first).toMatchObject({ operation: 0 });
    expect(naive.operations[window.first.operation].calls.slice(0, 3)).toEqual([
      'flash_program',
      'write_image',
      'main',
    ]);
    expect(naive.operations[window.last.operation].address).toBeGreaterThan(sourceOffset + length / 2);
    expect(naive.operations[naive.windows.at(-1).last.operation].address).toBeLessThan(sourceOffset + length);
    expect(naive.cuts).toBeGreaterThan(2 * naive.operations.length);
  });

  it.each([
    ['one chip', {}],
    [
      'two parallel chips',
      {
        board: { version: 1, extends: 'zynq7000', qspi: 'parallel' },
        chip: 'N25Q128',
        updater: example('safe-updater-parallel.elf'),
      },
    ],
  ])('passes the safe updater on %s, with far fewer boots than cuts', async (_, more) => {
    const result = await sweepPowerCuts(options('safe-updater', { tears: 4, ...more }));
    expect([result.ok, outcomes(result)]).toEqual([true, ['booted 0', `booted ${GOLDEN}`, 'booted 0']]);
    expect(result.operations.at(-1)).toMatchObject({ address: 0x24, length: 4 });
    expect(result.boots).toBeLessThan(result.cuts / 5);
  });

  it('finds the lockdown that a missing golden image leaves', async () => {
    const { windows, runs } = await sweepPowerCuts(options('safe-updater', { flash: example('old.bif') }));
    expect(windows).toHaveLength(1);
    expect(new Set(runs.slice(1, -1).map(({ verdict }) => verdict.code))).toEqual(new Set([0x2000, 0x200c]));
  });

  it('gives the verdicts that booting every cut gives', async () => {
    const shard = { index: 1, count: 8 };
    const few = await sweepPowerCuts(options('naive-updater', { shard }));
    const every = await sweepPowerCuts(options('naive-updater', { shard, bootEveryCut: true }));
    expect([every.boots, every.runs]).toEqual([few.cuts, few.runs]);
    expect(few.boots).toBeLessThan(few.cuts);
  });

  it('gives them too where only the slots that the BootROM passes over differ', async () => {
    const shard = { index: 3, count: 57 };
    const few = await sweepPowerCuts(options('safe-updater', { shard }));
    const every = await sweepPowerCuts(options('safe-updater', { shard, bootEveryCut: true }));
    expect(few.runs).toEqual(every.runs);
    expect(few.boots).toBeLessThan(few.cuts / 10);
  });

  it('gives the same verdicts in shards', async () => {
    const runs = [];
    for (const index of [1, 2, 3]) {
      for (const run of (await sweepPowerCuts(options('naive-updater', { shard: { index, count: 3 } }))).runs)
        appendRun(runs, run);
    }
    expect(runs).toEqual(naive.runs);
  });

  it('tears the flash exactly as a real loss of power at that moment does', async () => {
    const settings = options('naive-updater', { seed: 7 });
    const { operations } = naive;
    for (const operation of [0, 30]) {
      const replay = await prepareReplay(sweepHost, settings, { operation, progress: 100 });
      const [real, replayed] = [
        await createMachine('zc702', { seed: 7 }),
        await createMachine('zc702', { seed: 7 }),
      ];
      fillFlash(real.flash, replay.unit.contents);
      real.loadElf(settings.updater);
      real.system.bus.writeBytes(0x200_0000, buildBif(example('new.bif')).bytes);
      const { start, end } = operations[operation];
      real.advance(start + (100.5 / 256) * (end - start));
      real.powerCycle();
      applyCut(replayed, replay);
      expect(Buffer.compare(real.flash.read(0, 0x4000), replayed.flash.read(0, 0x4000))).toBe(0);
    }
  });

  it('calls a unit that never prints the text hung', async () => {
    const { after, ok } = await sweepPowerCuts(
      options('safe-updater', { expect: 'application 1', shard: { index: 9, count: 9 } }),
    );
    expect([ok, after]).toMatchObject([
      false,
      { outcome: 'hung', image: 0, message: expect.stringContaining('_exit') },
    ]);
  });

  it.each([
    ['an updater that changes nothing', options('application-1'), 'did not change the QSPI flash'],
    [
      'an updater that never says it is done',
      options('naive-updater', { until: 'finished' }),
      'did not finish',
    ],
    [
      'a text that no boot shows',
      options('naive-updater', { expect: 'typo' }),
      'neither before the update nor after',
    ],
  ])('fails without sweeping for %s', async (_, settings, cause) => {
    expect(await sweepPowerCuts(settings)).toMatchObject({
      ok: false,
      cuts: 0,
      message: expect.stringContaining(cause),
    });
  });

  it('refuses to load a file where there is no RAM', async () => {
    const load = [{ file: exampleImage('application-1.elf'), address: 0xe000_1000 }];
    await expect(sweepPowerCuts(options('naive-updater', { load }))).rejects.toThrow('of RAM at 0xE0001000');
  });
});

it('samples one torn state from each equal part of an operation, by the seed', () => {
  const steps = (kind, seed, tears) => seededCuts(5, kind, { seed, tears }).map(({ progress }) => progress);
  expect(steps('program', 1, 255)).toEqual([...new Array(256).keys()]);
  expect(steps('erase', 1, 1)).toEqual([0, 1, expect.any(Number), 255]);
  expect(steps('program', 1, 4)).not.toEqual(steps('program', 2, 4));
});

it("keeps the firmware's text as text in JUnit", () => {
  const runs = [{ ...naive.runs[0], verdict: { outcome: 'booted', message: '<a href="x">&\uFFFF' } }];
  expect(formatJunit({ ...naive, runs, windows: [] }, 'a<b', () => '')).toMatch(
    /classname="powercut a&#60;b" name="[^<"]*&#60;a href[^<"]*&#38;\?/,
  );
});

it('zynqsim powercut gives the same on worker threads, writes JUnit, and prints a command that replays the window', () => {
  const junit = join(scratchFolder(), 'out.xml');
  const common = [
    'naive-updater.elf',
    '--board',
    'zc702',
    '--flash',
    'old.bif',
    '--flash',
    'golden.bif@0x800000',
    '--load',
    'new.bif@0x2000000',
    '--expect',
    'running',
  ];
  const { status, stdout } = zynqsim(['powercut', ...common, '--jobs', '2', '--junit', junit, '--json'], {
    cwd: example(''),
  });
  const { runs, windows } = JSON.parse(stdout);
  expect([status, runs]).toEqual([1, naive.runs]);
  expect(readFileSync(junit, 'utf8')).toContain(`failures="${windows.length}"`);
  const replay = zynqsim(windows[0].replay.split(' ').slice(1), { cwd: example('') });
  expect(replay).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(runs[windows[0].runs[0]].verdict.message),
  });
});
