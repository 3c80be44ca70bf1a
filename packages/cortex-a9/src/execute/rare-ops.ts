import type { Core } from '../core/core.js';
import { Signal, Slot } from '../core/layout.js';
import type { Width } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { FaultStatus } from '../memory/mmu.js';
import { type Block, Coverage } from './block.js';

/** The top word of a 64-bit product. */
export function multiplyHigh(a: number, b: number, signed: boolean): number {
  const product = signed ? a * b : (a >>> 0) * (b >>> 0);
  // The double is off by far less than 2^31, so taking away the exact low word leaves no doubt.
  return Math.round((product - (Math.imul(a, b) >>> 0)) / 2 ** 32) | 0;
}

/** By Op, from Load32 to Store64. */
const WIDTHS: readonly Width[] = [4, 2, 1, 2, 1, 4, 4, 2, 1, 4];

export function widthOf(transfer: Op): Width {
  return WIDTHS[transfer - Op.Load32];
}

/** Whether an access can go ahead on a TLB entry of EntrySpan.OnePage. `word` is its operation's first. */
export function passesEdge(core: Core, block: Block, word: number, address: number, entry: number): boolean {
  const op = word & 0xff;
  const size = op === Op.Load64 || op === Op.Store64 ? 8 : WIDTHS[op - Op.Load32];
  if ((address & (size - 1)) !== 0) return false;
  const host = (address + (entry & ~0xfff)) | 0;
  const { watch } = core.host;
  if (op >= Op.Store32 && (watch.covers(host) || watch.covers(host + size - 1))) return false;
  block.needs((word >>> 8) & 0xff, Coverage.EdgeCases);
  return true;
}

function abandoned(core: Core): boolean {
  return (core.words[Slot.Signal] & Signal.Abandon) !== 0;
}

/** A load of up to a word through the core's port, extended as `op` says. */
export function loadSlowly(core: Core, op: Op, address: number): number {
  const value = core.port.load(address, WIDTHS[op - Op.Load32]);
  return op === Op.LoadSigned8 ? (value << 24) >> 24 : op === Op.LoadSigned16 ? (value << 16) >> 16 : value;
}

export function storeSlowly(core: Core, op: Op, address: number, value: number): void {
  core.port.store(address, WIDTHS[op - Op.Load32], value);
}

/** Load64 or Store64 of the slots from `slot`. */
export function transferDoubleSlowly(core: Core, op: Op, address: number, slot: number): void {
  for (let word = 0; word < 2 && !abandoned(core); word++) {
    const at = (address + 4 * word) | 0;
    if (op === Op.Store64) core.port.store(at, 4, core.words[slot + word]);
    else {
      const value = core.port.load(at, 4);
      if (!abandoned(core)) core.words[slot + word] = value;
    }
  }
}

/** Executes an operation that may reach outside the core, with the PC and the time at its instruction. */
export function executeRare(core: Core, block: Block, at: number, index: number): void {
  const { words: w, memory } = core;
  const { ops } = block;
  const op = ops[at] & 0xff;
  const d = ops[at + 1];
  const a = w[ops[at + 2]];
  const b = w[ops[at + 3]];
  if (op === Op.Float) {
    core.fpu.execute(ops[at] >>> 16, d, ops[at + 2], ops[at + 3]);
    return;
  }
  memory.needed = Coverage.RamLikeCode;
  w[Slot.Budget] -= index;
  w[Slot.Pc] = block.addresses[index];
  if (op === Op.System) {
    w[Slot.Pc] = block.addresses[index + 1];
    w[Slot.Context] = block.contexts[index + 1];
    block.helpers[ops[at] >>> 16](core, a, b);
  } else if (op === Op.CheckAlignment) core.exceptions.dataAbort(a, FaultStatus.Alignment, d === 1);
  else if (op === Op.Load64 || op === Op.Store64) transferDoubleSlowly(core, op, (a + b) | 0, d);
  else if (op >= Op.Store32 && op <= Op.Store8) storeSlowly(core, op, (a + b) | 0, w[d]);
  else {
    const value =
      op === Op.Call ? block.helpers[ops[at] >>> 16](core, a, b) : loadSlowly(core, op, (a + b) | 0);
    if (!abandoned(core)) w[d] = value as number;
  }
  w[Slot.Budget] += index;
  block.needs(index, memory.needed);
}
