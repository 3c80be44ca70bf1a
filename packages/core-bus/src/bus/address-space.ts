import { InputError } from '../input-error.js';
import { hex } from '../text/format.js';
import type { BusGate } from './gate.js';
import { type AccessSize, BusError, type BusTarget } from './target.js';

/** A target under its name. A block's target port is one. */
export interface NamedTarget {
  readonly block: string;
  readonly name: string;
  readonly target: BusTarget;
}

export interface Region {
  readonly base: number;
  readonly size: number;
  readonly port: NamedTarget;
  /** The target's offset at `base`. */
  readonly offset: number;
  /** Reached through the ACP, so in step with the CPU's caches. */
  readonly coherent: boolean;
}

/** Reads and writes by physical address. An access that nothing answers throws a BusError. */
export interface Bus {
  read(address: number, size?: AccessSize): number;
  write(address: number, value: number, size?: AccessSize): void;
  readBytes(address: number, into: Uint8Array): void;
  writeBytes(address: number, bytes: Uint8Array): void;
}

function describe({ base, size, port }: Region): string {
  return `${port.block}.${port.name} (${hex(base)}-${hex(base + size - 1)})`;
}

function widestAccess(offset: number, remaining: number): AccessSize {
  return remaining >= 4 && offset % 4 === 0 ? 4 : 1;
}

function readPiecewise(into: Uint8Array, offset: number, read: BusTarget['read']): void {
  for (let done = 0; done < into.length; ) {
    const size = widestAccess(offset + done, into.length - done);
    const value = read(offset + done, size);
    for (let lane = 0; lane < size; lane++) into[done++] = value >>> (8 * lane);
  }
}

function writePiecewise(bytes: Uint8Array, offset: number, target: BusTarget): void {
  for (let done = 0; done < bytes.length; ) {
    const size = widestAccess(offset + done, bytes.length - done);
    let value = 0;
    for (let lane = 0; lane < size; lane++) value |= bytes[done + lane] << (8 * lane);
    target.write(offset + done, value >>> 0, size);
    done += size;
  }
}

/** What one bus master sees: ranges that do not overlap. */
export class AddressSpace implements Bus {
  private readonly sorted: Region[] = [];
  private readonly gates = new Map<Region, BusGate[]>();
  private recent: Region | undefined = undefined;

  get regions(): readonly Region[] {
    return this.sorted;
  }

  map(base: number, size: number, port: NamedTarget, { offset = 0, coherent = false } = {}): void {
    const region: Region = { base, size, port, offset, coherent };
    if (size <= 0) throw new InputError(`${port.block}.${port.name} has an empty range.`);
    if (base + size > 2 ** 32)
      throw new InputError(`${describe(region)} runs past the 32-bit address space.`);
    const index = this.firstAbove(base);
    for (const other of [this.sorted[index - 1], this.sorted[index]]) {
      if (other && other.base < base + size && base < other.base + other.size) {
        throw new InputError(`${describe(region)} overlaps ${describe(other)}. Move or shrink one of them.`);
      }
    }
    this.sorted.splice(index, 0, region);
  }

  /** Shows here whatever `other` has between `base` and `base + size`. */
  mapWindow(other: AddressSpace, base: number, size: number, coherent: boolean = false): void {
    for (const region of other.regions) {
      const start = Math.max(base, region.base);
      const end = Math.min(base + size, region.base + region.size);
      if (start < end)
        this.map(start, end - start, region.port, { offset: region.offset + start - region.base, coherent });
    }
  }

  /** Puts a gate before each range that starts between `base` and `base + size`. The gate added last is asked first. */
  addGate(base: number, size: number, gate: BusGate): void {
    for (const region of this.sorted)
      if (region.base >= base && region.base - base < size)
        this.gates.set(region, [gate, ...(this.gates.get(region) ?? [])]);
  }

  /** As firmware finds it. Every other access passes the gates, so that a test or a debugger needs no set-up. */
  resolveThroughGates(address: number): Region | undefined {
    const region = this.resolve(address);
    const gates = region && this.gates.get(region);
    if (region === undefined || gates === undefined) return region;
    for (const gate of gates) {
      const target = gate(region.port);
      if (target) return { ...region, port: { block: region.port.block, name: region.port.name, target } };
    }
    return region;
  }

  resolve(address: number): Region | undefined {
    const { recent } = this;
    if (recent !== undefined && address >= recent.base && address - recent.base < recent.size) return recent;
    const index = this.firstAbove(address);
    if (index === 0) return undefined;
    const region = this.sorted[index - 1];
    if (address - region.base >= region.size) return undefined;
    this.recent = region;
    return region;
  }

  /** How many of the `length` bytes from `address` are mapped before the first hole. */
  mappedLength(address: number, length: number): number {
    let done = 0;
    for (let region = this.resolve(address); region && done < length; region = this.resolve(address + done)) {
      done = region.base + region.size - address;
    }
    return Math.min(done, length);
  }

  read(address: number, size: AccessSize = 4): number {
    const region = this.require(address);
    return region.port.target.read(address - region.base + region.offset, size);
  }

  write(address: number, value: number, size: AccessSize = 4): void {
    const region = this.require(address);
    region.port.target.write(address - region.base + region.offset, value >>> 0, size);
  }

  peek(address: number, size: AccessSize = 4): number {
    const region = this.require(address);
    return region.port.target.peek(address - region.base + region.offset, size);
  }

  readBytes(address: number, into: Uint8Array): void {
    this.split(address, into, (target, offset, piece) => {
      if (target.readBytes) target.readBytes(offset, piece);
      else readPiecewise(piece, offset, (at, size) => target.read(at, size));
    });
  }

  peekBytes(address: number, into: Uint8Array): void {
    this.split(address, into, (target, offset, piece) => {
      if (target.borrow) piece.set(target.borrow(offset, piece.length));
      else readPiecewise(piece, offset, (at, size) => target.peek(at, size));
    });
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.split(address, bytes, (target, offset, piece) => {
      if (target.writeBytes) target.writeBytes(offset, piece);
      else writePiecewise(piece, offset, target);
    });
  }

  /** Reads without a copy where the target allows it. Use the result at once and never write to it. */
  borrow(address: number, length: number): Uint8Array {
    const { base, size, offset, port } = this.require(address);
    if (port.target.borrow && address + length <= base + size)
      return port.target.borrow(address - base + offset, length);
    const copy = new Uint8Array(length);
    this.readBytes(address, copy);
    return copy;
  }

  private require(address: number): Region {
    const region = this.resolve(address);
    if (region === undefined) throw BusError.unmapped(address);
    return region;
  }

  private split(
    address: number,
    bytes: Uint8Array,
    move: (target: BusTarget, offset: number, piece: Uint8Array) => void,
  ): void {
    for (let done = 0; done < bytes.length; ) {
      const { base, size, offset, port } = this.require(address + done);
      const length = Math.min(bytes.length - done, base + size - address - done);
      move(
        port.target,
        address + done - base + offset,
        length === bytes.length ? bytes : bytes.subarray(done, done + length),
      );
      done += length;
    }
  }

  private firstAbove(address: number): number {
    let low = 0;
    for (let high = this.sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.sorted[middle].base <= address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
