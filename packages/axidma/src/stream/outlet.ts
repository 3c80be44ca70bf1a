import type { Alarm, StreamOutputPort } from '@zynqsim/core-bus';
import type { AnyContext } from './pacer.js';
import { PacketQueue } from './packet-queue.js';

export interface OutletOptions {
  readonly beatBytes?: number;
  /** Called after queued bytes have left. */
  readonly onRoom: () => void;
  /** Called when the other end asks for data and none is queued. */
  readonly onDemand?: () => void;
  /** Holds everything in the queue while it returns false. */
  readonly gate?: () => boolean;
  /** Called as the end of a packet leaves the queue. */
  readonly onPacketEnd?: () => void;
}

/** A stream output that keeps what the other end cannot take yet. The owner clears it on reset. */
export class Outlet {
  readonly queue: PacketQueue;
  private readonly alarm: Alarm;

  constructor(
    context: AnyContext,
    name: string,
    private readonly port: StreamOutputPort,
    private readonly options: OutletOptions,
  ) {
    this.queue = new PacketQueue(options.beatBytes);
    context.keep(`${name}.queue`, this.queue);
    this.alarm = context.alarm(`${name}.drain`, () => this.drain());
    port.onReady(() => (this.empty ? options.onDemand?.() : this.wake()));
  }

  get empty(): boolean {
    return this.queue.length === 0;
  }

  /** Passes `data` on, without a copy if it can, and queues up to `room` bytes of the rest. Returns how many it took. */
  send(data: Uint8Array, last: boolean, room: number = Number.POSITIVE_INFINITY): number {
    const { gate } = this.options;
    const passed = this.empty && !gate ? this.port.push(data, last) : 0;
    if (passed === data.length) return passed;
    const taken = Math.min(data.length, passed + room);
    this.queue.append(data.subarray(passed, taken), last && taken === data.length);
    if (gate) this.wake();
    return taken;
  }

  clear(): void {
    this.queue.clear();
    this.alarm.cancel();
  }

  private wake(): void {
    if (!this.empty && !this.alarm.armed) this.alarm.after(0);
  }

  private drain(): void {
    const { queue, options } = this;
    const before = queue.length;
    while (queue.length > 0 && (options.gate?.() ?? true)) {
      const front = queue.front();
      const last = queue.packets > 0;
      const taken = this.port.push(front, last);
      queue.remove(taken);
      if (taken < front.length) break;
      if (last) options.onPacketEnd?.();
    }
    if (queue.length < before) options.onRoom();
  }
}
