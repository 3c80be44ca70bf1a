import { InputError } from '@zynqsim/core-bus';
import type { FlashSnapshot } from '@zynqsim/flash-models';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { plural } from '../text/plural.js';
import { applyChange, type Recording } from './cut-unit.js';
import { chainOf, stepsOf } from './cuts.js';
import { describeCut } from './describe.js';
import { type PlanOptions, runUncutUpdate } from './plan.js';
import type { Cut, Recovery } from './result.js';
import type { CutHost, Unit } from './setup.js';

/** One cut, ready to be shown on another machine. */
export interface CutReplay {
  readonly unit: Unit;
  readonly description: string;
  /** The flash as the cut leaves it, and how the unit boots from that. */
  readonly chips: readonly FlashSnapshot[];
  readonly recording: Recording;
}

export async function prepareReplay(host: CutHost, options: PlanOptions, cut: Cut): Promise<CutReplay> {
  const { updater, operations, uncut } = await runUncutUpdate(host, options);
  if (!uncut) throw new InputError(`the updater did not finish, so it has no cuts. ${updater.message}`);
  const { runner, plan } = uncut;
  const steps = stepsOf(cut);
  const recoveries = steps.slice(1).map((_, index): Recovery => {
    const earlier = steps.slice(0, index + 1);
    return { after: chainOf(earlier), operations: runner.visit(earlier, (made) => made.operations), cuts: 0 };
  });
  return runner.visit(steps, (recording, unit) => ({
    unit: plan.unit,
    description: describeCut(cut, { operations, recoveries }),
    chips: unit.save().chips,
    recording,
  }));
}

/** Powers `machine` on with the flash as the cut leaves it. */
export function applyCut(machine: ZynqMachine, { chips }: CutReplay): void {
  for (const [index, chip] of machine.flash.chips.entries()) chip.revert(chips[index]);
  machine.powerCycle();
}

/** If the unit fails only after a later power-on, goes on to that one, and says so. */
export function skipToFailure(machine: ZynqMachine, { recording }: CutReplay): string | undefined {
  const { verdict, changes, lastPowerOn } = recording;
  const skipped = (verdict.boot ?? 1) - lastPowerOn.boots;
  if (skipped <= 0) return undefined;
  for (const change of changes.slice(0, lastPowerOn.changes)) applyChange(machine.flash.chips, change, 0);
  machine.powerCycle();
  return `The text shows in the next ${skipped === 1 ? 'boot' : `${skipped} boots`}, with ${plural(lastPowerOn.changes, 'flash operation')}. This is the power-on after that.`;
}
