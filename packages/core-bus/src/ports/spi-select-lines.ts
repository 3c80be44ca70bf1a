import type { SpiClocking, SpiLanes, SpiMasterPort } from './spi.js';

/**
 * The select lines of one controller; `lines` is a bit mask of them. Several devices may be selected
 * at once, and then a 0 from any of them wins.
 */
export class SpiSelectLines {
  private readonly sent: Uint8Array;
  private readonly reply: Uint8Array;

  /** `mostBytes` is the size of the largest array that `transfer` is given. */
  constructor(
    private readonly ports: readonly SpiMasterPort[],
    mostBytes: number,
  ) {
    this.sent = new Uint8Array(mostBytes);
    this.reply = new Uint8Array(mostBytes);
  }

  /** The port of the highest of `lines`, which is not 0. */
  highest(lines: number): SpiMasterPort {
    return this.ports[31 - Math.clz32(lines)];
  }

  /** Whether any of `lines` has a device on it. */
  wired(lines: number): boolean {
    for (let line = 0; line < this.ports.length; line++)
      if (lines & (1 << line) && this.ports[line].connected) return true;
    return false;
  }

  /** Whether the highest of `lines` has a memory chip on it. Only a memory can be peeked into. */
  isMemory(lines: number): boolean {
    return lines !== 0 && this.highest(lines).peek(0, this.reply);
  }

  /** Releases every line but `lines`, and then selects those. */
  drive(lines: number, clocking: SpiClocking, starved: boolean = false): void {
    const { ports } = this;
    for (let line = 0; line < ports.length; line++) if (!(lines & (1 << line))) ports[line].deselect(starved);
    for (let line = 0; line < ports.length; line++) if (lines & (1 << line)) ports[line].select(clocking);
  }

  /** Exchanges the first `length` of `bytes` in place with `lines`, as last driven. */
  transfer(
    lines: number,
    bytes: Uint8Array,
    length: number,
    lanes: SpiLanes = 1,
    reading: boolean = false,
  ): void {
    const clocks = (8 * length) / lanes;
    if ((lines & (lines - 1)) === 0) {
      this.highest(lines || 1).transfer(bytes, clocks, lanes, reading);
      return;
    }
    const { sent, reply } = this;
    sent.set(bytes);
    bytes.fill(0xff, 0, length);
    for (const port of this.ports) {
      if (!port.selected) continue;
      reply.set(sent);
      port.transfer(reply, clocks, lanes, reading);
      for (let i = 0; i < length; i++) bytes[i] &= reply[i];
    }
  }
}
