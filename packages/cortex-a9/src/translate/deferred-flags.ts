import { Slot } from '../core/layout.js';

// Translated code records how the flags were set, which is cheaper than working them out, and is rarely
// needed. Slot.FlagSources has a byte for each Group that says where to find it.

export enum Source {
  /** In its own slot. */
  Own = 0,
  /** From Slot.FlagOperands. */
  Difference = 1,
  Sum = 2,
  /** N and Z both follow from the word in N's slot. */
  Tested = 3,
}

export enum Group {
  NegativeAndZero = 0,
  Carry = 1,
  Overflow = 2,
}

/** Puts the flags back in their own slots, as everything but translated code expects them. */
export function settleFlags(w: Int32Array): void {
  const sources = w[Slot.FlagSources];
  if (sources === 0) return;
  w[Slot.FlagSources] = 0;
  const x = w[Slot.FlagOperands];
  const y = w[Slot.FlagOperands + 1];
  const sum = (x + y) | 0;
  const difference = (x - y) | 0;
  const result = sources & 0xff;
  const carry = (sources >>> 8) & 0xff;
  const overflow = sources >>> 16;
  if (result === Source.Tested) w[Slot.NonZero] = w[Slot.Negative];
  else if (result !== Source.Own)
    w[Slot.NonZero] = w[Slot.Negative] = result === Source.Sum ? sum : difference;
  if (carry !== Source.Own)
    w[Slot.Carry] = Number(carry === Source.Sum ? sum >>> 0 < x >>> 0 : x >>> 0 >= y >>> 0);
  if (overflow !== Source.Own)
    w[Slot.Overflow] = overflow === Source.Sum ? (x ^ sum) & (y ^ sum) : (x ^ y) & (x ^ difference);
}
