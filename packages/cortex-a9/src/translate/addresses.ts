import { Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { OP_WORDS, Op } from '../ir/ops.js';

/** Some word that is unknown until run time, plus a constant. Constants themselves have the root 0. */
export interface Sum {
  readonly root: number;
  readonly offset: number;
}

export const isAccess = (op: Op): boolean => op >= Op.Load32 && op <= Op.Store64;
export const isStore = (op: Op): boolean => op >= Op.Store32 && op <= Op.Store64;

/** Whether an operation's `d` is a word that it writes. */
export function writesWord(op: Op): boolean {
  return op <= Op.AddCarryFlags || (op >= Op.Load32 && op < Op.Load64) || op === Op.Call;
}

/**
 * The address of each access and alignment check in a block, by its position, so that those that lie a
 * known distance apart can share one look at the TLB.
 */
export function analyseAddresses({ ops }: Block, words: Int32Array): Map<number, Sum> {
  const addresses = new Map<number, Sum>();
  const known = new Map<number, Sum>();
  let roots = 0;
  let conditionalUntil = 0;
  const unknown = (): Sum => ({ root: ++roots, offset: 0 });
  const sumOf = (slot: number): Sum => {
    if (slot >= Slot.Constants) return { root: 0, offset: words[slot] };
    if (slot > Slot.Lr && slot < Slot.Temporaries) return unknown();
    if (!known.has(slot)) known.set(slot, unknown());
    return known.get(slot) as Sum;
  };
  const add = (a: Sum, b: Sum): Sum =>
    a.root !== 0 && b.root !== 0 ? unknown() : { root: a.root + b.root, offset: (a.offset + b.offset) | 0 };
  for (let at = 0; at < ops.length; at += OP_WORDS) {
    const [op, d, a, b] = [ops[at] & 0xff, ops[at + 1], ops[at + 2], ops[at + 3]];
    if (op === Op.SkipUnless || op === Op.SkipIfZero)
      conditionalUntil = Math.max(conditionalUntil, at + OP_WORDS + d);
    else if (op === Op.CheckAlignment) addresses.set(at, sumOf(a));
    else if (isAccess(op)) addresses.set(at, add(sumOf(a), sumOf(b)));
    if (!writesWord(op)) continue;
    if (at < conditionalUntil && d < Slot.Temporaries) known.delete(d);
    else if (op === Op.Move) known.set(d, sumOf(a));
    else known.set(d, op === Op.Add || op === Op.AddFlags ? add(sumOf(a), sumOf(b)) : unknown());
  }
  return addresses;
}
