import { type Batch, type BatchResult, type Candidate, type Counts, noCounts } from './cut-runner.js';
import { appendRun, brickWindows, chainOf, cutsIn } from './cuts.js';
import { chooseRecoveries, countKinds } from './recoveries.js';
import type { BrickWindow, Cut, CutRun, Recovery, UpdateOperation } from './result.js';

/** Operations in a batch: small enough to share the work evenly and to show progress. */
const BATCH_SIZE = 16;
/** A recovery's are larger, since each thread that takes one must first record the recovery. */
const RECOVERY_BATCH_SIZE = 512;
/** So many batches after one that bricks the unit, the verdict is in and long writes get only seeded tears. */
const THOROUGH_BATCHES = 8;
/** A guess, until the first are counted. */
const CUTS_PER_OPERATION = 8;

/** The cuts that come at one place in a row of cuts. */
export interface Round {
  readonly cuts: number;
  readonly counts: Counts;
  /** The kinds of recovery from them, and how many recoveries and kinds the next round cut. */
  readonly kinds: number;
  followed?: { readonly recoveries: number; readonly kinds: number };
}

export interface Findings {
  readonly rounds: Round[];
  readonly runs: CutRun[];
  readonly windows: BrickWindow[];
  readonly recoveries: Recovery[];
}

export type SweepBatch = (batch: Batch) => Promise<BatchResult>;

/** The threads that batches are swept on. */
export interface SweepThreads {
  /** Starts `count` tasks in order, and waits for them all. */
  run(count: number, task: (index: number, sweep: SweepBatch) => Promise<void>): Promise<void>;
  close(): Promise<void>;
}

export interface RoundOptions {
  readonly depth: number;
  readonly recoveries?: number;
  onProgress?(done: number, total: number): void;
}

function batchesOf({ after, from, to }: Batch, size: number): Batch[] {
  return Array.from({ length: Math.ceil((to - from) / size) }, (_, index) => ({
    after,
    from: from + index * size,
    to: Math.min(to, from + (index + 1) * size),
  }));
}

/** The results, in the batches' order, do not depend on which batch ends first. */
async function sweepBatches(
  batches: readonly Batch[],
  threads: SweepThreads,
  done: (batch: Batch, result: BatchResult) => void,
): Promise<BatchResult[]> {
  const results: BatchResult[] = [];
  const thorough: number[] = [];
  let firstBricked = Number.POSITIVE_INFINITY;
  const isLate = (index: number): boolean => index >= firstBricked + THOROUGH_BATCHES;
  await threads.run(batches.length, async (index, sweep) => {
    if (!isLate(index)) thorough.push(index);
    results[index] = await sweep({ ...batches[index], thinned: isLate(index) });
    if (results[index].runs.some(({ verdict }) => verdict.outcome !== 'booted'))
      firstBricked = Math.min(firstBricked, index);
    done(batches[index], results[index]);
  });
  const early = thorough.filter(isLate);
  await threads.run(early.length, async (index, sweep) => {
    results[early[index]] = await sweep({ ...batches[early[index]], thinned: true });
  });
  return results;
}

/** Adds what the batches of the update, or of one recovery, have found. */
function addFindings(
  findings: Findings,
  after: readonly Cut[],
  results: readonly BatchResult[],
  operations: readonly UpdateOperation[],
): void {
  const runs: CutRun[] = [];
  for (const result of results) for (const run of result.runs) appendRun(runs, run);
  const chained = <Span extends Pick<CutRun, 'first' | 'last'>>(span: Span): Span => ({
    ...span,
    first: chainOf([...after, span.first]),
    last: chainOf([...after, span.last]),
  });
  const { length } = findings.runs;
  for (const window of brickWindows(runs, operations))
    findings.windows.push({ ...chained(window), runs: [length + window.runs[0], length + window.runs[1]] });
  for (const run of runs) findings.runs.push(chained(run));
  if (after.length > 0) findings.recoveries.push({ after: chainOf(after), operations, cuts: cutsIn(runs) });
}

function roundOf(results: readonly BatchResult[], candidates: readonly Candidate[]): Round {
  const counts = noCounts();
  for (const result of results)
    for (const key of Object.keys(counts) as (keyof Counts)[]) counts[key] += result.counts[key];
  return { cuts: cutsIn(results.flatMap(({ runs }) => runs)), counts, kinds: countKinds(candidates) };
}

/** Sweeps a range of the update, and then the recoveries from its cuts, until one bricks the unit. */
export async function sweepInRounds(
  range: Batch,
  operations: readonly UpdateOperation[],
  threads: SweepThreads,
  { depth, recoveries, onProgress }: RoundOptions,
): Promise<Findings> {
  const findings: Findings = { rounds: [], runs: [], windows: [], recoveries: [] };
  let [done, left] = [0, 0];
  const showProgress = (): void => onProgress?.(done, done + 1 + left * CUTS_PER_OPERATION);
  for (let groups = [batchesOf(range, BATCH_SIZE)]; groups.length > 0; ) {
    const batches = groups.flat();
    left = batches.reduce((sum, { from, to }) => sum + to - from, 0);
    showProgress();
    const results = await sweepBatches(batches, threads, ({ from, to }, { runs }) => {
      done += cutsIn(runs);
      left -= to - from;
      showProgress();
    });
    let taken = 0;
    for (const group of groups) {
      const own = results.slice(taken, taken + group.length);
      taken += group.length;
      addFindings(findings, group[0]?.after ?? [], own, own[0]?.operations ?? operations);
    }
    const candidates = results.flatMap((result) => result.candidates);
    const round = roundOf(results, candidates);
    if (findings.rounds.push(round) === depth || findings.windows.length > 0) break;
    const chosen = chooseRecoveries(candidates, recoveries);
    round.followed = { recoveries: chosen.length, kinds: countKinds(chosen) };
    groups = chosen.map(({ cuts, operations: count }) =>
      batchesOf({ after: cuts, from: 0, to: count + 1 }, RECOVERY_BATCH_SIZE),
    );
  }
  onProgress?.(cutsIn(findings.runs), cutsIn(findings.runs));
  return findings;
}
