import { InputError } from '@zynqsim/core-bus';
import { plural } from '../text/plural.js';
import { coverageOf, NOTHING_COVERED } from './coverage.js';
import type { Batch, CutRunner } from './cut-runner.js';
import { cutsIn, DEEPEST, PROGRESS_STEPS } from './cuts.js';
import { type PlanOptions, runUncutUpdate } from './plan.js';
import type { PowerCutResult } from './result.js';
import { type Findings, type SweepThreads, sweepInRounds } from './rounds.js';
import type { CutHost, Plan } from './setup.js';

export interface PowerCutOptions extends PlanOptions {
  /** The most cuts in a row. 2, when left out, also cuts the recovery from a first cut. */
  readonly depth?: number;
  /** The most recoveries to cut at each depth. Left out, it follows from how many kinds there are, and how long. */
  readonly recoveries?: number;
  /** Sweep only this part, counted from 1. */
  readonly shard?: PowerCutResult['shard'];
  /** Threads; one for each core when left out. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
  /** In cuts. `total` is an estimate until it equals `done`, at the end. */
  onProgress?(done: number, total: number): void;
}

export interface SweepHost extends CutHost {
  readonly cores: number;
  /** `runner` is this thread's own. At most `jobs` threads work at once. */
  startThreads(runner: CutRunner, plan: Plan, jobs: number, signal?: AbortSignal): SweepThreads;
}

export const MOST_RECOVERIES: number = 1e6;

function checkWhole(name: string, value: number, max: number): void {
  if (!(Number.isInteger(value) && value >= 1 && value <= max))
    throw new InputError(`${name} must be a whole number from 1 to ${max}, not ${value}.`);
}

/** Shards share out the operations, and the cut after the last, in order. */
function rangeOf({ index, count }: PowerCutResult['shard'], operations: number): Batch {
  const edge = (part: number): number => Math.floor((part * (operations + 1)) / count);
  return { after: [], from: edge(index - 1), to: edge(index) };
}

function conclusion(cuts: number, { windows }: Findings, failure: string | undefined): string {
  const bricked = cutsIn(windows);
  const count = `The unit is bricked by ${bricked} of ${cuts} cuts, in ${plural(windows.length, 'window')}.`;
  if (failure !== undefined) return bricked > 0 ? `${failure} ${count}` : failure;
  if (cuts === 0) return 'This shard has no cuts: there are more shards than operations.';
  return bricked > 0 ? count : `The unit booted after all ${cuts} cuts.`;
}

/** `sweepPowerCuts`, on any host. */
export async function sweepUpdate(host: SweepHost, options: PowerCutOptions): Promise<PowerCutResult> {
  const { seed = 1, tears = 1, depth = 2, shard = { index: 1, count: 1 }, jobs = host.cores } = options;
  checkWhole('tears', tears, PROGRESS_STEPS - 1);
  checkWhole('depth', depth, DEEPEST);
  checkWhole('recoveries', options.recoveries ?? 1, MOST_RECOVERIES);
  checkWhole('jobs', jobs, 1024);
  checkWhole("the shard's count", shard.count, 1e6);
  checkWhole("the shard's index", shard.index, shard.count);
  const { updater, operations, uncut } = await runUncutUpdate(host, options);
  const unswept = {
    version: 1,
    ok: false,
    seed,
    tears,
    depth,
    shard,
    updater,
    operations,
    cuts: 0,
    boots: 0,
    runs: [],
    windows: [],
    recoveries: [],
    coverage: NOTHING_COVERED,
  } as const;
  if (!uncut)
    return { ...unswept, message: `The updater did not finish, so nothing was swept. ${updater.message}` };
  // After a reset, a loader may do all the writing.
  if (operations.every(({ boot }) => boot && !uncut.reset))
    return {
      ...unswept,
      message: 'The updater did not change the QSPI flash, so there is nothing to sweep.',
    };
  const [before, after] = [uncut.before.verdict, uncut.after.verdict];
  if (before.outcome !== 'booted' && after.outcome !== 'booted') {
    const message = `The unit boots neither before the update nor after it, so nothing was swept. Check the expected text. ${after.message}`;
    return { ...unswept, before, after, message };
  }

  const threads = host.startThreads(uncut.runner, uncut.plan, jobs, options.signal);
  const findings = await sweepInRounds(rangeOf(shard, operations.length), operations, threads, {
    depth,
    recoveries: options.recoveries,
    onProgress: (done, total) => options.onProgress?.(done, total),
  }).finally(() => threads.close());
  const { rounds, runs, windows, recoveries } = findings;
  const cuts = cutsIn(runs);
  const boots = rounds.reduce((sum, { counts }) => sum + counts.boots, 0);
  const { failure } = uncut;
  const swept = {
    ...unswept,
    before,
    after,
    cuts,
    boots,
    runs,
    windows,
    recoveries,
    ...(failure && { flaw: failure }),
  };
  return {
    ...swept,
    ok: windows.length === 0 && failure === undefined,
    message: conclusion(cuts, findings, failure),
    coverage: cuts > 0 ? coverageOf(swept, uncut, rounds) : NOTHING_COVERED,
  };
}
