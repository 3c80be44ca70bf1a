import { NEVER, type Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import type { Host } from '../core/host.js';
import type { Standstill } from '../halts/standstill.js';
import type { Turns } from '../turns.js';
import { areIndependent, LONGEST_REHEARSAL, type Loop, loopKey, rehearseLoop } from './loop.js';
import { Proof } from './proof.js';
import { Recording } from './recording.js';
import { SHORTEST_POLL, SkipPlan } from './skip-plan.js';

/** A stretch in which the cores are proved to do nothing but wait. */
type Skip = {
  readonly end: number;
  /** The cycles at its end that are too few to be worth a new proof. */
  readonly tail: number;
  /** For polls that a device has hinted at, the proof's stride; else 0. */
  readonly hintedStride: number;
  /** Each core's count at the start. */
  readonly instructions: readonly number[];
};

/** It decides when to look, and so what traces show, but nothing that the firmware can see. */
export type SkipperState = {
  nextLook: number;
  /** When the last skipped wait ended. */
  busySince: number;
  /** Counts the looks that found nothing, from 0 to 3. */
  looks: number;
  /** The last look found a loop, which has been making its first turns for real. */
  secondLook: boolean;
  /** The next look is timed for the start of a wait, so it will see how long a whole one is. */
  followsWait: boolean;
  /** An idle hint that has yet to be acted on, or NEVER, and the last one that was skipped to. */
  hint: Time;
  usedHint: Time;
  hintFailures: number;
  hintsToIgnore: number;
  skip: Skip | null;
};

const SOONEST_LOOK = 64;
/** No round number of microseconds, or every look could meet the same part of a periodic program. */
const LATE_LOOK = 2_078_689;
const SHORT_REHEARSAL = 200;
/** A device sees this many turns of a poll before it is skipped, in case it warns of the first read or charges time for it. */
const REAL_TURNS = 3;
/** In cycles. */
const LONGEST_RECORDING = 250_000;
const MOST_TRIALS = 3;
const MOST_HINT_FAILURES = 10;

function initialState(cycles: number): SkipperState {
  return {
    nextLook: cycles + SOONEST_LOOK,
    busySince: cycles,
    looks: 0,
    secondLook: false,
    followsWait: false,
    hint: NEVER,
    usedHint: 0,
    hintFailures: 0,
    hintsToIgnore: 0,
    skip: null,
  };
}

/** Chooses when to look for a wait, and skips as much of one as can be proved. */
export class Skipper {
  /** When the present call of `run` ends. */
  private limit: Time = NEVER;
  private state: SkipperState = initialState(0);
  private recording: Recording | undefined = undefined;
  /** When to look at the recording, if no hint comes first. */
  private recordingDue: number = NEVER;
  /** The host may have changed anything since the present skip was proved, so it must be proved again by then. */
  private proofDue: number = NEVER;

  constructor(
    private readonly host: Host,
    private readonly turns: Turns,
    private readonly standstill: Standstill,
  ) {}

  /** The cycle at which to call `look`. */
  get due(): number {
    const { skip, hint, nextLook } = this.state;
    if (!this.host.options.skip) return NEVER;
    if (hint !== NEVER) return 0;
    const next = this.recording ? this.recordingDue : skip ? this.proofDue : nextLook;
    return Math.min(next, skip?.end ?? NEVER);
  }

  save(): SkipperState {
    return { ...this.state };
  }

  restore(state: SkipperState | undefined): void {
    this.stopRecording();
    this.proofDue = NEVER;
    this.state = { ...initialState(this.turns.current.cycles), ...state };
    if (!this.host.options.skip) this.state.skip = null;
  }

  restart(cycle: number): void {
    this.cancel();
    this.state = initialState(cycle);
  }

  /** Call when the host hands over, for a run up to `limit`. */
  resume(limit: Time): void {
    this.limit = limit;
    const { skip } = this.state;
    const { cycles } = this.turns.current;
    if (skip === null) return;
    this.host.probes.muteDevices(true);
    if (skip.end - cycles > skip.tail)
      this.proofDue = Math.min(this.proofDue, cycles + 3 * skip.hintedStride);
  }

  /** Call when the host takes over. */
  suspend(): void {
    if (this.state.skip !== null) this.host.probes.muteDevices(false);
  }

  /** Ends the present skip, and drops any recording. */
  cancel(): void {
    const { skip } = this.state;
    this.stopRecording();
    if (skip === null) return;
    this.host.probes.muteDevices(false);
    // The turns that were run after all do not count, since how many there are depends on how the run was cut.
    for (const core of this.turns.cores) core.uncountedCycles = core.cycles - skip.instructions[core.id];
    this.state.skip = null;
    this.proofDue = NEVER;
  }

  noteInterrupt(): void {
    if (this.state.skip?.hintedStride === 0) this.giveUp();
    this.turns.current.recording?.noteInterrupt();
  }

  /** A device has said that polling it is in vain until `hint`. */
  noteHint(hint: Time): void {
    const { state, recording } = this;
    if (!this.host.options.skip || (state.skip === null ? hint === state.usedHint : this.proofDue === NEVER))
      return;
    if (recording === undefined && state.hintsToIgnore > 0) state.hintsToIgnore--;
    else {
      state.hint = Math.min(state.hint, hint);
      this.host.retime();
    }
  }

  /** Call at a checkpoint. */
  look(): void {
    const { state, turns } = this;
    const core = turns.current;
    const { hint, skip } = state;
    state.hint = NEVER;
    if (skip !== null && core.cycles >= skip.end) this.cancel();
    else if (this.standstill.isConfirming || core.recording !== this.recording) this.giveUp();
    else if (this.recording) this.continueRecording(core, this.recording, hint);
    else if (hint !== NEVER) this.recordPolls(core, hint);
    else if (skip?.hintedStride) this.giveUp();
    else this.rehearse(core);
  }

  private get nextAlarm(): number {
    return this.host.timebase.cycleAt(this.host.scheduler.nextDue);
  }

  private rehearse(core: Core): void {
    const { state } = this;
    const { skip, secondLook } = state;
    state.secondLook = false;
    // Most waits are short loops, so only some looks go far. The kind that found the last wait comes first.
    const far = Math.min(LONGEST_REHEARSAL, SHORT_REHEARSAL + (core.cycles - state.busySince) / 16);
    const most = skip ? LONGEST_REHEARSAL : state.looks === 0 ? far : SHORT_REHEARSAL;
    const cores = this.turns.running;
    const loops: Loop[] = [];
    for (const each of skip || this.nextAlarm - core.cycles >= SHORTEST_POLL ? cores : []) {
      const loop = rehearseLoop(each, most);
      if (loop === undefined) break;
      loops.push(loop);
    }
    const longest = Math.max(...loops.map((loop) => loop.leadCycles + loop.cycles));
    if (loops.length < cores.length) this.giveUp();
    else if (loops.length === 1 && loops[0].accesses.omittedWrite) this.startRecording(core, loops[0].cycles);
    else if (skip === null && !this.devicesHaveSeen(cores, loops)) {
      if (secondLook) {
        for (const each of cores) each.lastLoop = 0;
        this.giveUp();
      } else {
        state.secondLook = true;
        state.nextLook = core.cycles + REAL_TURNS * longest + this.turns.lag;
      }
    } else {
      const proofs = cores.flatMap((each, index) => Proof.ofLoop(each, loops[index]) ?? []);
      const proved =
        proofs.length === cores.length &&
        (cores.length === 1 || areIndependent(proofs[0].loop, proofs[1].loop));
      if (!proved || !this.skipAhead(proofs, NEVER)) this.giveUp();
    }
  }

  /** Whether the devices have had real turns of these loops. If not, they will have by the next look. */
  private devicesHaveSeen(cores: readonly Core[], loops: readonly Loop[]): boolean {
    let seen = true;
    for (const [index, core] of cores.entries()) {
      if (loops[index].accesses.deviceAccesses === 0) continue;
      const key = loopKey(loops[index]);
      seen &&= key === core.lastLoop;
      core.lastLoop = key;
    }
    return seen;
  }

  private recordPolls(core: Core, hint: Time): void {
    const end = Math.min(this.host.timebase.cycleAt(hint), this.nextAlarm);
    if (this.turns.running.length > 1 || end - core.cycles < 2 * SHORTEST_POLL) return;
    this.startRecording(core, Math.min(LONGEST_RECORDING, end - core.cycles)).hint = hint;
  }

  private startRecording(core: Core, cycles: number): Recording {
    this.recording = core.recording = new Recording(core);
    this.recordingDue = core.cycles + cycles;
    return this.recording;
  }

  private stopRecording(): void {
    for (const core of this.turns.cores) if (core.recording === this.recording) core.recording = undefined;
    this.recording = undefined;
  }

  private continueRecording(core: Core, recording: Recording, hint: Time): void {
    const { state } = this;
    const { timebase } = this.host;
    const hinted = recording.hint !== NEVER;
    const mayGoOn = hinted && hint !== NEVER && !recording.isUnrepeatable && core.cycles < this.recordingDue;
    if (hinted) recording.hint = Math.min(recording.hint, hint);
    // A device's delays are rounded to cycles, which comes out alike only at the same phase of the nanosecond.
    const isInPhase = !hinted || timebase.isInPhase(recording.cycles);
    const inPhaseUntil = hinted ? timebase.patternHoldsUntil(recording.startCycle) : NEVER;
    if (mayGoOn && !(isInPhase && recording.isBackAtStart)) return;
    if (mayGoOn && inPhaseUntil <= core.cycles) {
      this.recording = core.recording = new Recording(core, recording);
      return;
    }
    const repeats =
      isInPhase && this.turns.running.length === 1 && recording.devicesRepeat && recording.interruptsRepeat;
    const proof = repeats ? Proof.ofRecording(core, recording) : undefined;
    if (proof && this.skipAhead([proof], inPhaseUntil)) return;
    if (mayGoOn && !proof && ++recording.trials < MOST_TRIALS) {
      // If it is the firmware that does not repeat, its turn may take several polls.
      if (!repeats) this.recording = core.recording = new Recording(core, recording);
      return;
    }
    if (hinted) {
      state.hintsToIgnore = 2 ** state.hintFailures - 1;
      state.hintFailures = Math.min(state.hintFailures + 1, MOST_HINT_FAILURES);
      // The firmware may sleep between its polls, which the usual looks will find.
      if (state.skip === null) this.cancel();
      else this.giveUp();
    } else this.giveUp();
  }

  /** Starts a skip, or carries on with the present one. Returns false if that cannot be proved. */
  private skipAhead(proofs: readonly Proof[], bound: number): boolean {
    const { state, nextAlarm } = this;
    const plan = new SkipPlan(proofs, this.host.timebase);
    const horizon = plan.horizonBefore(Math.min(nextAlarm, bound));
    const { skip } = state;
    if (!(skip ? horizon >= skip.end && plan.holdsUntil(skip.end) : plan.isWorthSkipping(horizon)))
      return false;
    const checked = Math.min(horizon, plan.horizonBefore(this.standstill.nextEffectOn(proofs)));
    if (skip ? checked < skip.end : checked < horizon && !plan.isWorthSkipping(checked)) return false;
    const { end } = skip ?? this.begin(plan, checked);
    this.stopRecording();
    this.proofDue = NEVER;
    if (!plan.carryOut(end, Math.min(nextAlarm, this.host.timebase.cycleAt(this.limit)))) return true;
    this.standstill.noteSkip();
    if (proofs.length > 1) this.turns.reschedule();
    else if (proofs[0].core.cycles >= end) this.cancel();
    return true;
  }

  private begin(plan: SkipPlan, horizon: number): Skip {
    const { state } = this;
    const [{ core, stride, recording }] = plan.proofs;
    const { good, bad } = plan.search(horizon);
    const hint = recording?.hint ?? NEVER;
    const savedTime = hint === NEVER && plan.hasSavedTime(good);
    if (hint !== NEVER) {
      // The next wait of this kind will announce itself, so the looks only stand still meanwhile.
      state.busySince += bad - core.cycles;
      state.nextLook += bad - core.cycles;
      state.hintFailures = 0;
      if (this.host.timebase.cycleAt(hint) - good <= 2 * stride) state.usedHint = hint;
    } else if (savedTime || !state.followsWait) {
      // The next wait probably comes as soon as this one did. If it is as long, an early look is worth a miss.
      const foundAfter = Math.min(core.cycles - state.busySince, (good - core.cycles) / 8, LATE_LOOK);
      if (savedTime) state.busySince = bad;
      state.nextLook = bad + Math.max(SOONEST_LOOK, Math.floor(foundAfter / 2));
      state.followsWait = true;
    } else this.lookLater(bad);
    state.skip = {
      end: plan.endBefore(good),
      tail: plan.reserve + 6 * stride,
      hintedStride: hint === NEVER ? 0 : stride,
      instructions: this.turns.cores.map(({ instructions }) => instructions),
    };
    this.host.probes.muteDevices(true);
    return state.skip;
  }

  private giveUp(): void {
    const { state } = this;
    this.cancel();
    state.secondLook = false;
    state.looks = (state.looks + 1) % 4;
    this.lookLater(this.turns.current.cycles);
  }

  /** The longer the firmware has been at work, the later the next look. */
  private lookLater(cycle: number): void {
    const { state } = this;
    state.followsWait = false;
    state.busySince = Math.min(state.busySince, cycle);
    const busy = cycle - state.busySince;
    const latest = Math.max(LATE_LOOK, Math.floor(busy / 32));
    state.nextLook = cycle + Math.min(latest, Math.max(SOONEST_LOOK, 2 * busy));
  }
}
