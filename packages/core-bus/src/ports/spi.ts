import type { Saveable } from '../state/saved.js';
import { Port } from './port.js';

export type SpiLanes = 1 | 2 | 4;

export interface SpiClocking {
  /** The serial clock; 0 when there is none to speak of, as when a test exchanges packets. */
  readonly hz: number;
  /** CPOL in bit 1, CPHA in bit 0. */
  readonly mode: number;
}

/** The far end of one select line. */
export interface SpiDevice {
  select(clocking: SpiClocking): void;
  /**
   * Runs `clocks` clock cycles on `lanes` lines, in place: the first `clocks * lanes` bits of `data`,
   * most significant first, are what the master drives, and are replaced by what it samples. The
   * device alone knows which clocks are opcode, address, dummy or data. Called once the clocks have
   * passed in virtual time, and any number of times within one selection.
   */
  transfer(data: Uint8Array, clocks: number, lanes: SpiLanes): void;
  /** A controller that counts dummy clocks itself takes the next clock for data. It changes nothing, but lets a chip report a miscount. */
  dataStarts?(): void;
  /** `starved`: the controller let go by itself because its transmit FIFO ran dry. */
  deselect(starved: boolean): void;
  /** For a debugger looking at a memory-mapped flash: what a read command at `address` would give, with no side effect. */
  peek?(address: number, into: Uint8Array): void;
}

export class SpiDevicePort extends Port {
  readonly kind = 'SPI device';
  device: SpiDevice | undefined = undefined;

  serve(device: SpiDevice): void {
    this.device = device;
  }
}

/** One select line of a controller. With no device on it, or while it is not selected, the master reads all ones. */
export class SpiMasterPort extends Port implements SpiDevice {
  readonly kind = 'SPI master';
  private active: boolean = false;
  private far: SpiDevicePort | undefined = undefined;

  get selected(): boolean {
    return this.active;
  }

  /** Does nothing if already selected. */
  select(clocking: SpiClocking): void {
    if (this.active) return;
    this.active = true;
    if (this.probes.spi.active)
      this.probes.spi.emit({ block: this.block, port: this.name, phase: 'select', clocking });
    this.far?.device?.select(clocking);
  }

  /** `reading` tells waveforms that the master has let go of its two or four lanes. The device is not told. */
  transfer(data: Uint8Array, clocks: number, lanes: SpiLanes, reading: boolean = false): void {
    const length = (clocks * lanes + 7) >>> 3;
    const sent = this.probes.spi.active && this.active ? data.slice(0, length) : undefined;
    const device = this.far?.device;
    if (device !== undefined && this.active) device.transfer(data, clocks, lanes);
    else data.fill(0xff, 0, length);
    if (sent === undefined) return;
    this.probes.spi.emit({
      block: this.block,
      port: this.name,
      phase: 'transfer',
      sent,
      received: data.slice(0, length),
      clocks,
      lanes,
      reading,
    });
  }

  dataStarts(): void {
    if (this.active) this.far?.device?.dataStarts?.();
  }

  /** Does nothing unless selected. A reset of the controller calls it. */
  deselect(starved: boolean = false): void {
    if (!this.active) return;
    this.active = false;
    if (this.probes.spi.active)
      this.probes.spi.emit({ block: this.block, port: this.name, phase: 'deselect' });
    this.far?.device?.deselect(starved);
  }

  /** False, with `into` all ones, if the device cannot be looked into. */
  peek(address: number, into: Uint8Array): boolean {
    const device = this.far?.device;
    if (device?.peek) device.peek(address, into);
    else into.fill(0xff);
    return device?.peek !== undefined;
  }

  override drives(other: Port): boolean {
    if (other.kind !== 'SPI device') return false;
    this.join(other, [this, other]);
    this.far = other as SpiDevicePort;
    return true;
  }

  override state(): Saveable<boolean> {
    return {
      save: () => this.active,
      restore: (active) => {
        this.active = active;
      },
    };
  }
}
