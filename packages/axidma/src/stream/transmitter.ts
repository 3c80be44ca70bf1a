import type { Clock, StreamOutputPort } from '@zynqsim/core-bus';
import { type AnyContext, Pacer, stepOf } from './pacer.js';
import { PacketQueue } from './packet-queue.js';

/** A slow source hands over what it has at least this many times a second. */
const STEPS_PER_SECOND = 10_000;

export interface Rate {
  readonly clock: Clock;
  readonly cyclesPerByte: number;
}

/** The rate of a stream `width` bits wide, unless `bytesPerSecond` says otherwise. */
export function rateOf(
  context: AnyContext,
  clock: Clock,
  width: number,
  bytesPerSecond: number | undefined,
): Rate {
  return bytesPerSecond === undefined
    ? { clock, cyclesPerByte: 8 / width }
    : { clock: context.clock('rate', bytesPerSecond), cyclesPerByte: 1 };
}

/** Sends packets at a steady rate, and calls `refill` for more only when it has run out. */
export class Transmitter {
  private readonly queue = new PacketQueue();
  private readonly pacer: Pacer;

  constructor(
    context: AnyContext,
    private readonly port: StreamOutputPort,
    private readonly rate: Rate,
    private readonly refill: () => void,
  ) {
    context.keep('backlog', this.queue);
    this.pacer = new Pacer(context, 'send', rate.clock, rate.cyclesPerByte, () => this.pump());
    port.onReady(() => this.pending > 0 && this.wake());
  }

  get pending(): number {
    return this.queue.length;
  }

  append(bytes: Uint8Array, last: boolean): void {
    this.queue.append(bytes, last);
  }

  /** Call before appending from outside `refill`, or when `refill` may have something new. */
  resume(): void {
    if (this.pending > 0 || this.pacer.waiting) return;
    this.pacer.restart(0);
    this.wake();
  }

  reset(): void {
    this.queue.clear();
    this.resume();
  }

  private wake(): void {
    if (!this.pacer.waiting) this.pacer.wakeAfter(0);
  }

  private pump(): void {
    const { queue, pacer, rate } = this;
    const slowStep = Math.ceil(rate.clock.hz / rate.cyclesPerByte / STEPS_PER_SECOND) || 1;
    for (;;) {
      if (queue.length === 0) this.refill();
      if (queue.length === 0) return;
      const front = queue.front();
      const count = Math.min(front.length, stepOf(front.length), slowStep);
      if (!pacer.admit(count)) return;
      const taken = this.port.push(front.subarray(0, count), queue.packets > 0 && count === front.length);
      pacer.spend(taken);
      queue.remove(taken);
      if (taken < count) return;
    }
  }
}
