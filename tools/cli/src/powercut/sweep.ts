import { availableParallelism } from 'node:os';
import type { BoardJson, Expectation } from '@zynqsim/board';
import { InputError, parseDuration, SECOND, type Time } from '@zynqsim/core-bus';
import type { MachineOptions } from '../api/create-machine.js';
import { refuseOtherBootDevices } from '../boot/boot-machine.js';
import { readFlashContents } from '../boot/flash-contents.js';
import { readPrograms } from '../boot/programs.js';
import type { Placement } from '../image/image-file.js';
import { sweepInBatches } from './batches.js';
import { type Batch, CutRunner } from './cut-runner.js';
import { appendRun, brickWindows, cutsOf, STAGES } from './cuts.js';
import { type Recording, recordUpdate, type UpdaterOptions } from './record.js';
import type { CutRun, PowerCutResult } from './result.js';
import type { BootLimits, Plan, Unit } from './setup.js';

export interface UnitOptions
  extends Pick<
    MachineOptions,
    'chip' | 'console' | 'blocks' | 'seed' | 'skip' | 'translate' | 'semihosting'
  > {
  readonly board: string | BoardJson;
  /** What the flash holds before the update: .bin, .mcs, .bif or state files, or bytes. */
  readonly flash: string | Uint8Array | readonly Placement[];
  /** ELFs in the images, so that verdicts name functions. Those that a .bif names are taken anyway. */
  readonly elfs?: readonly string[];
}

export interface PowerCutOptions extends UnitOptions, UpdaterOptions {
  /** What the console shows when the unit has booted, whichever version it runs. */
  readonly expect: Expectation;
  /** The virtual time that a boot may take. Left out, it follows from how long the undisturbed boots take. */
  readonly maxTime?: string | Time;
  /** Torn states to try in each operation, from 1 (when left out) to 255. */
  readonly tears?: number;
  /** Sweep only this part, counted from 1. */
  readonly shard?: PowerCutResult['shard'];
  /** Threads; one for each core when left out. */
  readonly jobs?: number;
  /** Boot every cut, even those that read the same bytes as another. */
  readonly bootEveryCut?: boolean;
  readonly signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

/** Long enough for any watchdog in practice, and for an undisturbed boot. */
const LONGEST_BOOT = 60 * SECOND;
/** A boot that falls back loads two or three images. */
const FALLBACK_FACTOR = 5;
const SHORTEST_LIMIT = SECOND;

export async function prepareUnit(options: UnitOptions): Promise<Unit> {
  const { board, flash, elfs = [], chip, console, blocks, seed, skip, translate, semihosting } = options;
  const contents = readFlashContents(
    typeof flash === 'string' || flash instanceof Uint8Array ? [{ file: flash }] : flash,
  );
  await refuseOtherBootDevices(board);
  const programs = readPrograms([...elfs, ...contents.programs]);
  return {
    board,
    machine: { chip, console, blocks, seed, skip, translate, semihosting },
    contents,
    programs,
  };
}

function checkWhole(name: string, value: number, max: number): void {
  if (!(Number.isInteger(value) && value >= 1 && value <= max))
    throw new InputError(`${name} must be a whole number from 1 to ${max}, not ${value}.`);
}

/** Shards share out the operations, and the cut after the last, in order. */
function rangeOf({ index, count }: PowerCutResult['shard'], { changes }: Recording): Batch {
  const edge = (part: number): number => Math.floor((part * (changes.length + 1)) / count);
  return { from: edge(index - 1), to: edge(index) };
}

function countCuts({ from, to }: Batch, plan: Plan): number {
  let total = 0;
  for (let operation = from; operation < to; operation++)
    total += cutsOf(operation, plan.changes[operation]?.[0].operation.kind, plan).length;
  return total;
}

function conclusion(cuts: number, windows: PowerCutResult['windows']): string {
  const bricked = windows.reduce((sum, { count }) => sum + count, 0);
  if (cuts === 0) return 'This shard has no cuts: there are more shards than operations.';
  if (bricked === 0) return `The unit booted after all ${cuts} cuts.`;
  return `The unit is bricked by ${bricked} of ${cuts} cuts, in ${windows.length} window${windows.length > 1 ? 's' : ''}.`;
}

/** Runs an updater once, then boots the flash as a power cut before, inside and after each of its operations would leave it. */
export async function sweepPowerCuts(options: PowerCutOptions): Promise<PowerCutResult> {
  const {
    expect,
    seed = 1,
    tears = 1,
    shard = { index: 1, count: 1 },
    jobs = availableParallelism(),
    bootEveryCut = false,
  } = options;
  checkWhole('tears', tears, STAGES - 1);
  checkWhole('jobs', jobs, 1024);
  checkWhole("the shard's count", shard.count, 1e6);
  checkWhole("the shard's index", shard.index, shard.count);
  const maxTime = options.maxTime === undefined ? undefined : parseDuration(options.maxTime);
  const unit = await prepareUnit(options);
  const recording = await recordUpdate(unit, options);
  const { updater, operations, changes } = recording;
  const unswept = {
    version: 1,
    ok: false,
    seed,
    tears,
    shard,
    updater,
    operations,
    cuts: 0,
    boots: 0,
    runs: [],
    windows: [],
  } as const;
  if (!updater.ok)
    return { ...unswept, message: `The updater did not finish, so nothing was swept. ${updater.message}` };
  if (changes.length === 0)
    return {
      ...unswept,
      message: 'The updater did not change the QSPI flash, so there is nothing to sweep.',
    };

  const plan: Plan = { unit, changes, seed, tears, bootEveryCut };
  const runner = await CutRunner.create(plan);
  const generous: BootLimits = { expect, running: maxTime ?? LONGEST_BOOT, waiting: maxTime ?? LONGEST_BOOT };
  const ends = [0, changes.length].map((operation) => runner.measure(operation, generous));
  const [before, after] = ends.map(({ verdict }) => verdict);
  const times = ends.filter(({ verdict }) => verdict.outcome === 'booted').map(({ time }) => time);
  if (times.length === 0) {
    const message = `The unit boots neither before the update nor after it, so nothing was swept. Check the expected text. ${after.message}`;
    return { ...unswept, before, after, message };
  }
  const limits = {
    ...generous,
    running: maxTime ?? Math.max(SHORTEST_LIMIT, FALLBACK_FACTOR * Math.max(...times)),
  };

  const range = rangeOf(shard, recording);
  const cuts = countCuts(range, plan);
  let done = 0;
  options.onProgress?.(done, cuts);
  const batches = await sweepInBatches(
    range,
    { runner, plan, limits, jobs, signal: options.signal },
    (batch) => {
      done += batch.runs.reduce((sum, { count }) => sum + count, 0);
      options.onProgress?.(done, cuts);
    },
  );
  const runs: CutRun[] = [];
  for (const batch of batches) for (const run of batch.runs) appendRun(runs, run);
  const windows = brickWindows(runs, operations);
  const boots = batches.reduce((sum, batch) => sum + batch.boots, 0);
  return {
    ...unswept,
    ok: windows.length === 0,
    message: conclusion(cuts, windows),
    before,
    after,
    cuts,
    boots,
    runs,
    windows,
  };
}
