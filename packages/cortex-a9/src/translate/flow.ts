import { Context, Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { OP_WORDS, Op } from '../ir/ops.js';

/** How control leaves a block. */
export interface Flow {
  /** The target of a direct branch, and whether that is a checkpoint. */
  readonly jump?: { readonly address: number; readonly context: number; readonly backward: boolean };
  readonly indirect: boolean;
  readonly calls: boolean;
  readonly returns: boolean;
  readonly system: boolean;
  /** It can run off its end. */
  readonly continues: boolean;
}

/** Reads it from the operations of the last instruction. Calls and returns are guesses that only affect speed. */
export function flowOf({ ops, length, context }: Block): Flow {
  let jump: Flow['jump'];
  let [indirect, links, conditional, pops, system] = [false, false, false, false, false];
  for (let at = 0; at < ops.length; at += OP_WORDS) {
    if (((ops[at] >>> 8) & 0xff) !== length - 1) continue;
    const op = ops[at] & 0xff;
    const a = ops[at + 2];
    if (op === Op.Jump)
      jump = {
        address: ops[at + 1],
        context: (context & ~(Context.ItMask | Context.Thumb)) | a,
        backward: ops[at + 3] === 1,
      };
    indirect ||= op === Op.JumpIndirect;
    system ||= op === Op.System;
    links ||= op === Op.Move && ops[at + 1] === Slot.Lr && a >= Slot.Constants;
    conditional ||= op === Op.SkipUnless || op === Op.SkipIfZero;
    pops ||=
      (op === Op.Load32 && a === Slot.Sp) || ((op === Op.JumpIndirect || op === Op.Or) && a === Slot.Lr);
  }
  const branches = jump !== undefined || indirect;
  return {
    jump,
    indirect,
    system,
    calls: branches && links,
    returns: indirect && pops && !links,
    continues: conditional || !(branches || system),
  };
}
