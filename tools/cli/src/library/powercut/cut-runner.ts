import { InputError } from '@zynqsim/core-bus';
import type { ChosenTear } from '@zynqsim/flash-models';
import { ChangingBits } from './changing-bits.js';
import { CutUnit, type FlashState, type Outcome, type Recording } from './cut-unit.js';
import { alike, appendRun, chainOf, cutsIn, formatCut, seededCuts } from './cuts.js';
import type { Cut, CutRun, UpdateOperation } from './result.js';
import type { Change, CutHost, Plan } from './setup.js';
import { isMidStream, nameOfTear, progressOf, searchTears, standardTears } from './tears.js';

/** The cuts of the operations from `from` up to `to`. */
export interface Batch {
  /** The cuts whose recovery makes these operations. None for the update's own. */
  readonly after: readonly Cut[];
  readonly from: number;
  readonly to: number;
  /** Leave out the chosen tears in the middle of long writes. */
  readonly thinned?: boolean;
}

/** A cut after which the unit booted and changed the flash. */
export interface Candidate extends NonNullable<Outcome['recovery']> {
  readonly cuts: readonly Cut[];
}

export interface Counts {
  boots: number;
  /** Operations that were searched, and that went without their chosen tears. */
  searched: number;
  thinned: number;
  /** Cuts after which the boots changed the flash, never stopped doing so, and ran on unwatched. */
  recovering: number;
  unsettled: number;
  ranOn: number;
}

export interface BatchResult {
  /** Their cuts are counted within the recovery. */
  readonly runs: readonly CutRun[];
  readonly counts: Counts;
  readonly candidates: readonly Candidate[];
  /** Of the whole recovery, with its first batch. */
  readonly operations?: readonly UpdateOperation[];
}

interface Trial {
  readonly cut: Cut;
  readonly outcome: Outcome;
}

/** The update or a recovery: operations, and the flash before the first. */
interface OperationList {
  readonly name: string;
  readonly start: FlashState;
  readonly changes: readonly Change[];
  readonly operations?: readonly UpdateOperation[];
}

/** A checksum may take a little longer over some data than over other. */
const TIME_TOLERANCE = 0.02;

export function noCounts(): Counts {
  return { boots: 0, searched: 0, thinned: 0, recovering: 0, unsettled: 0, ranOn: 0 };
}

function isBricked({ verdict }: Outcome): boolean {
  return verdict.outcome !== 'booted';
}

/** Whether two boots took different paths, as far as that shows from outside. */
function differ(a: Outcome, b: Outcome, tolerance: number = 0): boolean {
  return (
    !alike(a.verdict, b.verdict) ||
    a.ranges.name !== b.ranges.name ||
    a.recovery?.kind !== b.recovery?.kind ||
    Math.abs(a.time - b.time) > tolerance * a.time
  );
}

/** Judges cuts on one machine. It is quickest when they come in order. */
export class CutRunner {
  private readonly update: OperationList;
  private current: OperationList;
  /** How many of its operations the chips have had. */
  private applied: number = 0;

  constructor(
    private readonly unit: CutUnit,
    private readonly plan: Plan,
  ) {
    this.update = { name: '', start: unit.original, changes: plan.changes };
    this.current = this.update;
  }

  static async create(host: CutHost, plan: Plan): Promise<CutRunner> {
    return new CutRunner(await CutUnit.create(host, plan.unit), plan);
  }

  sweep({ after, from, to, thinned = false }: Batch): BatchResult {
    const { unit } = this;
    const runs: CutRun[] = [];
    const candidates: Candidate[] = [];
    const counts = noCounts();
    const { boots } = unit;
    this.enter(after);
    for (let operation = from; operation < to; operation++) {
      this.seek(operation);
      const offered = new Set<string>();
      const trials = this.trialsOf(operation, thinned, counts);
      for (const { cut, outcome } of trials.sort((a, b) => a.cut.progress - b.cut.progress)) {
        appendRun(runs, { first: cut, last: cut, count: 1, verdict: outcome.verdict });
        counts.unsettled += Number(outcome.unsettled);
        counts.ranOn += Number(outcome.ranOn);
        if (!outcome.recovery || isBricked(outcome)) continue;
        counts.recovering++;
        // One whole and one torn state of each kind stand for an operation's.
        const offer = `${outcome.recovery.kind} ${cut.progress === 0}`;
        if (!offered.has(offer)) candidates.push({ ...outcome.recovery, cuts: [...after, cut] });
        offered.add(offer);
      }
    }
    // A search also boots the state after its operation, which is the next one's cut.
    counts.boots = Math.min(unit.boots - boots, cutsIn(runs));
    return { runs, counts, candidates, operations: from === 0 ? this.current.operations : undefined };
  }

  /** Puts the flash into the state that the cuts leave, for `use`, which is also told how the unit then boots. */
  visit<Result>(cuts: readonly Cut[], use: (recording: Recording, unit: CutUnit) => Result): Result {
    const { unit, plan } = this;
    const cut = cuts[cuts.length - 1];
    this.enter(cuts.slice(0, -1));
    const { changes } = this.current;
    if (cut.operation + Math.sign(cut.progress) > changes.length) {
      const maker = cuts.length > 1 ? 'the recovery' : 'the update';
      throw new InputError(
        `there is no cut ${formatCut(chainOf(cuts))}: ${maker} makes ${changes.length} operations, counted from 0.`,
      );
    }
    this.seek(cut.operation);
    const visit = (): Result => use(unit.record(plan.limits), unit);
    return cut.progress === 0 ? visit() : this.during(changes[cut.operation], cut, visit);
  }

  private trialsOf(operation: number, thinned: boolean, counts: Counts): Trial[] {
    const { unit, plan } = this;
    const { changes } = this.current;
    const change: Change | undefined = changes[operation];
    const boot = (): Outcome => unit.outcome(plan.limits, plan.bootEveryCut);
    const before = boot();
    if (!change) return [{ cut: { operation, progress: 0 }, outcome: before }];
    const { kind } = change[0].operation;
    // If the boot read nothing of what the operation changes, it is the boot after every tear too.
    const unread = change.every(
      ({ chip, operation: each }) => each.area === 'array' && !before.ranges.overlaps(chip, each),
    );
    const attempt = (cut: Cut): Trial => ({
      cut,
      outcome: cut.progress === 0 || (unread && !plan.bootEveryCut) ? before : this.during(change, cut, boot),
    });
    const trials = seededCuts(operation, kind, plan).map(attempt);
    const midStream = isMidStream(changes, operation);
    if (midStream && kind !== 'erase' && (thinned || isBricked(before))) {
      counts.thinned++;
      return trials;
    }

    const bits = new ChangingBits(unit.chips, change);
    const { span } = bits;
    if (!span) return trials;
    const torn = new Map<string, Outcome>();
    const choose = (tear: ChosenTear): Outcome => {
      const name = nameOfTear(bits, tear);
      const known = torn.get(name);
      if (known) return known;
      const trial = attempt({ operation, progress: progressOf(span, tear), tear });
      trials.push(trial);
      torn.set(name, trial.outcome);
      return trial.outcome;
    };
    for (const tear of standardTears(bits, kind)) choose(tear);
    if (unread || trials.some(({ outcome }) => isBricked(outcome))) return trials;

    const after = this.during(change, undefined, () => unit.outcome(plan.limits, false));
    const outcomes = [after, ...trials.map(({ outcome }) => outcome)];
    if (midStream && !outcomes.some((outcome) => differ(before, outcome, TIME_TOLERANCE))) return trials;
    counts.searched++;
    const search = searchTears(bits);
    for (let step = search.next(); !step.done; ) {
      const outcome = choose(step.value);
      if (isBricked(outcome)) break;
      step = search.next(differ(outcome, step.value.changed === 'only' ? before : after));
    }
    return trials;
  }

  /** Does `work` with the change applied as far as `cut`, or whole, and then takes it back. */
  private during<Result>(change: Change, cut: Cut | undefined, work: () => Result): Result {
    const { unit } = this;
    const state = unit.save();
    unit.apply(change, this.plan.seed, cut);
    const result = work();
    unit.restore(state, change);
    return result;
  }

  /** Makes the recovery from `cuts` the operations that are swept. */
  private enter(cuts: readonly Cut[]): void {
    const name = cuts.length > 0 ? formatCut(chainOf(cuts)) : '';
    if (name === this.current.name) return;
    this.current =
      cuts.length === 0
        ? this.update
        : this.visit(cuts, ({ changes, operations }, unit) => ({
            name,
            start: unit.save(),
            changes,
            operations,
          }));
    this.rewind();
  }

  private rewind(): void {
    this.unit.restore(this.current.start);
    this.applied = 0;
  }

  private seek(operation: number): void {
    if (operation < this.applied) this.rewind();
    while (this.applied < operation) this.unit.apply(this.current.changes[this.applied++], this.plan.seed);
  }
}
