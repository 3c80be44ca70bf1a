import type { ChosenTear, FlashChip } from '@zynqsim/flash-models';
import type { Change } from './setup.js';

/** Bits from the start of an operation. With two parallel chips, their bytes alternate. */
export type BitRange = Pick<ChosenTear, 'from' | 'to'>;

/** The share of a tear that falls to one of the `count` chips of an operation. */
export function shareOfTear(tear: ChosenTear, index: number, count: number): ChosenTear {
  const own = (bit: number): number =>
    8 * Math.floor(bit / (8 * count)) + Math.min(Math.max((bit % (8 * count)) - 8 * index, 0), 8);
  return { changed: tear.changed, from: own(tear.from), to: own(tear.to) };
}

/** The bits that an operation would change in the chips as they are now. */
export class ChangingBits {
  /** From the first to the last. Undefined if it would change none. */
  readonly span: BitRange | undefined;
  private readonly mask: Uint8Array;
  /** The byte of the operation at which `mask` begins, since an erase may be mostly of erased space. */
  private readonly base: number;

  constructor(chips: readonly FlashChip[], change: Change) {
    const { length: count } = change;
    const pieces = change.flatMap(({ chip, operation }, index) =>
      chips[chip]
        .changedBits(operation)
        .map(({ address, bytes }) => ({ at: count * (address - operation.address) + index, bytes })),
    );
    const end = pieces.reduce((most, { at, bytes }) => Math.max(most, at + count * bytes.length), 0);
    this.base = pieces.reduce((least, { at }) => Math.min(least, at), end);
    this.mask = new Uint8Array(end - this.base);
    for (const { at, bytes } of pieces)
      for (let index = 0; index < bytes.length; index++)
        this.mask[at - this.base + count * index] = bytes[index];
    this.span = this.trim({ from: 8 * this.base, to: 8 * end });
  }

  /** The range from its first changing bit to its last. Undefined if it has none. */
  trim(range: BitRange): BitRange | undefined {
    let { from, to } = range;
    while (from < to && !this.changes(from)) from += from % 8 === 0 && this.byteAt(from) === 0 ? 8 : 1;
    while (from < to && !this.changes(to - 1)) to -= to % 8 === 0 && this.byteAt(to - 1) === 0 ? 8 : 1;
    return from < to ? { from, to } : undefined;
  }

  /** Splits a trimmed range at the roundest boundary in it, so that fields stay whole for as long as they can. */
  halves({ from, to }: BitRange): BitRange[] {
    if (to - from < 2) return [];
    let size = 2 ** Math.ceil(Math.log2(to));
    while (Math.floor(from / size) === Math.floor((to - 1) / size)) size /= 2;
    return this.split({ from, to }, size * Math.floor((to - 1) / size));
  }

  split({ from, to }: BitRange, at: number): BitRange[] {
    return [this.trim({ from, to: at }), this.trim({ from: at, to })].filter((part) => part !== undefined);
  }

  private byteAt(bit: number): number {
    return this.mask[Math.floor(bit / 8) - this.base] ?? 0;
  }

  private changes(bit: number): boolean {
    return ((this.byteAt(bit) >> (bit % 8)) & 1) === 1;
  }
}
