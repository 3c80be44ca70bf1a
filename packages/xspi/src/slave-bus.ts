import type { SpiClocking, SpiLanes, SpiMasterPort } from '@zynqsim/core-bus';

/** The devices on the select lines. With two selected, MISO is the AND of both. */
export class SlaveBus {
  private readonly copy: Uint8Array;
  private readonly original: Uint8Array;

  constructor(
    private readonly ports: readonly SpiMasterPort[],
    mostBytes: number,
  ) {
    this.copy = new Uint8Array(mostBytes);
    this.original = new Uint8Array(mostBytes);
  }

  /** The selected port of the highest number. `lines` is a bit mask, and not 0. */
  highest(lines: number): SpiMasterPort {
    return this.ports[31 - Math.clz32(lines)];
  }

  /** Selects `lines` and releases the rest. */
  drive(lines: number, clocking: SpiClocking, starved: boolean): void {
    const { ports } = this;
    for (let line = 0; line < ports.length; line++) {
      if ((lines & (1 << line)) === 0) ports[line].deselect(starved);
      else ports[line].select(clocking);
    }
  }

  transfer(lines: number, bytes: Uint8Array, length: number, lanes: SpiLanes, reading: boolean): void {
    const clocks = (8 * length) / lanes;
    const last = this.highest(lines || 1);
    if ((lines & (lines - 1)) === 0) {
      last.transfer(bytes, clocks, lanes, reading);
      return;
    }
    const { copy, original } = this;
    original.set(bytes);
    last.transfer(bytes, clocks, lanes, reading);
    for (const other of this.ports) {
      if (other === last || !other.selected) continue;
      copy.set(original);
      other.transfer(copy, clocks, lanes, reading);
      for (let i = 0; i < length; i++) bytes[i] &= copy[i];
    }
  }
}
