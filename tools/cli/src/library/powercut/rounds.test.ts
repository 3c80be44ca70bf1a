import { expect, it } from 'vitest';
import { noCounts } from './cut-runner.js';
import { sweepInRounds } from './rounds.js';

const OPERATIONS = Array.from({ length: 400 }, (_, index) => ({ start: index, end: index + 1 }));

/** Starts the batches in the order given, and the cuts of the one that begins at `brickedAt` brick the unit. */
async function thinnedBatches(order, brickedAt) {
  const sweep = async ({ from, thinned }) => {
    const cut = { operation: from, progress: 0 };
    const verdict = { outcome: from === brickedAt ? 'hung' : 'booted', message: '' };
    const counts = { ...noCounts(), thinned: Number(thinned) };
    return { runs: [{ first: cut, last: cut, count: 1, verdict }], counts, candidates: [] };
  };
  const run = async (count, task) => {
    for (const index of order([...new Array(count).keys()])) await task(index, sweep);
  };
  const { rounds } = await sweepInRounds({ after: [], from: 0, to: 400 }, OPERATIONS, { run }, { depth: 2 });
  return rounds[0].counts.thinned;
}

it('leaves out chosen tears only well after a cut that bricks the unit, whichever batch ends first', async () => {
  const forwards = (indexes) => indexes;
  const backwards = (indexes) => indexes.reverse();
  expect(await thinnedBatches(forwards, undefined)).toBe(0);
  expect([await thinnedBatches(forwards, 32), await thinnedBatches(backwards, 32)]).toEqual([15, 15]);
});
