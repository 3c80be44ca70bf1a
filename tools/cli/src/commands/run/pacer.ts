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

  /**
   * Calls `advance` until it returns something or the turn is over. `allowance` bounds each slice, and
   * one too small to be worth running gives `ahead`.
   */
  turn<T>(advance: (duration: Time) => T | undefined, allowance: () => Time): T | 'ahead' | undefined {
    const began = hostTime();
    for (let last = began; ; ) {
      const allowed = allowance();
      if (allowed < MILLISECOND) return 'ahead';
      const outcome = advance(Math.min(this.slice, allowed));
      const now = hostTime();
      const factor = now - last < TURN / 4 ? 2 : now - last > TURN ? 0.5 : 1;
      this.slice = Math.ceil(Math.min(LONGEST_SLICE, Math.max(SHORTEST_SLICE, this.slice * factor)));
      last = now;
      if (outcome !== undefined || now - began >= TURN) return outcome;
    }
  }
}
