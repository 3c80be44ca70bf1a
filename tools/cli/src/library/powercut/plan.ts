import type { BoardJson, Expectations } from '@zynqsim/board';
import { InputError, MILLISECOND, parseDuration, SECOND, type Time } from '@zynqsim/core-bus';
import { refuseOtherBootDevices } from '../boot/boot-machine.js';
import { fillFlash, readFlashContents } from '../boot/flash-contents.js';
import { nameFunctions, readPrograms } from '../boot/programs.js';
import { leftoverMode } from '../boot/unreachable.js';
import { type Placement, placementsOf } from '../image/image-file.js';
import type { MachineOptions } from '../machine/create-machine.js';
import { BootJudge, type BootSeries } from './boot-judge.js';
import { CutRunner } from './cut-runner.js';
import { CutUnit } from './cut-unit.js';
import { runUpdater, type UpdaterOptions, type UpdaterRun } from './record.js';
import type { PowerCutResult, UpdateOperation } from './result.js';
import {
  type BootLimits,
  type CutHost,
  createUnit,
  type Plan,
  type Unit,
  type WatchLimits,
} from './setup.js';
import { uncutFailureOf } from './uncut-failure.js';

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

export interface PlanOptions extends UnitOptions, UpdaterOptions {
  /** What the console shows when the unit has booted, whichever version it runs: a text, or several in turn. */
  readonly expect: Expectations;
  /** The virtual time that a boot may take. Left out, it follows from how long the undisturbed boots take. */
  readonly maxTime?: string | Time;
  /** How long firmware that has shown its text must leave the flash alone for its boot to be over. */
  readonly settleTime?: string | Time;
  /** Seeded torn states to try in each operation, from 1 (when left out) to 255. */
  readonly tears?: number;
  /** Boot every cut, even those that read the same bytes as another. */
  readonly bootEveryCut?: boolean;
}

/** The update as it goes with no cut, and the means to cut it. */
export interface UncutRun extends Omit<UpdaterRun, 'updater'> {
  readonly plan: Plan;
  readonly runner: CutRunner;
  readonly before: BootSeries;
  readonly after: BootSeries;
  /** What is wrong with the update even if the power stays on. */
  readonly failure?: string;
  /** What the updater left the flash in, if that keeps the BootROM from reading it. */
  readonly flashMode?: string;
}

export interface Update {
  readonly updater: PowerCutResult['updater'];
  readonly operations: readonly UpdateOperation[];
  /** Missing if the updater failed. */
  readonly uncut?: UncutRun;
}

/** Long enough for any watchdog in practice, and for an undisturbed boot. */
const LONGEST_BOOT = 60 * SECOND;
/** A boot that falls back loads two or three images. */
const FALLBACK_FACTOR = 5;
const SHORTEST_LIMIT = SECOND;
/** Enough for an install, a dozen trials and a roll-back. Firmware that counts every boot gets fewer after a cut. */
const MOST_BOOTS = 16;
const FEWEST_BOOTS = 3;
/** The few undisturbed boots are watched for long, and show how long a pause the others must allow for. */
const UNDISTURBED_WATCH: WatchLimits = {
  running: 500 * MILLISECOND,
  waiting: 30 * SECOND,
  longest: 120 * SECOND,
};
const SHORTEST_WATCH: WatchLimits = {
  running: 10 * MILLISECOND,
  waiting: SECOND,
  longest: 100 * MILLISECOND,
};

async function prepareUnit(host: CutHost, options: UnitOptions): Promise<Unit> {
  const { board, flash, elfs = [], chip, console, blocks, seed, skip, translate, semihosting } = options;
  const contents = readFlashContents(host, placementsOf(flash));
  await refuseOtherBootDevices(host, board);
  const programs = readPrograms(host, [...elfs, ...contents.programs]);
  return {
    board,
    machine: { chip, console, blocks, seed, skip, translate, semihosting },
    contents,
    programs,
  };
}

function watchLimits(usual: WatchLimits, { settleTime, skip }: PlanOptions): WatchLimits {
  if (settleTime === undefined) return skip === false ? { ...usual, waiting: usual.running } : usual;
  const time = parseDuration(settleTime);
  return { running: time, waiting: time, longest: usual.longest + time };
}

/** What the boots after a cut get, going by the undisturbed ones. */
function limitsForCuts(
  generous: BootLimits,
  series: readonly BootSeries[],
  options: PlanOptions,
): BootLimits {
  const slowest = Math.max(...series.map((each) => each.slowest));
  // A logger's pauses are no guide: it would be waited for in every boot.
  const pause = 2 * Math.max(0, ...series.map((each) => (each.unsettled === 'writing' ? 0 : each.pause)));
  const watch = {
    running: Math.min(Math.max(SHORTEST_WATCH.running, pause), UNDISTURBED_WATCH.running),
    waiting: Math.max(SHORTEST_WATCH.waiting, pause),
    longest: generous.watch.longest,
  };
  return {
    ...generous,
    running:
      options.maxTime === undefined ? Math.max(SHORTEST_LIMIT, FALLBACK_FACTOR * slowest) : generous.running,
    watch: watchLimits(watch, options),
    boots: series.every(({ unsettled }) => unsettled) ? FEWEST_BOOTS : MOST_BOOTS,
  };
}

/** Runs the update once with no cut: the updater, and then the boots that follow it. */
export async function runUncutUpdate(host: CutHost, options: PlanOptions): Promise<Update> {
  const { expect, failOn, seed = 1, tears = 1, bootEveryCut = false } = options;
  if ([expect].flat().length === 0)
    throw new InputError('say what the console shows once the unit has booted.');
  const maxTime = parseDuration(options.maxTime ?? LONGEST_BOOT);
  const watch = watchLimits(UNDISTURBED_WATCH, options);
  const unit = await prepareUnit(host, options);
  const machine = await createUnit(host, unit);
  const judge = new BootJudge(machine);
  const { log } = judge;
  fillFlash(machine.flash, unit.contents);
  const { updater, reset, parked, ranOn } = runUpdater(host, machine, log, options, watch);
  if (!updater.ok) return { updater, operations: log.operations };

  const flashMode = leftoverMode(machine.flash);
  const cutUnit = await CutUnit.create(host, unit);
  let generous: BootLimits = { expect, failOn, running: maxTime, waiting: maxTime, watch, boots: MOST_BOOTS };
  const before = cutUnit.record(generous);
  // What firmware writes for ever with no update is no part of one.
  if (before.unsettled === 'writing')
    generous = { ...generous, watch: { ...watch, longest: SHORTEST_WATCH.longest } };
  nameFunctions(machine, unit.programs);
  if (!reset) judge.powerCycle();
  const after = judge.follow(generous);
  const limits = limitsForCuts(generous, [before, after], options);
  const plan: Plan = { unit, changes: log.changes, limits, seed, tears, bootEveryCut };
  const { operations } = log;
  const declared = options.until !== undefined;
  const failure = uncutFailureOf({
    before: before.verdict,
    after: after.verdict,
    operations,
    flash: machine.flash,
    reset,
    declared,
  });
  const runner = new CutRunner(cutUnit, plan);
  return {
    updater,
    operations,
    uncut: { plan, runner, before, after, failure, reset, parked, ranOn, flashMode },
  };
}
