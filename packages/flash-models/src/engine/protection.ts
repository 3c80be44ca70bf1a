import { hex } from '@zynqsim/core-bus';
import { blockRange, type FlashRange, intersects } from '../description/ranges.js';
import { Bit } from '../description/roles.js';
import type { ProtectionDescription } from '../description/types.js';
import { ERASED } from '../storage/sparse.js';
import type { Core } from './core.js';

export const LOCKED = 1;
/** The lock cannot be changed until a reset. */
export const LOCK_HELD = 2;

export function describeRange(address: number, length: number): string {
  return length === 1 ? hex(address, 6) : `${hex(address, 6)}-${hex(address + length - 1, 6)}`;
}

/** Which parts of the array refuse writes: by the BP bits, by sector locks, and by lockdown. */
export class Protection {
  /** One for each piece of `grain` bytes. */
  readonly locks: Uint8Array;
  readonly spec: ProtectionDescription;
  private readonly grain: number;
  private readonly hasLockdown: boolean;
  private readonly chosenByWps: boolean;

  constructor(private readonly core: Core) {
    const { description, size, file, commands } = core.part;
    this.spec = description.protection ?? {};
    this.grain = this.spec.edgeLockSize ?? this.spec.lockSize ?? size;
    this.locks = new Uint8Array(size / this.grain);
    this.hasLockdown = commands.some((command) => command?.action === 'read-lockdown');
    this.chosenByWps = file.has(Bit.WPS);
  }

  /** What protects any of the range, in words, or undefined if it can be written. */
  obstacle(address: number, length: number): string | undefined {
    const { bits, part } = this.core;
    if (!bits[Bit.WPS]) {
      const range = blockRange(part, bits);
      if (intersects(range, address, length))
        return `the block-protect bits cover ${describeRange(range.address, range.length)}`;
    }
    if (this.spec.lockSize === undefined) return undefined;
    const locksCount = !this.chosenByWps || bits[Bit.WPS];
    for (let piece = Math.floor(address / this.grain); piece * this.grain < address + length; piece++) {
      const start = piece * this.grain;
      if (this.hasLockdown && this.isLockedDown(start))
        return `the sector at ${hex(start, 6)} is locked down for ever`;
      if (locksCount && this.isLocked(start)) {
        const habit = this.spec.lockedAtReset ? ', as every sector is at power-up' : '';
        return `the sector at ${hex(start, 6)} is protected${habit}`;
      }
    }
    return undefined;
  }

  /** The index of the lock that covers `address`. */
  pieceOf(address: number): number {
    return Math.floor(address / this.grain);
  }

  setLocks({ address, length }: FlashRange, value: number): void {
    const { locks, core } = this;
    locks.fill(value, address / this.grain, (address + length) / this.grain);
    core.bits[Bit.SWP0] = Number(locks.includes(LOCKED));
    core.bits[Bit.SWP1] = Number(!locks.includes(0));
  }

  isLockedDown(address: number): boolean {
    return this.core.cells.areas.lockdown.byte(this.pieceOf(address)) !== ERASED;
  }

  private isLocked(address: number): boolean {
    const { part, bits, cells } = this.core;
    if (part.kind !== 'dataflash') return (this.locks[this.pieceOf(address)] & LOCKED) !== 0;
    if (!bits[Bit.PROTECT] && bits[Bit.WPP]) return false;
    const sector = Math.floor(address / (this.spec.lockSize ?? part.size));
    const mask = sector > 0 ? 0xff : address < this.grain ? 0xc0 : 0x30;
    return (cells.areas.protection.byte(sector) & mask) !== 0;
  }
}
