import type { Saveable } from '../state/saved.js';
import { Clock, type ClockState } from '../time/clock.js';
import { Port, type PortSetup } from './port.js';

export class ClockInputPort extends Port {
  readonly kind = 'clock input';
  readonly clock: Clock;

  constructor(setup: PortSetup, hz: number) {
    super(setup);
    this.clock = new Clock(setup.scheduler, hz);
  }

  override state(): Saveable<ClockState> {
    return this.clock;
  }
}

export class ClockOutputPort extends Port {
  readonly kind = 'clock output';
  private frequency: number = 0;

  get hz(): number {
    return this.frequency;
  }

  /** 0 stops the clock. */
  set(hz: number): void {
    this.frequency = hz;
    for (const input of this.peers) (input as ClockInputPort).clock.setFrequency(hz);
  }

  override drives(other: Port): boolean {
    if (other.kind !== 'clock input') return false;
    this.join(other, [other]);
    this.set(this.frequency);
    return true;
  }

  override state(): Saveable<number> {
    return {
      save: () => this.frequency,
      restore: (hz) => {
        this.frequency = hz;
      },
    };
  }
}
