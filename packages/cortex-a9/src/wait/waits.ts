import { type BusTarget, NEVER, type Time } from '@zynqsim/core-bus';
import { Activity, type Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { isInLoop } from './course.js';
import { lastTimeInLoop } from './deadline.js';
import { Rehearsal } from './rehearsal.js';
import { Moment } from './stage.js';

/** All of it follows from what the firmware did, so that every way of running skips the same. */
export type WaitState = {
  /** The cycle at which to look for a wait next, and the one at which the last long wait ended. */
  nextLook: number;
  busySince: number;
  /** Counts the looks that found nothing, from 0 to 3. */
  looks: number;
  /** How long after that the latest wait was found. */
  foundAfter: number;
  /** When the present wait ends if nothing ends it sooner, and when to look at it again. */
  wakeAt: Time;
  reviewAt: Time;
  /** The present wait polls a counter, which the core last saw at `sleptAt`. */
  timed: boolean;
  sleptAt: Time;
  /** It reads anything at all. */
  reads: boolean;
  /** The blocks whose registers it polls, and a digest of what they read. */
  polled: string[];
  digest: number;
  /** When the core began this wait, interrupts apart. */
  since: Time;
  interruptions: number;
  /** Device reads since the last write to one, or the last wait. */
  readsInARow: number;
  /** The loop that an interrupt has just taken the core out of, or -1. */
  resumeAt: number;
  /** The cycle of the latest idle hint, or -1, and whether a timer has been read since. */
  hintedAt: number;
  timerRead: boolean;
  /** A streak of reads may bring the next look forward. Not again until a look has found a wait. */
  pollsPay: boolean;
};

const SOONEST_LOOK = 64;
const LATEST_LOOK = 2_000_000;
/** A device sees this many turns of a poll before it is skipped: a UART learns from them that input is wanted. */
const REAL_TURNS = 3;
const POLL_STREAK = 3;
const LONGEST_STREAK = 1000;
const LOOK_IN_HANDLER = 4000;
/** The most instructions that are rehearsed. */
export const LONGEST_REHEARSAL: number = 2000;
const SHORT_REHEARSAL = 200;
/** In cycles: waits shorter than these cost more to find than to run. */
const WORTHWHILE = 2000;
const WORTHWHILE_POLL = 8000;
const WORTHWHILE_TIMED = 50_000;
/** Polls that are more cycles apart than this have other work between them. */
const LONGEST_POLL = 8000;

function initialState(cycles: number): WaitState {
  return {
    nextLook: cycles + SOONEST_LOOK,
    busySince: cycles,
    looks: 0,
    foundAfter: 0,
    wakeAt: NEVER,
    reviewAt: NEVER,
    timed: false,
    sleptAt: 0,
    reads: false,
    polled: [],
    digest: 0,
    since: NEVER,
    interruptions: 0,
    readsInARow: 0,
    resumeAt: -1,
    hintedAt: -1,
    timerRead: true,
    pollsPay: true,
  };
}

/** Finds out when a core is only waiting, and puts it to sleep for that long. */
export class Waits {
  state: WaitState = initialState(0);
  readonly rehearsal: Rehearsal;
  /** Nothing has happened since the present wait was found. */
  private justLooked: boolean = false;

  constructor(private readonly core: Core) {
    this.rehearsal = new Rehearsal(core);
  }

  /** The next time at which a sleeping core needs attention. */
  get due(): Time {
    return Math.min(this.state.wakeAt, this.state.reviewAt);
  }

  reset(): void {
    this.state = initialState(this.core.cycles);
  }

  /** Call at a checkpoint once `nextLook` has come. `alone` says that nothing else can ever happen. */
  look(alone: boolean): void {
    const { core, state, rehearsal } = this;
    const busy = core.cycles - state.busySince;
    // Most waits are short loops, so only some looks go far. The kind that found the last wait comes first.
    const most =
      state.looks === 0 ? Math.min(LONGEST_REHEARSAL, SHORT_REHEARSAL + busy / 16) : SHORT_REHEARSAL;
    const plan = (core.host.options.skip || alone) && rehearsal.run(() => this.plan(most));
    if (plan === true) {
      state.foundAfter = busy;
      state.pollsPay = this.justLooked = true;
      state.interruptions = state.since === NEVER ? 0 : state.interruptions + 1;
      state.since = Math.min(state.since, core.host.scheduler.now);
      core.setActivity(Activity.Spinning);
    } else if (plan === false) {
      state.since = NEVER;
      state.looks = (state.looks + 1) % 4;
      this.postponeLook();
    } else state.nextLook = core.cycles + plan;
  }

  hasCauseToWake(now: Time): boolean {
    const { core, state, justLooked } = this;
    this.justLooked = false;
    switch (core.activity) {
      case Activity.WaitingForInterrupt:
        return core.lines !== 0;
      case Activity.WaitingForEvent:
        return core.event || core.interruptPending;
      case Activity.WaitingForInput:
        return core.host.console.pending > 0 || core.interruptPending;
      case Activity.Spinning:
        return now >= state.wakeAt || core.interruptPending || (!justLooked && this.hasNews(now));
      case Activity.Pausing:
        return now >= state.wakeAt || core.interruptPending;
      default:
        return core.activity === Activity.Unclocked;
    }
  }

  /** Whether anything that a spinning core's loop reads has changed, the passing of time apart. */
  private hasNews(now: Time): boolean {
    const { state, rehearsal } = this;
    return rehearsal.run(() => {
      if (state.timed) rehearsal.time = state.sleptAt;
      const course = rehearsal.findLoop(LONGEST_REHEARSAL);
      state.reviewAt = rehearsal.steadyUntil;
      if (course?.loopStart !== 0 || state.reviewAt <= now || rehearsal.digest !== state.digest) return true;
      // A counter that stood still may have been started.
      return !state.timed && this.countersMove();
    });
  }

  wake(): void {
    const { core, state } = this;
    const { timebase, scheduler } = core.host;
    const slept = Math.max(0, timebase.cycleAt(scheduler.now) - core.cycles);
    core.idle(slept);
    if (core.activity === Activity.WaitingForEvent) core.event = false;
    if (!core.interruptPending) state.since = NEVER;
    state.readsInARow = 0;
    state.resumeAt = -1;
    if (slept < (state.timed ? WORTHWHILE_TIMED : WORTHWHILE)) this.postponeLook();
    else {
      state.busySince = core.cycles;
      state.nextLook = core.cycles + Math.min(LATEST_LOOK, Math.max(SOONEST_LOOK, state.foundAfter >>> 1));
      if (core.activity === Activity.Spinning && core.interruptPending)
        state.resumeAt = core.words[Slot.Pc] >>> 0;
    }
    if (state.hintedAt >= 0) state.hintedAt += slept;
    state.wakeAt = state.reviewAt = NEVER;
    state.timed = false;
    core.setActivity(Activity.Running);
  }

  interrupted(): void {
    if (this.state.resumeAt >= 0) this.state.nextLook = this.core.cycles + LOOK_IN_HANDLER;
  }

  /** An exception has returned. If that is to the loop it interrupted, the wait probably goes on. */
  returned(): void {
    const { core, state } = this;
    if (core.words[Slot.Pc] >>> 0 !== state.resumeAt) return;
    state.resumeAt = -1;
    state.nextLook =
      core.cycles + (state.polled.length > 0 ? Math.min(state.foundAfter, LOOK_IN_HANDLER) : 0);
    state.busySince = core.cycles;
    core.requestCheckpoint();
  }

  /** A device has said that polling it is in vain until `scheduler.idleHint`. */
  takeHint(): void {
    const { core, state } = this;
    const { scheduler, timebase, options } = core.host;
    const { idleHint, nextDue, now } = scheduler;
    const gap = core.cycles - state.hintedAt;
    const onlyPolling = state.hintedAt >= 0 && gap <= LONGEST_POLL && !state.timerRead;
    scheduler.idleHint = 0;
    state.hintedAt = core.cycles;
    state.timerRead = false;
    if (!options.skip || !onlyPolling) return;
    // Leave time for two more polls before anything else is due: the loop may be feeding a watchdog.
    const until = idleHint <= nextDue ? idleHint : nextDue - 2 * timebase.duration(gap);
    if (until <= now) return;
    state.wakeAt = until;
    core.setActivity(Activity.Pausing);
  }

  noteReads(count: number): void {
    this.state.readsInARow = Math.min(this.state.readsInARow + count, LONGEST_STREAK);
  }

  /** A few reads in a row, of a register that will not change for a while, are probably a wait. */
  noteRead(target: BusTarget, offset: number): void {
    const { core, state } = this;
    this.noteReads(1);
    if (state.timerRead && state.readsInARow !== POLL_STREAK) return;
    const kind = target.readKind?.(offset) ?? 'steady';
    if (kind === 'counter') state.timerRead = true;
    if (kind !== 'steady' || state.readsInARow !== POLL_STREAK || !state.pollsPay) return;
    if (!this.isFarOff(target.steadyUntil?.(offset) ?? NEVER)) return;
    state.nextLook = 0;
    state.pollsPay = false;
    core.host.retime();
  }

  /** Whether further reads of a register that is steady until then could bring the next look forward. */
  wouldNotice(until: Time): boolean {
    return this.state.readsInARow < POLL_STREAK && this.state.pollsPay && this.isFarOff(until);
  }

  private isFarOff(until: Time): boolean {
    const { scheduler, timebase } = this.core.host;
    const change = Math.min(scheduler.nextDue, until);
    return change !== NEVER && change - scheduler.now >= timebase.duration(WORTHWHILE_POLL);
  }

  private postponeLook(): void {
    const { state, core } = this;
    state.nextLook =
      core.cycles + Math.min(LATEST_LOOK, Math.max(SOONEST_LOOK, 2 * (core.cycles - state.busySince)));
  }

  private countersMove(): boolean {
    const { counters, time } = this.rehearsal;
    if (counters.size === 0) return false;
    const later = Math.min(this.core.host.scheduler.nextDue - 1, time + 1e9);
    return later > time && [...counters.values()].some((valueAt) => valueAt(later) !== valueAt(time));
  }

  /** Within a rehearsal: decides whether to sleep and until when, or gives the cycles after which to ask again. */
  private plan(most: number): boolean | number {
    const { core, state, rehearsal } = this;
    const { scheduler, timebase, options } = core.host;
    const course = rehearsal.findLoop(most);
    if (course === undefined || !isInLoop(course) || rehearsal.steadyUntil <= scheduler.now) return false;
    if (state.readsInARow < REAL_TURNS * course.loopReads) return REAL_TURNS * course.loopCycles;
    state.digest = rehearsal.digest;
    state.reads = rehearsal.loaded;
    state.polled = [...rehearsal.registers.values()].map(({ port }) => port.block);
    let wakeAt = NEVER;
    if (rehearsal.counters.size > 0) {
      const settled = rehearsal.stage.capture(new Moment());
      const turn = timebase.duration(course.loopCycles);
      const bound = Math.min(scheduler.nextDue, rehearsal.steadyUntil) - 1;
      // The last turns run for real, so that the wait ends as it would have.
      wakeAt = lastTimeInLoop(rehearsal, course, turn, bound, LONGEST_REHEARSAL) - 2 * turn;
      if (wakeAt <= scheduler.now + turn) return false;
      rehearsal.stage.restore(settled);
    }
    if (!options.skip && Math.min(wakeAt, rehearsal.steadyUntil) !== NEVER) return false;
    if (course.loopStart > 0) rehearsal.stage.commit();
    state.wakeAt = wakeAt;
    state.reviewAt = rehearsal.steadyUntil;
    state.timed = wakeAt !== NEVER;
    state.sleptAt = scheduler.now;
    if (state.timed) state.timerRead = true;
    return true;
  }
}
