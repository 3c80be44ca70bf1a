import type { Core } from '../core/core.js';
import { type Context, Signal, type Slot } from '../core/layout.js';
import type { Op } from '../ir/ops.js';
import type { EntrySpan, Table } from '../memory/tlb.js';
import type { Block } from './block.js';
import { executeRare, multiplyHigh, passesEdge } from './rare-ops.js';

// Numbers are spelt out, and checked with `satisfies`, because an enum from another module is a property
// lookup, and a switch over those is not a jump table.
const PC = 15 satisfies Slot.Pc;
const N = 16 satisfies Slot.Negative;
const Z = 17 satisfies Slot.NonZero;
const C = 18 satisfies Slot.Carry;
const V = 19 satisfies Slot.Overflow;
const CONTEXT = 23 satisfies Slot.Context;
const BUDGET = 128 satisfies Slot.Budget;
const SIGNAL = 129 satisfies Slot.Signal;
const PLAIN = 1 satisfies EntrySpan.TwoPages;
const WRITE_TABLE = 0x100000 satisfies Table.Write;
const USER_TABLES = 0x200000 satisfies Table.User;
const USER = 2 satisfies Context.User;
const THUMB = 1 satisfies Context.Thumb;

function holds(w: Int32Array, condition: number): boolean {
  let result: boolean;
  switch (condition >> 1) {
    case 0:
      result = w[Z] === 0;
      break;
    case 1:
      result = w[C] !== 0;
      break;
    case 2:
      result = w[N] < 0;
      break;
    case 3:
      result = w[V] < 0;
      break;
    case 4:
      result = w[C] !== 0 && w[Z] !== 0;
      break;
    case 5:
      result = (w[N] ^ w[V]) >= 0;
      break;
    default:
      result = (w[N] ^ w[V]) >= 0 && w[Z] !== 0;
  }
  return result !== ((condition & 1) === 1);
}

/** Where the operations of the instruction that `at` lies in end. */
function endOfInstruction(ops: Int32Array, at: number, index: number): number {
  let end = at;
  while (end < ops.length && ((ops[end] >>> 8) & 0xff) === index) end += 4;
  return end;
}

/**
 * Executes `first` and, if `chain` is set, the blocks after it, until the budget runs out at a checkpoint,
 * a Signal is raised, or a block is reached that needs the dispatcher. Returns whether it stopped at a
 * checkpoint. After Signal.Abandon the PC is that of the abandoned instruction.
 */
export function interpret(core: Core, first: Block, chain: boolean): boolean {
  const { words: w, code } = core;
  const { view } = core.host.pool;
  const tlb = core.tlb.entries;
  const { tables } = core.port;
  let block = first;
  for (;;) {
    const { ops } = block;
    const reads = tables || (block.context & USER ? USER_TABLES : 0);
    const writes = reads + WRITE_TABLE;
    let end = ops.length;
    let executed = block.length;
    let branched = false;
    let checkpoint = false;
    for (let at = 0; at < end; at += 4) {
      const d = ops[at + 1];
      const a = ops[at + 2];
      const b = ops[at + 3];
      switch (ops[at] & 0xff) {
        case 0 satisfies Op.Move:
          w[d] = w[a];
          continue;
        case 1 satisfies Op.Add:
          w[d] = w[a] + w[b];
          continue;
        case 2 satisfies Op.Sub:
          w[d] = w[a] - w[b];
          continue;
        case 3 satisfies Op.And:
          w[d] = w[a] & w[b];
          continue;
        case 4 satisfies Op.Or:
          w[d] = w[a] | w[b];
          continue;
        case 5 satisfies Op.Xor:
          w[d] = w[a] ^ w[b];
          continue;
        case 6 satisfies Op.Shl:
          w[d] = w[a] << w[b];
          continue;
        case 7 satisfies Op.Shr:
          w[d] = w[a] >>> w[b];
          continue;
        case 8 satisfies Op.Sar:
          w[d] = w[a] >> w[b];
          continue;
        case 9 satisfies Op.Ror:
          w[d] = (w[a] >>> w[b]) | (w[a] << -w[b]);
          continue;
        case 10 satisfies Op.Mul:
          w[d] = Math.imul(w[a], w[b]);
          continue;
        case 11 satisfies Op.MulHighUnsigned:
          w[d] = multiplyHigh(w[a], w[b], false);
          continue;
        case 12 satisfies Op.MulHighSigned:
          w[d] = multiplyHigh(w[a], w[b], true);
          continue;
        case 13 satisfies Op.Equal:
          w[d] = w[a] === w[b] ? 1 : 0;
          continue;
        case 14 satisfies Op.Below:
          w[d] = w[a] >>> 0 < w[b] >>> 0 ? 1 : 0;
          continue;
        case 15 satisfies Op.Less:
          w[d] = w[a] < w[b] ? 1 : 0;
          continue;
        case 16 satisfies Op.Clz:
          w[d] = Math.clz32(w[a]);
          continue;
        case 17 satisfies Op.AddFlags:
        case 19 satisfies Op.AddCarryFlags: {
          const x = w[a];
          const y = w[b];
          const sum = (x + y + ((ops[at] & 0xff) === (19 satisfies Op.AddCarryFlags) ? w[C] : 0)) | 0;
          w[C] = ((x & y) | ((x | y) & ~sum)) >>> 31;
          w[V] = (x ^ sum) & (y ^ sum);
          w[d] = w[N] = w[Z] = sum;
          continue;
        }
        case 18 satisfies Op.SubFlags: {
          const x = w[a];
          const y = w[b];
          const difference = (x - y) | 0;
          w[C] = x >>> 0 >= y >>> 0 ? 1 : 0;
          w[V] = (x ^ y) & (x ^ difference);
          w[d] = w[N] = w[Z] = difference;
          continue;
        }
        case 20 satisfies Op.TestFlags:
          w[N] = w[Z] = w[a];
          continue;
        case 21 satisfies Op.Load32:
        case 22 satisfies Op.Load16:
        case 23 satisfies Op.Load8:
        case 24 satisfies Op.LoadSigned16:
        case 25 satisfies Op.LoadSigned8: {
          const address = (w[a] + w[b]) | 0;
          const entry = tlb[reads + (address >>> 12)];
          if ((entry & PLAIN) === 0 && (entry === 0 || !passesEdge(core, block, ops[at], address, entry)))
            break;
          const host = (address + (entry & ~0xfff)) | 0;
          const op = ops[at] & 0xff;
          if (op === (21 satisfies Op.Load32)) w[d] = view.getInt32(host, true);
          else if (op === (23 satisfies Op.Load8)) w[d] = view.getUint8(host);
          else if (op === (22 satisfies Op.Load16)) w[d] = view.getUint16(host, true);
          else w[d] = op === (25 satisfies Op.LoadSigned8) ? view.getInt8(host) : view.getInt16(host, true);
          continue;
        }
        case 26 satisfies Op.Load64: {
          const address = (w[a] + w[b]) | 0;
          const entry = tlb[reads + (address >>> 12)];
          if ((entry & PLAIN) === 0 && (entry === 0 || !passesEdge(core, block, ops[at], address, entry)))
            break;
          const host = (address + (entry & ~0xfff)) | 0;
          w[d] = view.getInt32(host, true);
          w[d + 1] = view.getInt32(host + 4, true);
          continue;
        }
        case 27 satisfies Op.Store32:
        case 28 satisfies Op.Store16:
        case 29 satisfies Op.Store8:
        case 30 satisfies Op.Store64: {
          const address = (w[a] + w[b]) | 0;
          const entry = tlb[writes + (address >>> 12)];
          if ((entry & PLAIN) === 0 && (entry === 0 || !passesEdge(core, block, ops[at], address, entry)))
            break;
          const host = (address + (entry & ~0xfff)) | 0;
          const op = ops[at] & 0xff;
          if (op === (29 satisfies Op.Store8)) view.setInt8(host, w[d]);
          else if (op === (28 satisfies Op.Store16)) view.setInt16(host, w[d], true);
          else view.setInt32(host, w[d], true);
          if (op === (30 satisfies Op.Store64)) view.setInt32(host + 4, w[d + 1], true);
          continue;
        }
        case 31 satisfies Op.CheckAlignment:
          if ((w[a] & w[b]) !== 0) break;
          continue;
        case 32 satisfies Op.SkipUnless:
          if (!holds(w, a)) at += d;
          continue;
        case 33 satisfies Op.SkipIfZero:
          if (w[a] === 0) at += d;
          continue;
        case 34 satisfies Op.Jump:
          w[PC] = d;
          w[CONTEXT] = (block.context & 0xfe) | a;
          branched = true;
          checkpoint = b === 1;
          continue;
        case 35 satisfies Op.JumpIndirect:
          w[CONTEXT] = (block.context & 0xfe) | (w[a] & THUMB);
          w[PC] = w[a] & (w[a] & THUMB ? ~1 : ~3);
          branched = checkpoint = true;
          continue;
        case 37 satisfies Op.System:
          branched = checkpoint = true;
          break;
        case 38 satisfies Op.Move64:
          w[d] = w[a];
          w[d + 1] = w[a + 1];
          continue;
        case 39 satisfies Op.Float:
          if (core.fpu.executeOrdinary(ops[at] >>> 16, d, a, b)) continue;
      }
      const index = (ops[at] >>> 8) & 0xff;
      executeRare(core, block, at, index);
      if (w[SIGNAL] === 0) continue;
      if (w[SIGNAL] & Signal.Abandon) {
        w[PC] = block.addresses[index];
        w[CONTEXT] = block.contexts[index];
        w[BUDGET] -= index;
        return false;
      }
      executed = index + 1;
      end = endOfInstruction(ops, at, index);
    }

    w[BUDGET] -= executed;
    block.runs = (block.runs + 1) & 0x3fffffff;
    if (!branched) {
      w[PC] = block.addresses[executed];
      w[CONTEXT] = block.contexts[executed];
      checkpoint = (w[PC] ^ block.address) >>> 12 !== 0;
    }
    if (!chain || w[SIGNAL] !== 0 || (checkpoint && w[BUDGET] <= 0)) return checkpoint;
    let next = branched ? block.taken : block.following;
    if (next === undefined || next.address !== w[PC] || next.context !== w[CONTEXT] || !next.valid) {
      next = code.find(w[PC], w[CONTEXT]);
      if (branched) {
        block.taken = next;
        block.noteTarget(next);
      } else block.following = next;
    }
    if (next.region !== undefined || next.runs >= next.hotAt || next.breakpoint) return checkpoint;
    block = next;
  }
}
