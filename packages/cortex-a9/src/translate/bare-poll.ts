import { Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { OP_WORDS, Op } from '../ir/ops.js';
import { writesWord } from './addresses.js';
import { flowOf } from './flow.js';
import { liveThrough, writes } from './liveness.js';

/**
 * Whether a block only loads one word, tests it and branches back to itself, carrying nothing from turn to turn.
 * If it goes round once on some value, it does so again, to no effect, for as long as it loads that value.
 */
export function isBarePoll(block: Block): boolean {
  const { ops } = block;
  const { jump } = flowOf(block);
  const test = ops.length - 2 * OP_WORDS;
  if (jump?.address !== block.address || jump.context !== block.context || test < 0) return false;
  if ((ops[test] & 0xff) !== Op.SkipUnless) return false;
  let loads = 0;
  let written = 0;
  for (let at = 0; at < test; at += OP_WORDS) {
    const op = ops[at] & 0xff;
    if (op > Op.Load32) return false;
    if (writesWord(op) && ops[at + 1] > Slot.Overflow && ops[at + 1] < Slot.Temporaries) return false;
    if (op === Op.Load32) loads++;
    written |= writes(ops, at);
  }
  return loads === 1 && (written & liveThrough(block, 0)[0]) === 0;
}
