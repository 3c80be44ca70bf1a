import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Fpscr, Slot } from '../core/layout.js';
import { FloatOp } from '../ir/ops.js';
import { Rounding } from './format.js';
import { Fpu } from './fpu.js';

const [A, B, D] = [Slot.Vfp, Slot.Vfp + 2, Slot.Vfp + 4];

function compute(op: FloatOp, a: number, b: number, fpscr = 0) {
  const fpu = new Fpu(new Int32Array(Slot.Temporaries));
  fpu.words[Slot.Fpscr] = fpscr;
  fpu.doubles.set([a, b], A / 2);
  fpu.execute(op + FloatOp.Double, D, A, B);
  return { value: fpu.doubles[D / 2], flags: fpu.words[Slot.Fpscr] & 0x9f };
}

/** The value times 2^1074, which is a whole number for every double. */
function exactly(value: number): bigint {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer);
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)];
  return (exponent === 0n ? fraction : (fraction | (2n ** 52n)) << (exponent - 1n)) * (value < 0 ? -1n : 1n);
}

const UNIT = 2n ** 1074n;

describe('double-precision arithmetic', () => {
  // Each gives a number with the sign of `result` less the true value.
  it.each<[string, FloatOp, (a: bigint, b: bigint, result: bigint) => bigint]>([
    ['a sum', FloatOp.Add, (a, b, result) => result - a - b],
    ['a product', FloatOp.Mul, (a, b, result) => result * UNIT - a * b],
    ['a quotient', FloatOp.Div, (a, b, result) => (result * b - a * UNIT) * b],
    ['a square root', FloatOp.Sqrt, (a, _, result) => result * result - a * UNIT],
  ])('brackets %s between rounding down and up, and knows when it is inexact', (_, op, excess) => {
    const operand = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
    const property = fc.property(operand, operand, (first, b) => {
      const a = op === FloatOp.Sqrt ? Math.abs(first) : first;
      const [nearest, up, down] = [Rounding.Nearest, Rounding.Up, Rounding.Down].map((mode) =>
        compute(op, a, b, mode << Fpscr.RoundingShift),
      );
      expect(nearest.value).toBe([a + b, 0, a * b, a / b, Math.sqrt(a)][op]);
      fc.pre(Number.isFinite(up.value) && Number.isFinite(down.value));
      const [over, under] = [up, down].map(({ value }) => excess(exactly(a), exactly(b), exactly(value)));
      const inexact = (nearest.flags & Fpscr.Inexact) !== 0;
      expect([over > 0n, under < 0n]).toEqual([inexact, inexact]);
      // They are neighbours: nothing lies between them.
      expect([up.value + 0, down.value + 0]).toContain(down.value + (up.value - down.value) / 2 + 0);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it.each<[string, FloatOp, number, number, number, number, number]>([
    ['overflows to infinity', FloatOp.Mul, 1e308, 10, 0, Number.POSITIVE_INFINITY, 0x14],
    [
      'overflows to the largest number towards zero',
      FloatOp.Add,
      1e308,
      1e308,
      3 << 22,
      Number.MAX_VALUE,
      0x14,
    ],
    ['underflows only when inexact', FloatOp.Div, 2 ** -1022, 2, 0, 2 ** -1023, 0],
    ['flushes a tiny result', FloatOp.Div, 2 ** -1022, -2, Fpscr.FlushToZero, -0, Fpscr.Underflow],
    ['flushes a denormal operand', FloatOp.Add, 5e-324, 1, Fpscr.FlushToZero, 1, Fpscr.InputDenormal],
    ['cancels to minus zero when rounding down', FloatOp.Sub, 1, 1, 2 << 22, -0, 0],
    ['divides by zero', FloatOp.Div, -1, 0, 0, Number.NEGATIVE_INFINITY, Fpscr.DivideByZero],
    ['makes a NaN of zero over zero', FloatOp.Div, 0, 0, 0, Number.NaN, Fpscr.Invalid],
  ])('%s', (_, op, a, b, fpscr, value, flags) => {
    expect(compute(op, a, b, fpscr)).toEqual({ value, flags });
  });
});
