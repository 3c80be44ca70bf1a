import { SECOND, type Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { type Loop, loopKey } from '../wait/loop.js';

export type LongWaitState = {
  readonly key: number;
  readonly since: Time;
  readonly mode: number;
  /** The pool address and the value of each word of RAM that the loop reads. */
  readonly words: readonly (readonly [number, number])[];
  readonly interrupts: number;
} | null;

const MANY_INTERRUPTS = 100;
const MOST_WORDS = 64;

/** Tracks how long a core has been in one wait, interrupts apart, for the verdict on a run whose time is up. */
export class LongWait {
  state: LongWaitState = null;

  constructor(private readonly core: Core) {}

  /** `loop` is the wait that the core is in now, if it is in one that time alone does not end. */
  observe(loop: Loop | undefined): void {
    if (!this.wouldChange(loop)) return;
    const { host, status } = this.core;
    if (loop === undefined || loop.accesses.omittedWrite) {
      this.noteWork();
      return;
    }
    const inputs = loop.accesses.reads.map((read) => read.host & ~3);
    const words = [...new Set(inputs.filter((word) => word >= 0 && !loop.written.includes(word)))]
      .slice(0, MOST_WORDS)
      .map((word) => [word, host.pool.view.getInt32(word, true)] as const);
    this.state = { key: loopKey(loop), since: host.scheduler.now, mode: status.mode, words, interrupts: 0 };
  }

  wouldChange(loop: Loop | undefined): boolean {
    const writes = loop === undefined || loop.accesses.omittedWrite || loop.isReplayed;
    return writes ? this.state !== null : loopKey(loop) !== this.state?.key;
  }

  /** The core does something that the loop does not. Unless that is in a handler, it has left the loop. */
  noteWork(): void {
    if (this.state?.mode === this.core.status.mode) this.state = null;
  }

  /** A handler that has changed what the loop reads may end the wait, and it may begin again before the next check. */
  noteReturn(): void {
    const { state } = this;
    if (state === null) return;
    const { view } = this.core.host.pool;
    if (!state.words.every(([word, value]) => word < view.byteLength && view.getInt32(word, true) === value))
      this.state = null;
    else if (state.interrupts < MANY_INTERRUPTS) this.state = { ...state, interrupts: state.interrupts + 1 };
  }

  /** Whether the wait has been long, and whatever is still to come has had its chance. */
  hasOutlastedEvents(loop: Loop, activeAt: Time): boolean {
    const { state } = this;
    const { now, armed } = this.core.host.scheduler;
    if (state === null || this.wouldChange(loop)) return false;
    const awaitsNothingNew = armed.length === 0 || state.interrupts >= MANY_INTERRUPTS;
    return awaitsNothingNew && now - Math.max(state.since, activeAt) >= Math.min(SECOND, now / 2);
  }
}
