import { Port } from './port.js';

/**
 * Takes as many leading bytes as there is room for and returns that count. `last` (TLAST) marks the
 * final byte of `data`, so it counts only if all were taken. `data` is on loan: copy what you keep.
 */
export type StreamSink = (data: Uint8Array, last: boolean) => number;

export class StreamInputPort extends Port {
  readonly kind = 'stream input';
  sink: StreamSink = () => 0;

  serve(sink: StreamSink): void {
    this.sink = sink;
  }

  /** Tells the source that there is room again. It may push before this returns. */
  ready(): void {
    (this.peers[0] as StreamOutputPort | undefined)?.resume();
  }
}

/** An AXI4-Stream source with back-pressure. Left unwired it is never ready, as in hardware. */
export class StreamOutputPort extends Port {
  readonly kind = 'stream output';
  resume: () => void = () => {};

  /** Offers bytes and returns how many were taken. Offer the rest after `onReady`. */
  push(data: Uint8Array, last: boolean): number {
    return (this.peers[0] as StreamInputPort | undefined)?.sink(data, last) ?? 0;
  }

  /** `resume` may be called from within `push`, so it should arm an alarm rather than push. */
  onReady(resume: () => void): void {
    this.resume = resume;
  }

  override drives(other: Port): boolean {
    if (other.kind !== 'stream input') return false;
    this.join(other, [this, other]);
    return true;
  }
}
