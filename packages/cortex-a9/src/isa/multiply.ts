import { Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { arm, both, type Row, thumb } from './row.js';

type Long = readonly [low: Operand, high: Operand];
type Factors = { readonly n: number; readonly m: number };

/** An accumulator of 15 means none. */
const NO_ACCUMULATOR = 15;

function product(e: Emitter, { n, m }: Factors): Operand {
  return e.compute(Op.Mul, e.reg(n), e.reg(m));
}

function longProduct(e: Emitter, a: Operand, b: Operand, signed: boolean): Long {
  return [e.compute(Op.Mul, a, b), e.compute(signed ? Op.MulHighSigned : Op.MulHighUnsigned, a, b)];
}

function addLong(e: Emitter, a: Long, b: Long): Long {
  const low = e.add(a[0], b[0]);
  return [low, e.add(e.add(a[1], b[1]), e.compute(Op.Below, low, a[0]))];
}

function widen(e: Emitter, value: Operand): Long {
  return [value, e.sar(value, 31)];
}

function setLong(e: Emitter, { l, h }: { l: number; h: number }, [low, high]: Long): void {
  e.setReg(l, low);
  e.setReg(h, high);
}

function half(e: Emitter, register: number, top: number): Operand {
  return e.extract(e.reg(register), top * 16, 16, true);
}

function halfProduct(e: Emitter, { n, m }: Factors, topN: number, topM: number): Operand {
  return e.compute(Op.Mul, half(e, n, topN), half(e, m, topM));
}

/** The sum or difference of the two products of halves, which needs 33 bits. */
function dualProduct(e: Emitter, f: Factors & { X: number; s: number }): Long {
  const second = halfProduct(e, f, 1, 1 - f.X);
  return addLong(e, widen(e, halfProduct(e, f, 0, f.X)), widen(e, f.s ? e.sub(0, second) : second));
}

/** Adds the accumulator, and sets Q if the sum does not fit in 32 bits. */
function accumulate(e: Emitter, d: number, value: Long, accumulator: number): void {
  const [low, high] =
    accumulator === NO_ACCUMULATOR ? value : addLong(e, value, widen(e, e.reg(accumulator)));
  e.when(e.xor(high, e.sar(low, 31)), () => e.set(Slot.Saturated, 1));
  e.setReg(d, low);
}

function multiply(e: Emitter, d: number, result: Operand, setFlags: boolean): void {
  e.setReg(d, result);
  if (setFlags) e.testFlags(result);
}

function multiplyLong(
  e: Emitter,
  f: Factors & { l: number; h: number; s: number; A: number },
  flags: boolean,
): void {
  const plain = longProduct(e, e.reg(f.n), e.reg(f.m), f.s === 1);
  const result = f.A ? addLong(e, plain, [e.reg(f.l), e.reg(f.h)]) : plain;
  if (flags) {
    e.set(Slot.Negative, e.copy(result[1]));
    e.set(Slot.NonZero, e.or(result[0], result[1]));
  }
  setLong(e, f, result);
}

function multiplyHalves(
  e: Emitter,
  f: Factors & { d: number; N: number; M: number },
  accumulator: number,
): void {
  const value = halfProduct(e, f, f.N, f.M);
  if (accumulator === NO_ACCUMULATOR) e.setReg(f.d, value);
  else accumulate(e, f.d, widen(e, value), accumulator);
}

function multiplyWordByHalf(e: Emitter, f: Factors & { d: number; M: number }, accumulator: number): void {
  const value = e.compute(Op.MulHighSigned, e.reg(f.n), e.shl(half(e, f.m, f.M), 16));
  accumulate(e, f.d, widen(e, value), accumulator);
}

function multiplyTop(e: Emitter, f: Factors & { d: number; a: number; R: number }, subtract: boolean): void {
  let value = longProduct(e, e.reg(f.n), e.reg(f.m), true);
  if (subtract) value = addLong(e, [e.not(value[0]), e.not(value[1])], [1, 0]);
  e.setReg(f.d, addLong(e, value, [f.R << 31, f.a === NO_ACCUMULATOR ? 0 : e.reg(f.a)])[1]);
}

export const multiplyRows: readonly Row[] = [
  // MUL, MLA, MLS
  arm('0000 00AS dddd aaaa mmmm 1001 nnnn', (e, f) =>
    multiply(e, f.d, e.add(product(e, f), f.A ? e.reg(f.a) : 0), f.S === 1),
  ),
  thumb('1111 1011 0000 nnnn aaaa dddd 0000 mmmm', (e, f) =>
    e.setReg(f.d, e.add(product(e, f), f.a === NO_ACCUMULATOR ? 0 : e.reg(f.a))),
  ),
  thumb('0100 0011 01nn nmmm', (e, f) => multiply(e, f.m, product(e, f), !e.inItBlock)),
  both('0000 0110 dddd aaaa mmmm 1001 nnnn', '1111 1011 0000 nnnn aaaa dddd 0001 mmmm', (e, f) =>
    e.setReg(f.d, e.sub(e.reg(f.a), product(e, f))),
  ),
  // UMULL, UMLAL, SMULL, SMLAL
  arm('0000 1sAS hhhh llll mmmm 1001 nnnn', (e, f) => multiplyLong(e, f, f.S === 1)),
  thumb('1111 1011 1Au0 nnnn llll hhhh 0000 mmmm', (e, f) => multiplyLong(e, { ...f, s: 1 - f.u }, false)),
  // UMAAL
  both('0000 0100 hhhh llll mmmm 1001 nnnn', '1111 1011 1110 nnnn llll hhhh 0110 mmmm', (e, f) => {
    const partial = addLong(e, longProduct(e, e.reg(f.n), e.reg(f.m), false), [e.reg(f.l), 0]);
    setLong(e, f, addLong(e, partial, [e.reg(f.h), 0]));
  }),
  // SMLAxy, SMULxy
  both('0001 0000 dddd aaaa mmmm 1MN0 nnnn', '1111 1011 0001 nnnn aaaa dddd 00NM mmmm', (e, f) =>
    multiplyHalves(e, f, f.a),
  ),
  arm('0001 0110 dddd .... mmmm 1MN0 nnnn', (e, f) => multiplyHalves(e, f, NO_ACCUMULATOR)),
  // SMLAWy, SMULWy
  both('0001 0010 dddd aaaa mmmm 1M00 nnnn', '1111 1011 0011 nnnn aaaa dddd 000M mmmm', (e, f) =>
    multiplyWordByHalf(e, f, f.a),
  ),
  arm('0001 0010 dddd .... mmmm 1M10 nnnn', (e, f) => multiplyWordByHalf(e, f, NO_ACCUMULATOR)),
  // SMLALxy
  both('0001 0100 hhhh llll mmmm 1MN0 nnnn', '1111 1011 1100 nnnn llll hhhh 10NM mmmm', (e, f) =>
    setLong(e, f, addLong(e, widen(e, halfProduct(e, f, f.N, f.M)), [e.reg(f.l), e.reg(f.h)])),
  ),
  // SMLAD, SMUAD; SMLSD, SMUSD
  both('0111 0000 dddd aaaa mmmm 00X1 nnnn', '1111 1011 0010 nnnn aaaa dddd 000X mmmm', (e, f) =>
    accumulate(e, f.d, dualProduct(e, { ...f, s: 0 }), f.a),
  ),
  both('0111 0000 dddd aaaa mmmm 01X1 nnnn', '1111 1011 0100 nnnn aaaa dddd 000X mmmm', (e, f) =>
    accumulate(e, f.d, dualProduct(e, { ...f, s: 1 }), f.a),
  ),
  // SMLALD, SMLSLD
  both('0111 0100 hhhh llll mmmm 0sX1 nnnn', '1111 1011 110s nnnn llll hhhh 110X mmmm', (e, f) =>
    setLong(e, f, addLong(e, dualProduct(e, f), [e.reg(f.l), e.reg(f.h)])),
  ),
  // SMMLA, SMMUL; SMMLS
  both('0111 0101 dddd aaaa mmmm 00R1 nnnn', '1111 1011 0101 nnnn aaaa dddd 000R mmmm', (e, f) =>
    multiplyTop(e, f, false),
  ),
  both('0111 0101 dddd aaaa mmmm 11R1 nnnn', '1111 1011 0110 nnnn aaaa dddd 000R mmmm', (e, f) =>
    multiplyTop(e, f, true),
  ),
  both('0111 00.1 .... 1111 .... 0001 ....', '1111 1011 10.1 .... 1111 .... 1111 ....', (e) =>
    e.undefined('is a hardware divide, which the Cortex-A9 lacks; compile with -mcpu=cortex-a9'),
  ),
].flat();
