import { NEVER } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { polledBlocks } from '../core/sleep.js';
import { flowOf } from '../translate/flow.js';
import type { Turns } from '../turns.js';
import { areIndependent, type Loop, rehearseLoop, touchesNothing, waitsForEvent } from '../wait/loop.js';
import { Proof } from '../wait/proof.js';
import { Recording } from '../wait/recording.js';
import type { Ending } from './ending.js';

export type StandstillState = {
  /** The cycle from which the checks are spaced. */
  origin: number;
  nextCheck: number;
  /** The last check found that nothing more can happen, and real turns are being made to be sure. */
  confirming: boolean;
};

/** In cycles. The gap between checks is a quarter of the time run up to WIDE_GAP, and later a 64th of it. */
const NARROWEST_GAP = 2 ** 7;
const WIDE_GAP = 2 ** 22;
const WIDEST_GAP = 2 ** 28;
/** A UART learns from this many turns of a poll that input is wanted. */
const CONFIRMING_TURNS = 6;

/**
 * Finds cores that will never leave their loops, and stops running them, so that the run can end. It checks at
 * cycles that are fixed in advance, so a run ends at the same instant whether or not its waits were skipped.
 */
export class Standstill {
  state: StandstillState = { origin: 0, nextCheck: NARROWEST_GAP, confirming: false };
  private recording: Recording | undefined = undefined;

  constructor(
    private readonly turns: Turns,
    private readonly ending: Ending,
  ) {}

  get isConfirming(): boolean {
    return this.state.confirming;
  }

  /** Checks come close together again, since a program that has just been started or answered may soon be done. */
  restart(cycle: number): void {
    this.restore({ origin: cycle, nextCheck: cycle + NARROWEST_GAP, confirming: false });
  }

  restore(state: StandstillState): void {
    this.takeRecording();
    this.state = { ...state };
  }

  /** An alarm has fired at this checkpoint. It may have been the last character of a program that has ended. */
  noteAlarm({ code, words, interruptPending }: Core): void {
    if (interruptPending) return;
    code.checkMappings();
    const block = code.find(words[Slot.Pc], words[Slot.Context]);
    if (block.length === 1 && flowOf(block).jump?.address === block.address) this.state.nextCheck = 0;
  }

  /** The checks that a skip has passed over would have had no effect. */
  noteSkip(): void {
    const { cycles } = this.turns.current;
    if (cycles >= this.state.nextCheck) this.state.nextCheck = this.checkAfter(cycles);
  }

  /** The cycle of the next check, if it could have any effect while the cores are in these loops. */
  nextEffectOn(proofs: readonly Proof[]): number {
    const loops = proofs.map((proof) => (proof.makesProgress ? undefined : proof.loop));
    const hasEffect =
      proofs.some(({ core, repeatsExactly }, index) => {
        const loop = loops[index];
        return core.longWait.wouldChange(loop) || (loop && (!repeatsExactly || touchesNothing(loop)));
      }) || this.areFinal(loops);
    return hasEffect ? this.state.nextCheck : NEVER;
  }

  /** Call at a checkpoint. */
  check(): void {
    const { state, turns } = this;
    const { confirming } = state;
    const recording = this.takeRecording();
    state.confirming = false;
    state.nextCheck = this.checkAfter(turns.current.cycles);
    const cores: Core[] = [];
    const loops: (Loop | undefined)[] = [];
    for (const core of turns.running) {
      const found = rehearseLoop(core);
      const loop = found && waitsForEvent(core, found) ? found : undefined;
      core.longWait.observe(loop);
      if (loop?.leadCycles === 0 && touchesNothing(loop)) core.sleep.spinIn(loop);
      else {
        cores.push(core);
        loops.push(loop);
      }
    }
    const found: readonly (Loop | undefined)[] = loops;
    if (cores.length > 0 && this.areFinal(found)) this.stopIn(cores, found, confirming, recording);
  }

  private stopIn(
    cores: readonly Core[],
    loops: readonly Loop[],
    confirmed: boolean,
    recording?: Recording,
  ): void {
    if (!confirmed) this.confirm(cores[0], loops);
    else if (loops.every((loop) => loop.leadCycles === 0 && this.isSureToRepeat(loop, cores[0], recording)))
      for (const [index, core] of cores.entries()) core.sleep.spinIn(loops[index]);
  }

  private checkAfter(cycle: number): number {
    const { origin } = this.state;
    const elapsed = cycle - origin;
    const gap = Math.max(NARROWEST_GAP, Math.min(elapsed / 4, WIDE_GAP), Math.min(elapsed / 64, WIDEST_GAP));
    const spacing = 2 ** (31 - Math.clz32(gap));
    return origin + (Math.floor(elapsed / spacing) + 1) * spacing;
  }

  /** Whether nothing in the machine can end these loops. */
  private areFinal(loops: readonly (Loop | undefined)[]): loops is readonly Loop[] {
    const { ending } = this;
    const isFinal = (loop: Loop | undefined): loop is Loop =>
      loop !== undefined && !(loop.unmasks && ending.hasAlarms) && !ending.hasAlarmOf(polledBlocks(loop));
    return (
      ending.onlyTicksUnheard() &&
      loops.every(isFinal) &&
      (loops.length === 1 || areIndependent(loops[0], loops[1]))
    );
  }

  private confirm(core: Core, loops: readonly Loop[]): void {
    const cycles = Math.max(...loops.map((loop) => loop.leadCycles + CONFIRMING_TURNS * loop.cycles));
    this.state.confirming = true;
    this.state.nextCheck = this.turns.current.cycles + cycles + this.turns.lag;
    if (loops[0].accesses.omittedWrite) this.recording = core.recording = new Recording(core);
  }

  /** A loop that writes to a device is sure to go on only if its real turns have left the device as it was. */
  private isSureToRepeat({ accesses }: Loop, core: Core, recording: Recording | undefined): boolean {
    if (!accesses.omittedWrite) return true;
    const proof = recording?.devicesRepeat ? Proof.ofRecording(core, recording) : undefined;
    return proof !== undefined && waitsForEvent(core, proof.loop);
  }

  private takeRecording(): Recording | undefined {
    const { recording } = this;
    for (const core of this.turns.cores) if (core.recording === recording) core.recording = undefined;
    this.recording = undefined;
    return recording;
  }
}
