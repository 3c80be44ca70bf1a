import { MILLISECOND, type Time } from '@zynqsim/core-bus';
import { hostTime } from './host-time.js';

/** Host time lost beyond this, to slow firmware or a debugger, is never made up: a burst would expire a time-out early. */
const MOST_BEHIND: Time = 20 * MILLISECOND;

/** Measures how far virtual time may go without outrunning the host's. */
export class RealTimeLimit {
  /** Virtual time less host time, in nanoseconds. */
  private lead: number | undefined = undefined;

  /** `host` gives milliseconds. */
  constructor(private readonly host: () => number = hostTime) {}

  /** Lets virtual time run free until the next `allowance`. */
  release(): void {
    this.lead = undefined;
  }

  /** How much virtual time may pass from `now`. The first call starts the count. */
  allowance(now: Time): Time {
    const host = Math.floor(this.host() * MILLISECOND);
    this.lead = Math.min(this.lead ?? now - host, now + MOST_BEHIND - host);
    return Math.max(0, host + this.lead - now);
  }
}
