import type { Time } from '@zynqsim/core-bus';
import type { FlashChip, FlashSnapshot } from '@zynqsim/flash-models';
import { bootRomOf } from '../boot/boot-machine.js';
import { fillFlash } from '../boot/flash-contents.js';
import { nameFunctions } from '../boot/programs.js';
import type { Sha256 } from '../host.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { BootJudge, type BootSeries } from './boot-judge.js';
import { shareOfTear } from './changing-bits.js';
import { PROGRESS_STEPS } from './cuts.js';
import { handOffOf } from './hand-off.js';
import { KnownBoots, type ReadRanges } from './known-boots.js';
import { joinReads, ReadLog, type Reads } from './read-log.js';
import type { Cut, UpdateOperation, Verdict } from './result.js';
import { type BootLimits, type Change, type CutHost, createUnit, type Unit } from './setup.js';

/** What came of powering on with one state of the flash. */
export interface Outcome {
  readonly verdict: Verdict;
  readonly ranges: ReadRanges;
  readonly time: Time;
  readonly unsettled: boolean;
  readonly ranOn: boolean;
  /** Set if the boots changed the flash. Those of one `kind` make the same operations, whatever their data. */
  readonly recovery?: { readonly kind: string; readonly operations: number };
}

export interface Recording extends BootSeries {
  readonly changes: readonly Change[];
  readonly operations: readonly UpdateOperation[];
}

export interface FlashState {
  readonly chips: readonly FlashSnapshot[];
  readonly rest: string;
}

/** With no `cut`, all of it. */
export function applyChange(chips: readonly FlashChip[], change: Change, seed: number, cut?: Cut): void {
  for (const [index, { chip, operation }] of change.entries()) {
    const tear = cut?.tear
      ? shareOfTear(cut.tear, index, change.length)
      : cut && { progress: cut.progress / PROGRESS_STEPS, seed };
    chips[chip].apply(operation, tear);
  }
}

function recoveryOf(sha256: Sha256, changes: readonly Change[]): Outcome['recovery'] {
  if (changes.length === 0) return undefined;
  const steps = changes.map(([{ chip, operation }]) => `${chip} ${operation.command} ${operation.address}`);
  return { kind: sha256([steps.join()]), operations: changes.length };
}

function outcomeOf(
  sha256: Sha256,
  { verdict, total, unsettled, ranOn, changes }: Recording,
  ranges: ReadRanges,
): Outcome {
  return {
    verdict,
    ranges,
    time: total,
    unsettled: unsettled !== undefined,
    ranOn,
    recovery: recoveryOf(sha256, changes),
  };
}

/** A machine whose flash is put into one state after another, and booted in each. */
export class CutUnit {
  readonly chips: readonly FlashChip[];
  /** Before the update. */
  readonly original: FlashState;
  /** How many states have been booted. */
  boots: number = 0;
  private readonly judge: BootJudge;
  private readonly known: KnownBoots<Outcome>;
  /** The same without the slots that the first run of the BootROM passed over, which most tears differ in. */
  private readonly knownFromHandOff: KnownBoots<Outcome>;
  /** Names the changes so far to registers and the OTP area, of which reads are not logged. */
  private rest: string = '';
  private logs: ReadLog[] = [];

  private constructor(
    private readonly sha256: Sha256,
    private readonly machine: ZynqMachine,
    unit: Unit,
  ) {
    const { flash } = machine;
    this.chips = flash.chips;
    this.judge = new BootJudge(machine);
    this.known = new KnownBoots(sha256, this.chips);
    this.knownFromHandOff = new KnownBoots(sha256, this.chips);
    nameFunctions(machine, unit.programs);
    fillFlash(flash, unit.contents);
    this.original = this.save();
    for (const [index, chip] of this.chips.entries()) {
      chip.reads.listen((range) => this.logs[index]?.add(range));
      chip.operations.listen((operation) => {
        if (operation.kind === 'erase' && operation.area === 'array') this.logs[index]?.erase(operation);
      });
    }
  }

  static async create(host: CutHost, unit: Unit): Promise<CutUnit> {
    return new CutUnit(host.sha256, await createUnit(host, unit), unit);
  }

  save(): FlashState {
    return { chips: this.chips.map((chip) => chip.snapshot()), rest: this.rest };
  }

  /** `only` is the one change since the state was saved, if the caller knows it. */
  restore(state: FlashState, only?: Change): void {
    this.revert(state);
    if (only) this.noteChange(only);
    else for (const known of [this.known, this.knownFromHandOff]) known.changedEverywhere();
  }

  apply(change: Change, seed: number, cut?: Cut): void {
    applyChange(this.chips, change, seed, cut);
    this.noteChange(change);
    for (const { chip, operation } of change) {
      const { area, kind, address, length, data } = operation;
      if (area === 'array') continue;
      const torn = [cut?.progress, cut?.tear];
      this.rest = this.sha256([
        JSON.stringify([this.rest, chip, area, kind, address, length, [...data], torn]),
      ]);
    }
  }

  /** What comes of the flash as it is. Only a `fresh` outcome is sure to have been booted. */
  outcome(limits: BootLimits, fresh: boolean): Outcome {
    const { machine, rest, knownFromHandOff } = this;
    const known = fresh ? undefined : this.known.find(rest);
    if (known) return known;
    this.logs = this.chips.map(() => new ReadLog());
    let handedOff:
      | { readonly name: string; readonly passedOver: Reads; readonly known?: Outcome }
      | undefined;
    const stopListening = bootRomOf(machine).finished.listen((report) => {
      stopListening();
      const handOff = fresh ? undefined : handOffOf(report, machine.now, machine.flash);
      if (!handOff) return;
      const name = this.sha256([rest, handOff.name]);
      const passedOver = this.logs.map((log) => log.takeBefore(handOff.start));
      handedOff = { name, passedOver, known: knownFromHandOff.find(name) };
      if (handedOff.known) this.judge.abandon();
    });
    const recording = this.boot(limits, false);
    stopListening();
    const read = this.logs.splice(0).map((log) => log.merged());
    if (!handedOff?.known) this.boots++;
    const made = (ranges: ReadRanges): Outcome => outcomeOf(this.sha256, recording, ranges);
    if (!handedOff) return this.known.add(rest, read, made);
    const outcome = handedOff.known ?? knownFromHandOff.add(handedOff.name, read, made);
    const whole = joinReads(handedOff.passedOver, outcome.ranges.read);
    return this.known.add(rest, whole, (ranges) => ({ ...outcome, ranges }));
  }

  /** Boots the flash as it is, and tells what the firmware did to it. */
  record(limits: BootLimits): Recording {
    return this.boot(limits, true);
  }

  /** Leaves the chips as it found them, whatever the firmware writes. */
  private boot(limits: BootLimits, described: boolean): Recording {
    const { judge } = this;
    const state = this.save();
    judge.rewind();
    this.revert(state);
    judge.log.clear(described);
    const series = judge.follow(limits);
    this.revert(state);
    return { ...series, changes: judge.log.changes, operations: judge.log.operations };
  }

  private noteChange(change: Change): void {
    for (const { chip, operation } of change)
      if (operation.area === 'array')
        for (const known of [this.known, this.knownFromHandOff]) known.changed(chip, operation);
  }

  private revert({ chips, rest }: FlashState): void {
    for (const [index, chip] of this.chips.entries()) chip.revert(chips[index]);
    this.rest = rest;
  }
}
