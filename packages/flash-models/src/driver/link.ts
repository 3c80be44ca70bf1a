import { formatTime, MICROSECOND, type SpiDevice, type SpiTransport, type Time } from '@zynqsim/core-bus';

/** A transport that can also clock a selection piece by piece, on more lanes. A `FlashChip` is one. */
export type WideSpiTransport = SpiTransport & Pick<SpiDevice, 'select' | 'transfer' | 'deselect'>;

/** The chip did not do what a driver asked. */
export class FlashError extends Error {
  override readonly name: string = 'FlashError';

  constructor(
    readonly reason: 'unknown-chip' | 'unsupported' | 'protected' | 'failed' | 'timeout',
    message: string,
  ) {
    super(message);
  }
}

export type Bytes = ArrayLike<number>;

export function bigEndian(value: number, length: number): number[] {
  return Array.from({ length }, (_, index) => Math.floor(value / 256 ** (length - 1 - index)) % 256);
}

/** One selection: sends `header` and `data`, then clocks `replyLength` more bytes and returns those. */
export function send(
  transport: SpiTransport,
  header: Bytes,
  data: Bytes = [],
  replyLength: number = 0,
): Uint8Array {
  const sent = header.length + data.length;
  const packet = new Uint8Array(sent + replyLength);
  packet.set(header);
  packet.set(data, header.length);
  return transport.exchange(packet).slice(sent);
}

/** Polls at widening intervals until `accept` takes what `read` gives, and returns that. */
export function pollUntil<T>(
  transport: SpiTransport,
  read: () => T,
  accept: (value: T) => boolean,
  timeout: Time,
  firstWait: Time = MICROSECOND,
): T {
  for (let waited = 0; ; ) {
    const value = read();
    if (accept(value)) return value;
    if (waited > timeout)
      throw new FlashError('timeout', `The chip was still not ready after ${formatTime(waited)}.`);
    const wait = Math.ceil(waited === 0 ? Math.max(firstWait, MICROSECOND) : waited / 16);
    transport.delay(wait);
    waited += wait;
  }
}
