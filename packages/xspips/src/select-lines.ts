import type { SpiClocking, SpiMasterPort } from '@zynqsim/core-bus';
import { FIFO_BYTES } from './registers.js';

const ALL_HIGH = 0b111;

/** The three select pins for a value of Config.CS. Unless `raw`, only the lowest 0 bit counts. */
export function selectPins(field: number, raw: boolean): number {
  return (raw ? field : ~(~field & (field + 1))) & ALL_HIGH;
}

/** The lines that those pins select, as a bit mask. */
export function selectedLines(pins: number, decoder: boolean): number {
  if (!decoder) return ~pins & ALL_HIGH;
  return pins === ALL_HIGH ? 0 : 1 << pins;
}

/** The slaves of one master. Several may be selected at once, and then a 0 from any of them wins. */
export class SelectLines {
  private readonly sent: Uint8Array = new Uint8Array(FIFO_BYTES);
  private readonly reply: Uint8Array = new Uint8Array(FIFO_BYTES);

  constructor(private readonly ports: readonly SpiMasterPort[]) {}

  /** Whether any of `lines` has a device on it. */
  wired(lines: number): boolean {
    for (let line = 0; lines >>> line !== 0; line++) {
      if ((lines >>> line) & 1 && this.ports[line].connected) return true;
    }
    return false;
  }

  /** Only a memory can be peeked into. */
  isMemory(lines: number): boolean {
    return lines !== 0 && this.ports[31 - Math.clz32(lines)].peek(0, this.reply);
  }

  select(lines: number, clocking: SpiClocking): void {
    for (let line = 0; lines >>> line !== 0; line++)
      if ((lines >>> line) & 1) this.ports[line].select(clocking);
  }

  release(lines: number, starved: boolean): void {
    for (let line = 0; lines >>> line !== 0; line++)
      if ((lines >>> line) & 1) this.ports[line].deselect(starved);
  }

  exchange(lines: number, bytes: Uint8Array, length: number): void {
    if (lines !== 0 && (lines & (lines - 1)) === 0) {
      this.ports[31 - Math.clz32(lines)].transfer(bytes, 8 * length, 1);
      return;
    }
    this.sent.set(bytes);
    bytes.fill(0xff);
    for (const port of this.ports) {
      this.reply.set(this.sent);
      port.transfer(this.reply, 8 * length, 1);
      for (let i = 0; i < length; i++) bytes[i] &= this.reply[i];
    }
  }
}
