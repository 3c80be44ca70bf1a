import type { Command } from './commands.js';
import type { Part } from './part.js';
import { Bit, fieldOf } from './roles.js';

export interface FlashRange {
  readonly address: number;
  readonly length: number;
}

const SMALL_SECTOR = 4096;
const MOST_SMALL_SECTORS = 8;

export function intersects(range: FlashRange, address: number, length: number): boolean {
  return address < range.address + range.length && range.address < address + length;
}

/** The range that the BP, TB, SEC and CMP bits protect. */
export function blockRange({ description, size, file }: Part, bits: Uint8Array): FlashRange {
  const level = fieldOf(bits, Bit.BP0, 4);
  let length = 0;
  if (level > 0) {
    const highest = file.has(Bit.BP3) ? 15 : file.has(Bit.BP2) ? 7 : file.has(Bit.BP1) ? 3 : 1;
    length = Math.min((description.protection?.blockUnit ?? 0) * 2 ** (level - 1), size);
    if (level === highest) length = size;
    else if (bits[Bit.SEC] && (level < 6 || length < size))
      length = SMALL_SECTOR * Math.min(2 ** (level - 1), MOST_SMALL_SECTORS);
  }
  if (bits[Bit.CMP]) length = size - length;
  const atBottom = bits[Bit.TB] !== bits[Bit.CMP] || length === 0;
  return { address: atBottom ? 0 : size - length, length };
}

/** The range under the same sector lock as `address`. */
export function lockRange({ description, size, kind }: Part, address: number): FlashRange {
  const { lockSize = size, edgeLockSize = lockSize } = description.protection ?? {};
  const atEdge = address < lockSize || (address >= size - lockSize && kind !== 'dataflash');
  // DataFlash splits its first sector in two: 0a, of one block, and 0b.
  if (kind === 'dataflash' && atEdge && address >= edgeLockSize)
    return { address: edgeLockSize, length: lockSize - edgeLockSize };
  const length = atEdge ? edgeLockSize : lockSize;
  return { address: address - (address % length), length };
}

/** What an erase command given `address` clears. */
export function eraseRange(part: Part, { spec }: Command, address: number): FlashRange {
  const { size = part.size, splitAt } = spec;
  if (splitAt === undefined || address >= size) return { address: address - (address % size), length: size };
  return address < splitAt ? { address: 0, length: splitAt } : { address: splitAt, length: size - splitAt };
}
