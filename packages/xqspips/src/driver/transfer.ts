import type { RegisterClient } from '@zynqsim/core-bus';
import { FIFO_WORDS, qspiRegisters as R } from '../registers.js';

/** Replies are collected at half full, so that the TX FIFO is refilled before it runs dry. */
export const RX_BATCH: number = 32;

const SHORT_TXD = [R.TXD1, R.TXD2, R.TXD3];

/** The progress of one transfer, polled or not. */
export class Transfer {
  readonly received: Uint8Array;
  bytesReceived: number = 0;
  private bytesSent: number = 0;
  /** Bytes before this go through TXD0, and the rest through one of TXD1 to TXD3. */
  private readonly wordsEnd: number;

  /** Changing the TXD register needs an empty FIFO. Unless `mayPause`, the tail is padded to a word instead. */
  constructor(
    private readonly registers: RegisterClient<'qspi'>,
    private readonly bytes: Uint8Array,
    mayPause: boolean,
  ) {
    this.received = new Uint8Array(bytes.length);
    this.wordsEnd = mayPause || bytes.length < 4 ? bytes.length & ~3 : (bytes.length + 3) & ~3;
  }

  get done(): boolean {
    return this.bytesReceived === this.bytes.length;
  }

  private get wordsInFlight(): number {
    return Math.ceil((this.bytesSent - this.bytesReceived) / 4);
  }

  fill(): void {
    const { bytes, wordsEnd } = this;
    while (this.bytesSent < bytes.length && this.wordsInFlight < FIFO_WORDS) {
      const at = this.bytesSent;
      const short = at >= wordsEnd;
      if (short && this.wordsInFlight > 0) return;
      const length = Math.min(4, bytes.length - at);
      let word = -1;
      for (let lane = length - 1; lane >= 0; lane--) word = (word << 8) | bytes[at + lane];
      this.registers.write(short ? SHORT_TXD[length - 1] : R.TXD0, word >>> 0);
      this.bytesSent += length;
    }
  }

  /** Reads the replies that `status` vouches for. */
  collect(status: number): void {
    const { TX_FIFO_not_full, RX_FIFO_not_empty } = R.Intr_status;
    let words =
      TX_FIFO_not_full.of(status) === 1 ? this.wordsInFlight : RX_FIFO_not_empty.of(status) * RX_BATCH;
    for (; words > 0; words--) {
      const length = Math.min(4, this.bytes.length - this.bytesReceived);
      const word = this.registers.read(R.RXD) >>> (this.bytesReceived >= this.wordsEnd ? 32 - 8 * length : 0);
      for (let lane = 0; lane < length; lane++) this.received[this.bytesReceived++] = word >>> (8 * lane);
    }
  }
}
