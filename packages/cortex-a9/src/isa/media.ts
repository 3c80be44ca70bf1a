import { Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { arm, both, type Row, thumb } from './row.js';
import { Shift, shiftByImmediate } from './shifter.js';

interface Lanes {
  readonly width: 8 | 16;
  /** Whether each lane subtracts, lowest first. */
  readonly subtracts: readonly boolean[];
  readonly exchange?: boolean;
}

const ADD16: Lanes = { width: 16, subtracts: [false, false] };
const SUB16: Lanes = { width: 16, subtracts: [true, true] };
const ASX: Lanes = { width: 16, subtracts: [true, false], exchange: true };
const SAX: Lanes = { width: 16, subtracts: [false, true], exchange: true };
const ADD8: Lanes = { width: 8, subtracts: [false, false, false, false] };
const SUB8: Lanes = { width: 8, subtracts: [true, true, true, true] };
const ARM_LANES: readonly (Lanes | undefined)[] = [ADD16, ASX, SAX, SUB16, ADD8, undefined, undefined, SUB8];
const THUMB_LANES: readonly (Lanes | undefined)[] = [ADD8, ADD16, ASX, undefined, SUB8, SUB16, SAX];

enum OverflowRule {
  Wrap,
  Saturate,
  Halve,
}

type Registers = { readonly d: number; readonly n: number; readonly m: number };

/** Limits a value to `bits` bits. */
function clamp(e: Emitter, value: Operand, bits: number, signed: boolean): Operand {
  const highest = (signed ? 2 ** (bits - 1) : 2 ** bits) - 1;
  const lowest = signed ? -highest - 1 : 0;
  const capped = e.merge(e.sub(0, e.compute(Op.Less, highest, value)), highest, value);
  return e.merge(e.sub(0, e.compute(Op.Less, value, lowest)), lowest, capped);
}

function saturate(e: Emitter, value: Operand, bits: number, signed: boolean): Operand {
  const result = clamp(e, value, bits, signed);
  e.when(e.xor(result, value), () => e.set(Slot.Saturated, 1));
  return result;
}

function saturatingSum(e: Emitter, a: Operand, b: Operand, subtract: boolean): Operand {
  const sum = subtract ? e.sub(a, b) : e.add(a, b);
  const overflowed = e.sar(e.and(e.xor(a, sum), subtract ? e.xor(a, b) : e.xor(b, sum)), 31);
  e.when(overflowed, () => e.set(Slot.Saturated, 1));
  return e.merge(overflowed, e.xor(e.sar(a, 31), 0x7fffffff), sum);
}

/** UADD8, which the C library's string functions lean on, on all four lanes at once. */
function addUnsignedBytes(e: Emitter, { d, n, m }: Registers): void {
  const [a, b] = [e.reg(n), e.reg(m)];
  const partial = e.add(e.and(a, 0x7f7f7f7f), e.and(b, 0x7f7f7f7f));
  const differing = e.xor(a, b);
  const carries = e.and(e.shr(e.or(e.and(a, b), e.and(differing, partial)), 7), 0x01010101);
  e.set(Slot.GreaterEqual, e.sub(e.shl(carries, 8), carries));
  e.setReg(d, e.xor(partial, e.and(differing, 0x80808080)));
}

function parallel(e: Emitter, f: Registers & { U: number }, lanes: Lanes | undefined, rule: number): void {
  if (!lanes || !(rule in OverflowRule)) e.undefined();
  else if (lanes === ADD8 && f.U && rule === OverflowRule.Wrap) addUnsignedBytes(e, f);
  else laneByLane(e, f, lanes, rule, !f.U);
}

function laneByLane(e: Emitter, f: Registers, lanes: Lanes, rule: OverflowRule, signed: boolean): void {
  const { width, subtracts, exchange } = lanes;
  const second = e.ror(e.reg(f.m), exchange ? 16 : 0);
  let result: Operand = 0;
  let flags: Operand = 0;
  for (const [lane, subtract] of subtracts.entries()) {
    const low = lane * width;
    const mask = (2 ** width - 1) << low;
    const a = e.extract(e.reg(f.n), low, width, signed);
    const b = e.extract(second, low, width, signed);
    let value = subtract ? e.sub(a, b) : e.add(a, b);
    if (rule === OverflowRule.Saturate) value = clamp(e, value, width, signed);
    else if (rule === OverflowRule.Halve) value = e.sar(value, 1);
    else {
      const passed = signed || subtract ? e.not(e.sar(value, 31)) : e.sub(0, e.shr(value, width));
      flags = e.or(flags, e.and(passed, mask));
    }
    result = e.or(result, e.and(e.shl(value, low), mask));
  }
  e.setReg(f.d, result);
  if (rule === OverflowRule.Wrap) e.set(Slot.GreaterEqual, flags);
}

export const mediaRows: readonly Row[] = [
  arm('0110 0Utt nnnn dddd .... ooo1 mmmm', (e, f) => parallel(e, f, ARM_LANES[f.o], f.t - 1)),
  thumb('1111 1010 1ooo nnnn 1111 dddd 0Utt mmmm', (e, f) => parallel(e, f, THUMB_LANES[f.o], f.t)),
  // SEL
  both('0110 1000 nnnn dddd .... 1011 mmmm', '1111 1010 1010 nnnn 1111 dddd 1000 mmmm', (e, f) =>
    e.setReg(f.d, e.merge(e.get(Slot.GreaterEqual), e.reg(f.n), e.reg(f.m))),
  ),
  // QADD, QSUB, QDADD, QDSUB
  both('0001 0Ds0 nnnn dddd .... 0101 mmmm', '1111 1010 1000 nnnn 1111 dddd 10sD mmmm', (e, f) => {
    const second = f.D ? saturatingSum(e, e.reg(f.n), e.reg(f.n), false) : e.reg(f.n);
    e.setReg(f.d, saturatingSum(e, e.reg(f.m), second, f.s === 1));
  }),
  // SSAT16, USAT16
  both('0110 1U10 wwww dddd .... 0011 nnnn', '1111 0.11 U010 nnnn 0000 dddd 00.. wwww', (e, f) => {
    const [low, high] = [0, 16].map((at) =>
      saturate(e, e.extract(e.reg(f.n), at, 16, true), f.w + 1 - f.U, !f.U),
    );
    e.setReg(f.d, e.merge(0xffff, low, e.shl(high, 16)));
  }),
  // SSAT, USAT
  both('0110 1U1w wwww dddd iiii iR01 nnnn', '1111 0.11 U0R0 nnnn 0iii dddd ii.w wwww', (e, f) => {
    const value = shiftByImmediate(e, e.reg(f.n), f.R ? Shift.Asr : Shift.Lsl, f.i);
    e.setReg(f.d, saturate(e, value, f.w + 1 - f.U, !f.U));
  }),
  // USAD8, USADA8
  both('0111 1000 dddd aaaa mmmm 0001 nnnn', '1111 1011 0111 nnnn aaaa dddd 0000 mmmm', (e, f) => {
    let sum = f.a === 15 ? 0 : e.reg(f.a);
    for (const low of [0, 8, 16, 24]) {
      const difference = e.sub(e.extract(e.reg(f.n), low, 8, false), e.extract(e.reg(f.m), low, 8, false));
      const sign = e.sar(difference, 31);
      sum = e.add(sum, e.sub(e.xor(difference, sign), sign));
    }
    e.setReg(f.d, sum);
  }),
].flat();
