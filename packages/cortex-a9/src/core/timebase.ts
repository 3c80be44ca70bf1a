import { NEVER, SECOND, type Time } from '@zynqsim/core-bus';

export type TimebaseState = { hz: number; baseTime: Time; baseCycles: number };

/** Converts between the cores' cycle counts and virtual time, quickly enough for every device access. */
export class Timebase {
  private hz: number = 0;
  /** The time of a cycle is `baseTime + ceil((cycle - baseCycles) * period)`. */
  period: number = NEVER;
  baseTime: Time = 0;
  baseCycles: number = 0;

  get stopped(): boolean {
    return this.hz === 0;
  }

  timeOf(cycles: number): Time {
    return cycles <= this.baseCycles || this.hz === 0
      ? this.baseTime
      : this.baseTime + Math.ceil((cycles - this.baseCycles) * this.period);
  }

  cyclesIn(duration: Time): number {
    return Math.ceil(duration / this.period);
  }

  duration(cycles: number): Time {
    return Math.ceil(cycles * this.period);
  }

  /** The first cycle that is not before `time`. */
  cycleAt(time: Time): number {
    if (time === NEVER) return NEVER;
    if (time <= this.baseTime || this.hz === 0) return this.baseCycles;
    let cycles = this.baseCycles + Math.floor((time - this.baseTime - 1) / this.period);
    while (this.timeOf(cycles) < time) cycles++;
    return cycles;
  }

  setFrequency(hz: number, now: Time): void {
    this.restore({ hz, baseTime: now, baseCycles: this.cycleAt(now) });
  }

  save(): TimebaseState {
    return { hz: this.hz, baseTime: this.baseTime, baseCycles: this.baseCycles };
  }

  restore({ hz, baseTime, baseCycles }: TimebaseState): void {
    this.hz = hz;
    this.period = SECOND / hz;
    this.baseTime = baseTime;
    this.baseCycles = baseCycles;
  }
}
