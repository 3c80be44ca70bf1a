import { Context, Slot } from '../core/layout.js';
import { DOUBLE, type Format, SINGLE } from '../float/format.js';
import type { Emitter } from '../ir/emitter.js';
import { FloatOp } from '../ir/ops.js';
import { coprocessor, type Fields, type Row } from './row.js';

/** The slot of a register that is encoded as four bits and one more. */
export function vfpSlot(double: number, four: number, one: number): number {
  return Slot.Vfp + (double ? ((one << 4) | four) * 2 : (four << 1) | one);
}

/** A row that is undefined while the VFP is off. */
export function vfp<const Pattern extends string>(
  pattern: Pattern,
  semantics: (e: Emitter, fields: Fields<Pattern>) => void,
): Row[] {
  return coprocessor(pattern, (e, f) => {
    if (e.require(Context.VfpEnabled)) semantics(e, f);
  });
}

type Unary = {
  readonly z: number;
  readonly d: number;
  readonly D: number;
  readonly m: number;
  readonly M: number;
};
type Binary = Unary & { readonly n: number; readonly N: number };

const PRODUCT = Slot.FloatScratch;
const ADDEND = Slot.FloatScratch + 2;

const sized = (op: FloatOp, z: number): FloatOp => op + z * FloatOp.Double;
const formatOf = (z: number): Format => (z ? DOUBLE : SINGLE);
const destination = ({ z, d, D }: Omit<Unary, 'm' | 'M'>): number => vfpSlot(z, d, D);
const source = ({ z, m, M }: Unary): number => vfpSlot(z, m, M);

function unary(e: Emitter, op: FloatOp, f: Unary): void {
  e.float(sized(op, f.z), destination(f), source(f));
}

function binary(e: Emitter, op: FloatOp, f: Binary, to: number = destination(f)): void {
  e.float(sized(op, f.z), to, vfpSlot(f.z, f.n, f.N), source(f));
}

/** The A9 rounds the product before it adds: there is no fused form. */
function multiplyAccumulate(e: Emitter, f: Binary, negateProduct: boolean, negateAddend: boolean): void {
  const d = destination(f);
  binary(e, FloatOp.Mul, f, PRODUCT);
  if (negateProduct) e.float(sized(FloatOp.Negate, f.z), PRODUCT, PRODUCT);
  if (negateAddend) e.float(sized(FloatOp.Negate, f.z), ADDEND, d);
  e.float(sized(FloatOp.Add, f.z), d, negateAddend ? ADDEND : d, PRODUCT);
}

function compare(e: Emitter, f: Omit<Unary, 'm' | 'M'> & { E: number }, other: number): void {
  e.float(sized(f.E ? FloatOp.CompareSignalling : FloatOp.Compare, f.z), 0, destination(f), other);
}

/** The top word of VFPExpandImm. */
function expandImmediate(byte: number, double: number): number {
  const sign = (byte & 0x80) << 24;
  if (double) return sign | (byte & 0x40 ? 0x3fc00000 : 0x40000000) | ((byte & 0x3f) << 16);
  return sign | (byte & 0x40 ? 0x3e000000 : 0x40000000) | ((byte & 0x3f) << 19);
}

export const vfpRows: readonly Row[] = [
  // VMLA, VMLS; VNMLS, VNMLA
  vfp('1110 0D00 nnnn dddd 101z NoM0 mmmm', (e, f) => multiplyAccumulate(e, f, f.o === 1, false)),
  vfp('1110 0D01 nnnn dddd 101z NoM0 mmmm', (e, f) => multiplyAccumulate(e, f, f.o === 1, true)),
  // VMUL, VNMUL
  vfp('1110 0D10 nnnn dddd 101z NoM0 mmmm', (e, f) => {
    binary(e, FloatOp.Mul, f);
    if (f.o) e.float(sized(FloatOp.Negate, f.z), destination(f), destination(f));
  }),
  vfp('1110 0D11 nnnn dddd 101z NoM0 mmmm', (e, f) => binary(e, f.o ? FloatOp.Sub : FloatOp.Add, f)),
  vfp('1110 1D00 nnnn dddd 101z N0M0 mmmm', (e, f) => binary(e, FloatOp.Div, f)),
  // VMOV
  vfp('1110 1D11 iiii dddd 101z .0.0 iiii', (e, f) => {
    if (f.z) e.set(destination(f), 0);
    e.set(destination(f) + f.z, expandImmediate(f.i, f.z));
  }),
  vfp('1110 1D11 0000 dddd 101z 01M0 mmmm', (e, f) =>
    f.z ? e.moveDouble(destination(f), source(f)) : e.set(destination(f), e.get(source(f))),
  ),
  vfp('1110 1D11 0000 dddd 101z 11M0 mmmm', (e, f) => unary(e, FloatOp.Absolute, f)),
  vfp('1110 1D11 0001 dddd 101z 01M0 mmmm', (e, f) => unary(e, FloatOp.Negate, f)),
  vfp('1110 1D11 0001 dddd 101z 11M0 mmmm', (e, f) => unary(e, FloatOp.Sqrt, f)),
  // VCVTB, VCVTT: from and to half precision
  vfp('1110 1D11 0010 dddd 1010 T1M0 mmmm', (e, f) => {
    const half = e.extract(e.get(vfpSlot(0, f.m, f.M)), f.T * 16, 16, false);
    e.call(({ fpu }, bits) => fpu.fromHalf(vfpSlot(0, f.d, f.D), bits), half);
  }),
  vfp('1110 1D11 0011 dddd 1010 T1M0 mmmm', (e, f) => {
    const d = vfpSlot(0, f.d, f.D);
    const half = e.call(({ fpu }) => fpu.toHalf(vfpSlot(0, f.m, f.M)));
    e.set(d, e.merge(0xffff << (f.T * 16), e.shl(half, f.T * 16), e.get(d)));
  }),
  // VCMP, VCMPE
  vfp('1110 1D11 0100 dddd 101z E1M0 mmmm', (e, f) => compare(e, f, source(f))),
  vfp('1110 1D11 0101 dddd 101z E1.0 ....', (e, f) => compare(e, f, Slot.FloatZero)),
  // VCVT between precisions, from integers, to integers, and from and to fixed point
  vfp('1110 1D11 0111 dddd 101z 11M0 mmmm', (e, f) =>
    e.float(sized(FloatOp.Convert, f.z), vfpSlot(1 - f.z, f.d, f.D), source(f)),
  ),
  vfp('1110 1D11 1000 dddd 101z s1M0 mmmm', (e, f) =>
    e.float(
      sized(f.s ? FloatOp.FromSigned : FloatOp.FromUnsigned, f.z),
      destination(f),
      vfpSlot(0, f.m, f.M),
    ),
  ),
  vfp('1110 1D11 110s dddd 101z Z1M0 mmmm', (e, f) => {
    const d = vfpSlot(0, f.d, f.D);
    if (f.Z) e.float(sized(f.s ? FloatOp.ToSigned : FloatOp.ToUnsigned, f.z), d, source(f));
    else
      e.set(
        d,
        e.call(({ fpu }) => fpu.toFixed(formatOf(f.z), source(f), 32, 0, f.s === 1, false)),
      );
  }),
  vfp('1110 1D11 1o1U dddd 101z x1j0 iiii', (e, f) => {
    const d = destination(f);
    const bits = f.x ? 32 : 16;
    const fraction = bits - ((f.i << 1) | f.j);
    if (f.o) {
      const fixed = e.call(({ fpu }) => fpu.toFixed(formatOf(f.z), d, bits, fraction, !f.U, true));
      e.set(d, fixed);
      if (f.z) e.set(d + 1, f.U ? 0 : e.sar(fixed, 31));
    } else {
      const fixed = e.extract(e.get(d), 0, bits, !f.U);
      e.call(
        ({ fpu }, value) => fpu.fromFixed(formatOf(f.z), d, f.U ? value >>> 0 : value, fraction, true),
        fixed,
      );
    }
  }),
].flat();
