import { describe, expect, it } from 'vitest';
import { schemeOptions } from '../../../test/update-schemes.js';
import { sweepPowerCuts } from '../../node/powercut.js';
import { stepsOf } from './cuts.js';

const sweep = (name, more = {}) => sweepPowerCuts({ ...schemeOptions(name), ...more });
/** The shard that holds just this one of so many operations. */
const only = (operation, count) => ({ shard: { index: operation + 1, count: count + 1 } });

describe('an unsafe scheme is bricked, whatever the seed,', () => {
  it.each([
    ['header-unspoiled', 0, 6],
    ['both-ends-unspoiled', 0, 6],
    ['checksum-of-a-part', 0, 6],
    ['header-with-body', 5, 6],
    ['checksum-without-entry', 5, 6],
    ['trailer-with-body', 4, 5],
    ['selector-address', 4, 5],
    ['selector-two-bits', 4, 5],
    ['record-unchecked', 4, 5],
    ['roll-back-in-order', 10, 14],
  ])('by a chosen tear: %s', async (name, operation, count) => {
    // With this seed it is left to the chosen tears, which are the same with every seed.
    const { ok, operations, windows } = await sweep(name, { ...only(operation, count), seed: 3 });
    expect([ok, operations.length]).toEqual([false, count]);
    expect(windows.flatMap(({ first, last }) => [first, last])).toContainEqual(
      expect.objectContaining({ operation, tear: expect.anything() }),
    );
  });

  it.each([
    ['staged-done-too-soon', 7, 10],
    ['staged-late-over-itself', 6, 10],
    ['swap-restarting', 14, 18],
  ])('by a cut in the boot that follows: %s', async (name, operation, count) => {
    const { ok, operations, windows } = await sweep(name, only(operation, count));
    expect([ok, operations.length, operations[operation].boot.number]).toEqual([false, count, 1]);
    expect(windows[0].first).toEqual({ operation, progress: 0 });
  });

  it('in the boot after one that shows the text and installs half an image', async () => {
    const { runs } = await sweep('staged-marked-too-soon', only(3, 10));
    expect(runs[0].verdict).toMatchObject({ outcome: 'crashed', boot: 2 });
  });

  it.each(['repair-in-order', 'repair-late-in-order'])(
    'by a cut in the recovery from a cut: %s',
    async (name) => {
      const shallow = await sweep(name, { ...only(2, 6), depth: 1 });
      expect(shallow.ok).toBe(true);
      expect(shallow.coverage.notCovered).toContainEqual(expect.stringMatching(/recoveries .* \(--depth\)/));
      const { ok, windows, runs, recoveries } = await sweep(name, { ...only(2, 6), recoveries: 1 });
      expect([ok, recoveries.length, stepsOf(windows[0].first).length]).toEqual([false, 1, 2]);
      expect(runs[windows[0].runs[0]].verdict.outcome).toBe('crashed');
    },
  );
});

describe('a safe scheme passes:', () => {
  it.each([
    ['header-last', 2, 0],
    ['trailer-last', 2, 0],
    ['checksum', 2, 0],
    ['selector-exact', 2, 0],
    ['record-checked', 2, 0],
    ['staged', 2, 5],
    ['staged-behind-old', 2, 5],
    ['staged-late', 2, 5],
    ['swap-resuming', 2, 15],
    ['roll-back', 1, 10],
  ])('%s', async (name, version, later) => {
    const { ok, after, operations, recoveries } = await sweep(name);
    expect([ok, after.message, operations.filter(({ boot }) => boot).length]).toEqual([
      true,
      `${version} is running`,
      later,
    ]);
    expect(recoveries.length > 0).toBe(later > 0);
  });

  it('roll-back-to-golden, though the unit ends on an image that the update never wrote', async () => {
    const { ok, after } = await sweep('roll-back-to-golden', only(0, 6));
    expect([ok, after.image]).toEqual([true, 0x80_0000]);
  });

  it('repair, to a depth of three', async () => {
    const { ok, recoveries } = await sweep('repair', { ...only(2, 6), depth: 3, recoveries: 1 });
    expect([ok, recoveries.map(({ after }) => stepsOf(after).length)]).toEqual([true, [1, 2]]);
  });

  it('boot-counter, saying that the flash never comes to rest', async () => {
    const { ok, coverage } = await sweep('boot-counter', { ...only(2, 22), depth: 1 });
    expect([ok, coverage.notCovered]).toEqual([
      true,
      expect.arrayContaining([expect.stringContaining('What follows 3 boots')]),
    ]);
  });
});

it('gives the verdicts in recoveries that booting every cut gives', async () => {
  const some = { ...only(2, 6), recoveries: 1 };
  const [every, few] = [
    await sweep('repair-in-order', { ...some, bootEveryCut: true }),
    await sweep('repair-in-order', some),
  ];
  expect(few.runs).toEqual(every.runs);
  expect(few.boots).toBeLessThan(every.boots);
});

describe('the end of an updater', () => {
  const ending = (how, more = {}) =>
    sweep(`selector-exact+${how}`, { ...only(0, 5), updateTime: '2s', ...more });

  it.each([
    ['bank-left', /updater's own reset.*0x2000.*switched to bank 1/],
    ['four-bytes-left', /updater's own reset.*4-byte address mode/],
    ['prompt', /did not finish.*waiting for console input.*--until/],
    ['stuck', /did not finish.*stuck in main/],
    ['crash', /did not finish.*undefined instruction/],
    ['crash-and-reset', /did not finish.*crashed, and then/],
    ['watchdog-while-stuck', /did not finish.*still at work when the watchdog/],
    ['watchdog-at-prompt', /did not finish.*waiting for console input when the watchdog/],
    ['endless', /did not finish.*time was up.*--update-time/],
    ['first-stage-spoiled', /did not finish.*falls back/],
    ['first-stage-erased', /did not finish.*falls back to the one at 0x00800000/],
  ])('fails the sweep: %s', async (how, cause) => {
    expect(await ending(how)).toMatchObject({ ok: false, message: expect.stringMatching(cause) });
  });

  it.each([
    ['bank-restored', {}],
    ['watchdog-on-purpose', {}],
    ['prompt', { until: 'updated' }],
    ['first-stage-spoiled', { until: 'updated' }],
    ['prompt', { input: 'q' }],
  ])('is no fault: %s %j', async (how, more) => {
    expect(await ending(how, more)).toMatchObject({ ok: true, after: { message: '2 is running' } });
  });

  it('is followed past its last words, to its reset', async () => {
    expect((await ending('bank-left', { until: 'updated' })).flaw).toContain('switched to bank 1');
  });

  it('is not taken for a reset, though the verdict says what one would find', async () => {
    const { ok, coverage } = await ending('bank-left-without-reset');
    expect([ok, coverage.notCovered.join()]).toEqual([true, expect.stringContaining('switched to bank 1')]);
  });

  it('is not the end of an install that every boot repeats', async () => {
    expect((await sweep('staged-for-ever', only(0, 13))).flaw).toContain('makes the same changes');
  });

  it('fails on a forbidden text, as a boot does', async () => {
    expect((await ending('', { failOn: 'updated' })).message).toMatch(/did not finish.*showed "updated"/);
    expect((await ending('', { failOn: '2 is' })).after).toMatchObject({ outcome: 'crashed' });
  });
});
