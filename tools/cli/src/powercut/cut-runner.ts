import type { Time } from '@zynqsim/core-bus';
import type { FlashChip, FlashSnapshot } from '@zynqsim/flash-models';
import type { ZynqMachine } from '../api/zynq-machine.js';
import { fillFlash } from '../boot/flash-contents.js';
import { nameFunctions } from '../boot/programs.js';
import { BootJudge } from './boot-judge.js';
import { appendRun, cutsOf, STAGES } from './cuts.js';
import { KnownBoots, ReadLog } from './known-boots.js';
import type { Cut, CutRun, Verdict } from './result.js';
import { type BootLimits, type Change, createUnit, type Plan } from './setup.js';

/** The cuts of the operations from `from` up to `to`. */
export interface Batch {
  readonly from: number;
  readonly to: number;
}

export interface BatchResult {
  readonly runs: readonly CutRun[];
  readonly boots: number;
}

/** With no `progress`, all of it. */
function applyChange(
  chips: readonly FlashChip[],
  change: Change,
  seed: number,
  progress: number = STAGES,
): void {
  for (const { chip, operation } of change)
    chips[chip].apply(operation, progress === STAGES ? undefined : { progress: progress / STAGES, seed });
}

/** Takes the flash from before the update to what `cut` leaves, and powers the machine on. */
export function applyCut(
  machine: ZynqMachine,
  changes: readonly Change[],
  { operation, progress }: Cut,
  seed: number,
): void {
  const { chips } = machine.flash;
  for (const change of changes.slice(0, operation)) applyChange(chips, change, seed);
  if (progress > 0) applyChange(chips, changes[operation], seed, progress);
  machine.powerCycle();
}

/** Judges cuts on one machine. It is quickest when they come in order. */
export class CutRunner {
  private readonly chips: readonly FlashChip[];
  private readonly judge: BootJudge;
  private readonly known: KnownBoots;
  private readonly original: readonly FlashSnapshot[];
  private logs: ReadLog[] = [];
  /** How many operations the chips have had. */
  private applied: number = 0;
  private boots: number = 0;

  private constructor(
    private readonly machine: ZynqMachine,
    private readonly plan: Plan,
  ) {
    const { flash } = machine;
    this.chips = flash.chips;
    this.judge = new BootJudge(machine);
    this.known = new KnownBoots(this.chips);
    nameFunctions(machine, plan.unit.programs);
    fillFlash(flash, plan.unit.contents);
    this.original = this.snapshot();
    for (const [index, chip] of this.chips.entries())
      chip.reads.listen((range) => this.logs[index]?.add(range));
  }

  static async create(plan: Plan): Promise<CutRunner> {
    return new CutRunner(await createUnit(plan.unit), plan);
  }

  /** Boots after `operation` whole operations, under limits of the caller's choosing. */
  measure(operation: number, limits: BootLimits): { readonly verdict: Verdict; readonly time: Time } {
    this.seek(operation);
    return { verdict: this.boot(limits), time: this.machine.now };
  }

  sweep({ from, to }: Batch, limits: BootLimits): BatchResult {
    const { plan } = this;
    const runs: CutRun[] = [];
    this.boots = 0;
    for (let operation = from; operation < to; operation++) {
      this.seek(operation);
      for (const cut of cutsOf(operation, plan.changes[operation]?.[0].operation.kind, plan))
        appendRun(runs, { first: cut, last: cut, count: 1, verdict: this.verdictAt(cut, limits) });
    }
    return { runs, boots: this.boots };
  }

  private verdictAt({ operation, progress }: Cut, limits: BootLimits): Verdict {
    if (progress === 0) return this.verdict(limits);
    const whole = this.snapshot();
    const change = this.plan.changes[operation];
    this.apply(change, progress);
    const verdict = this.verdict(limits);
    this.prepareFor(change);
    this.revert(whole);
    return verdict;
  }

  private verdict(limits: BootLimits): Verdict {
    if (this.plan.bootEveryCut) return this.boot(limits);
    const known = this.known.find();
    if (known) return known;
    this.logs = this.chips.map(() => new ReadLog());
    const verdict = this.boot(limits);
    this.known.add(verdict, this.logs.splice(0));
    return verdict;
  }

  /** Leaves the chips as it found them, whatever the firmware writes. */
  private boot(limits: BootLimits): Verdict {
    const contents = this.snapshot();
    this.judge.rewind();
    this.revert(contents);
    const verdict = this.judge.judge(limits);
    this.revert(contents);
    this.boots++;
    return verdict;
  }

  private seek(operation: number): void {
    if (operation < this.applied) {
      this.revert(this.original);
      this.known.forget();
      this.applied = 0;
    }
    while (this.applied < operation) this.apply(this.plan.changes[this.applied++]);
  }

  private apply(change: Change, progress?: number): void {
    this.prepareFor(change);
    applyChange(this.chips, change, this.plan.seed, progress);
  }

  private prepareFor(change: Change): void {
    for (const { chip, operation } of change) {
      // Reads of registers and of the OTP area are not logged, so any boot may depend on them.
      if (operation.area === 'array') this.known.prepareForChange(chip, operation);
      else this.known.forget();
    }
  }

  private snapshot(): FlashSnapshot[] {
    return this.chips.map((chip) => chip.snapshot());
  }

  private revert(snapshots: readonly FlashSnapshot[]): void {
    for (const [index, chip] of this.chips.entries()) chip.revert(snapshots[index]);
  }
}
