import type { AddressSpace, Bus, NamedTarget } from '../bus/address-space.js';
import { type AccessSize, BusError, type BusTarget } from '../bus/target.js';
import { Port, type PortSetup } from './port.js';

function refuse(): never {
  throw new BusError('slave', 'the block serves nothing on this port');
}

/** A range that the block answers on. */
export class TargetPort extends Port implements NamedTarget {
  readonly kind = 'bus target';
  target: BusTarget = { read: refuse, write: refuse, peek: refuse };

  constructor(
    setup: PortSetup,
    /** The size of the range when the board gives none. */
    readonly size: number,
  ) {
    super(setup);
  }

  /** Call once, while the model is made. */
  serve(target: BusTarget): void {
    this.target = target;
  }

  /** Says that `direct` now answers differently. */
  remap(): void {
    this.probes.remap.emit();
  }
}

/** The block's own view of the bus. */
export class MasterPort extends Port implements Bus {
  readonly kind = 'bus master';
  /** What it can reach: the CPU's view unless the board says otherwise. Accesses made here directly go unobserved. */
  space: AddressSpace;

  constructor(setup: PortSetup) {
    super(setup);
    this.space = setup.bus;
  }

  read(address: number, size: AccessSize = 4): number {
    const value = this.space.read(address, size);
    this.observe(address, size, false);
    return value;
  }

  write(address: number, value: number, size: AccessSize = 4): void {
    this.space.write(address, value, size);
    this.observe(address, size, true);
  }

  readBytes(address: number, into: Uint8Array): void {
    this.space.readBytes(address, into);
    this.observe(address, into.length, false);
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.space.writeBytes(address, bytes);
    this.observe(address, bytes.length, true);
  }

  /** Reads without a copy where the target allows it. Use the result at once and never write to it. */
  borrow(address: number, length: number): Uint8Array {
    const bytes = this.space.borrow(address, length);
    this.observe(address, length, false);
    return bytes;
  }

  private observe(address: number, length: number, write: boolean): void {
    if (!this.probes.master.active || length === 0) return;
    const coherent = this.space.resolve(address)?.coherent ?? false;
    this.probes.master.emit({ block: this.block, port: this.name, address, length, write, coherent });
  }
}
