import { MILLISECOND, SECOND, type Time } from '@zynqsim/core-bus';
import { hostTime } from './host-time.js';

/** Host milliseconds between looks at the keyboard, the screen and a debugger. */
const TURN = 25;
const SHORTEST_SLICE: Time = MILLISECOND / 10;
/** Short enough that a firmware that stops sleeping and starts computing does not lock the host out for long. */
const LONGEST_SLICE: Time = SECOND / 10;

/** Cuts a run into turns of about equal host time. How a run is cut never changes what it does. */
export class Pacer {
  private slice: Time = MILLISECOND;

  /** Calls `advance` until it returns something, the turn is over or `most` virtual time was handed out. */
  turn<T>(advance: (duration: Time) => T | undefined, most: Time = Number.POSITIVE_INFINITY): T | undefined {
    const began = hostTime();
    for (let given = 0, last = began; ; ) {
      const duration = Math.min(this.slice, most - given);
      const outcome = advance(duration);
      const now = hostTime();
      const factor = now - last < TURN / 4 ? 2 : now - last > TURN ? 0.5 : 1;
      this.slice = Math.ceil(Math.min(LONGEST_SLICE, Math.max(SHORTEST_SLICE, this.slice * factor)));
      given += duration;
      last = now;
      if (outcome !== undefined || now - began >= TURN || given >= most) return outcome;
    }
  }
}
