import { Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { OP_WORDS, Op } from '../ir/ops.js';
import { isStore, writesWord } from './addresses.js';
import type { Node } from './graph.js';

// Sets of r0 to r14 and the four flags, as a bit for each slot.

export const bitOf = (slot: number): number => (slot <= Slot.Overflow ? 1 << slot : 0);

const N = bitOf(Slot.Negative);
const Z = bitOf(Slot.NonZero);
const C = bitOf(Slot.Carry);
const V = bitOf(Slot.Overflow);
export const FLAGS: number = N | Z | C | V;
/** By condition code / 2. */
const TESTED: readonly number[] = [Z, C, N, V, C | Z, N | V, N | Z | V];

function reads(ops: Int32Array, at: number): number {
  const op = ops[at] & 0xff;
  if (op === Op.SkipUnless) return TESTED[ops[at + 2] >> 1];
  if (op === Op.Jump || op === Op.Float || op === Op.Move64) return 0;
  const second = op === Op.Move || op === Op.SkipIfZero || op === Op.JumpIndirect ? 0 : bitOf(ops[at + 3]);
  return (
    bitOf(ops[at + 2]) | second | (isStore(op) ? bitOf(ops[at + 1]) : 0) | (op === Op.AddCarryFlags ? C : 0)
  );
}

export function writes(ops: Int32Array, at: number): number {
  const op = ops[at] & 0xff;
  if (op === Op.TestFlags) return N | Z;
  return (
    (writesWord(op) ? bitOf(ops[at + 1]) : 0) | (op >= Op.AddFlags && op <= Op.AddCarryFlags ? FLAGS : 0)
  );
}

/** What is needed before each operation of a block, and last of all after it, given what is needed then. */
export function liveThrough({ ops }: Block, liveOut: number): Int32Array {
  const count = ops.length / OP_WORDS;
  const live = new Int32Array(count + 1);
  live[count] = liveOut;
  for (let index = count - 1; index >= 0; index--) {
    const at = index * OP_WORDS;
    const op = ops[at] & 0xff;
    live[index] = (live[index + 1] & ~writes(ops, at)) | reads(ops, at);
    if (op !== Op.SkipUnless && op !== Op.SkipIfZero) continue;
    // A skipped instruction leaves its destination as it was, which a select must read.
    const last = at + ops[at + 1];
    live[index] |= live[last / OP_WORDS + 1] | (last > at ? writes(ops, last) & ~FLAGS : 0);
  }
  return live;
}

/** Sets each node's `liveIn` and `liveOut`. Leaving the region needs nothing, since memory is kept up to date. */
export function findLiveness(nodes: readonly Node[]): void {
  const summaries = nodes.toReversed().map((node) => ({
    node,
    successors: node.successors,
    needed: liveThrough(node.body, 0)[0],
    passed: liveThrough(node.body, -1)[0],
  }));
  for (let changed = true; changed; ) {
    changed = false;
    for (const { node, successors, needed, passed } of summaries) {
      node.liveOut = successors.reduce((live, next) => live | next.liveIn, 0);
      const liveIn = needed | (node.liveOut & passed);
      changed ||= liveIn !== node.liveIn;
      node.liveIn = liveIn;
    }
  }
}
