import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { arm, both, type Row, thumb } from './row.js';
import { Shift, shiftByImmediate } from './shifter.js';

enum Extension {
  TwoBytes,
  Byte,
  Half,
}

type ExtendFields = {
  readonly U: number;
  readonly n: number;
  readonly d: number;
  readonly m: number;
  readonly r: number;
};

/** SXTB and its kin. An addend of 15 means none. */
function extend(e: Emitter, kind: Extension, { U, n, d, m, r }: ExtendFields): void {
  const rotated = e.ror(e.reg(m), r * 8);
  const addend = n === 15 ? 0 : e.reg(n);
  const low = e.add(e.extract(rotated, 0, kind === Extension.Half ? 16 : 8, !U), addend);
  if (kind !== Extension.TwoBytes) e.setReg(d, low);
  else {
    const high = e.add(e.shl(e.extract(rotated, 16, 8, !U), 16), e.and(addend, 0xffff0000));
    e.setReg(d, e.merge(0xffff, low, high));
  }
}

function swapGroups(e: Emitter, value: Operand, mask: number, distance: number): Operand {
  return e.merge(mask, e.shr(value, distance), e.shl(value, distance));
}

function reverseBits(e: Emitter, value: Operand): Operand {
  const nibbles = swapGroups(e, e.swapBytes(value), 0x0f0f0f0f, 4);
  return swapGroups(e, swapGroups(e, nibbles, 0x33333333, 2), 0x55555555, 1);
}

/** REV, REV16, RBIT and REVSH, in the order of their encodings. */
const REVERSALS: readonly ((e: Emitter, value: Operand) => Operand)[] = [
  (e, value) => e.swapBytes(value),
  (e, value) => swapGroups(e, value, 0x00ff00ff, 8),
  reverseBits,
  (e, value) => e.sar(e.swapBytes(value), 16),
];

function reverse(e: Emitter, { o, d, m }: { o: number; d: number; m: number }): void {
  e.setReg(d, REVERSALS[o](e, e.reg(m)));
}

export const bitRows: readonly Row[] = [
  both('0110 1U00 nnnn dddd rr.. 0111 mmmm', '1111 1010 001U nnnn 1111 dddd 1.rr mmmm', (e, f) =>
    extend(e, Extension.TwoBytes, f),
  ),
  both('0110 1U10 nnnn dddd rr.. 0111 mmmm', '1111 1010 010U nnnn 1111 dddd 1.rr mmmm', (e, f) =>
    extend(e, Extension.Byte, f),
  ),
  both('0110 1U11 nnnn dddd rr.. 0111 mmmm', '1111 1010 000U nnnn 1111 dddd 1.rr mmmm', (e, f) =>
    extend(e, Extension.Half, f),
  ),
  thumb('1011 0010 Ubmm mddd', (e, f) =>
    extend(e, f.b ? Extension.Byte : Extension.Half, { ...f, n: 15, r: 0 }),
  ),
  arm('0110 1o11 .... dddd .... o011 mmmm', reverse),
  thumb('1111 1010 1001 .... 1111 dddd 10oo mmmm', reverse),
  thumb('1011 1010 oomm mddd', (e, f) => (f.o === 2 ? e.undefined() : reverse(e, f))),
  // CLZ
  both('0001 0110 .... dddd .... 0001 mmmm', '1111 1010 1011 .... 1111 dddd 1000 mmmm', (e, f) =>
    e.setReg(f.d, e.compute(Op.Clz, e.reg(f.m), 0)),
  ),
  // SBFX, UBFX
  both('0111 1U1w wwww dddd llll l101 nnnn', '1111 0.11 U100 nnnn 0lll dddd ll.w wwww', (e, f) =>
    f.l + f.w > 31 ? e.undefined() : e.setReg(f.d, e.extract(e.reg(f.n), f.l, f.w + 1, !f.U)),
  ),
  // BFI, BFC
  both('0111 110h hhhh dddd llll l001 nnnn', '1111 0.11 0110 nnnn 0lll dddd ll.h hhhh', (e, f) => {
    const mask = (-1 >>> (31 - f.h)) & (-1 << f.l);
    if (f.h < f.l) e.undefined();
    else e.setReg(f.d, e.merge(mask, f.n === 15 ? 0 : e.shl(e.reg(f.n), f.l), e.reg(f.d)));
  }),
  // PKHBT, PKHTB
  both('0110 1000 nnnn dddd iiii iT01 mmmm', '1110 1010 1100 nnnn .iii dddd iiT0 mmmm', (e, f) => {
    const shifted = shiftByImmediate(e, e.reg(f.m), f.T ? Shift.Asr : Shift.Lsl, f.i);
    e.setReg(f.d, e.merge(f.T ? 0xffff : 0xffff0000, shifted, e.reg(f.n)));
  }),
].flat();
