import type { Scheduler } from './scheduler.js';
import { NEVER, SECOND, type Time } from './time.js';

export type ClockState = { hz: number; baseTime: Time; baseCycles: number };

/** Keeps every product in `cyclesIn` below 2^53. */
export const HIGHEST_FREQUENCY: number = 4e9;

/**
 * Counts the cycles of one clock domain. The count is derived from virtual time in exact integer
 * arithmetic, so domains never drift apart, and it carries on unbroken when the frequency changes.
 */
export class Clock {
  private frequency: number = 0;
  private wholeKilohertz: number = 0;
  private spareHertz: number = 0;
  private baseTime: Time = 0;
  private baseCycles: number = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    hz: number,
  ) {
    this.tune(hz);
  }

  /** 0 while the clock is stopped. */
  get hz(): number {
    return this.frequency;
  }

  /** Whole cycles so far. */
  get cycles(): number {
    return this.cyclesAt(this.scheduler.now);
  }

  cyclesAt(time: Time): number {
    if (time === NEVER) return this.frequency === 0 ? this.baseCycles : NEVER;
    return this.baseCycles + this.cyclesIn(time - this.baseTime);
  }

  /** The first instant at which the count has reached `cycle`; NEVER if the clock is stopped short of it. */
  timeOf(cycle: number): Time {
    return this.baseTime + this.duration(cycle - this.baseCycles);
  }

  /** How long a whole number of cycles takes at the present frequency, rounded up. */
  duration(cycles: number): Time {
    if (cycles <= 0) return 0;
    const estimate = Math.ceil((cycles / this.frequency) * SECOND);
    if (!(estimate < Number.MAX_SAFE_INTEGER - 8)) return NEVER;
    let time = estimate;
    while (this.cyclesIn(time) < cycles) time++;
    while (this.cyclesIn(time - 1) >= cycles) time--;
    return time;
  }

  setFrequency(hz: number): void {
    if (Math.round(hz) === this.frequency) return;
    this.baseCycles = this.cycles;
    this.baseTime = this.scheduler.now;
    this.tune(hz);
    for (const listener of this.listeners) listener();
  }

  /** Called after each change of frequency: the moment to re-arm alarms that were set in cycles. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  save(): ClockState {
    return { hz: this.frequency, baseTime: this.baseTime, baseCycles: this.baseCycles };
  }

  restore({ hz, baseTime, baseCycles }: ClockState): void {
    this.tune(hz);
    this.baseTime = baseTime;
    this.baseCycles = baseCycles;
  }

  private tune(hz: number): void {
    if (!(hz >= 0)) throw new RangeError(`${hz} is not a frequency.`);
    this.frequency = Math.min(Math.round(hz), HIGHEST_FREQUENCY);
    this.wholeKilohertz = Math.floor(this.frequency / 1000);
    this.spareHertz = this.frequency - this.wholeKilohertz * 1000;
  }

  /** floor(elapsed * hz / 1e9), split so that no product leaves the exact range of a double. */
  private cyclesIn(elapsed: Time): number {
    const seconds = Math.floor(elapsed / SECOND);
    const nanoseconds = elapsed - seconds * SECOND;
    const coarse = nanoseconds * this.wholeKilohertz;
    const whole = Math.floor(coarse / 1e6);
    const fine = (coarse - whole * 1e6) * 1000 + nanoseconds * this.spareHertz;
    return seconds * this.frequency + whole + Math.floor(fine / SECOND);
  }
}
