// Single-precision lanes, given and returned as bits. Advanced SIMD ignores the FPSCR's controls: it always
// rounds to nearest, flushes denormals to zero and returns the default NaN (ARM ARM A2.7.3). That needs far
// less work for each lane than the general arithmetic of the Fpu.
import type { Core } from '../core/core.js';
import { Fpscr } from '../core/layout.js';
import { scale } from '../float/exact.js';
import { FloatOp } from '../ir/ops.js';
import { RESULT } from './lanes.js';
import type { LaneOperation } from './lanewise.js';

const SIGN = 0x80000000;
const EXPONENT = 0x7f800000;
const FRACTION = 0x007fffff;
const QUIET = 0x00400000;
const DEFAULT_NAN = 0x7fc00000;
const SMALLEST_NORMAL = 2 ** -126;
/** A slot just past the result's quadword. */
const SPARE = RESULT / 4 + 4;

function unpack(core: Core, bits: number): number {
  const exponent = bits & EXPONENT;
  if (exponent === 0 && bits & FRACTION) {
    core.fpu.raise(Fpscr.InputDenormal);
    return bits & SIGN ? -0 : 0;
  }
  if (exponent === EXPONENT && bits & FRACTION && !(bits & QUIET)) core.fpu.raise(Fpscr.Invalid);
  core.words[SPARE] = bits;
  return core.fpu.singles[SPARE];
}

function pack(core: Core, value: number): number {
  core.fpu.singles[SPARE] = value;
  return Number.isNaN(value) ? DEFAULT_NAN : core.words[SPARE];
}

function round(core: Core, value: number): number {
  if (value !== 0 && Math.abs(value) < SMALLEST_NORMAL) {
    core.fpu.raise(Fpscr.Underflow);
    return value < 0 ? -0 : 0;
  }
  const rounded = Math.fround(value);
  if (rounded !== value)
    core.fpu.raise(Number.isFinite(rounded) ? Fpscr.Inexact : Fpscr.Inexact | Fpscr.Overflow);
  return rounded;
}

function finish(core: Core, value: number, a: number, b: number): number {
  if (!Number.isNaN(value)) return round(core, value);
  if (!Number.isNaN(a) && !Number.isNaN(b)) core.fpu.raise(Fpscr.Invalid);
  return value;
}

/** Rounding a double's sum again to single gives the right value, but can hide that it was inexact. */
function sum(core: Core, a: number, b: number): number {
  const value = a + b;
  if (Number.isFinite(value) && (value - a !== b || value - b !== a)) core.fpu.raise(Fpscr.Inexact);
  return finish(core, value, a, b);
}

function product(core: Core, a: number, b: number): number {
  return finish(core, a * b, a, b);
}

/** The product in a Newton-Raphson step, where infinity times zero is zero. */
function stepProduct(core: Core, a: number, b: number): number {
  return Number.isNaN(a * b) && !Number.isNaN(a + b) ? 0 : product(core, a, b);
}

function arithmetic(compute: (core: Core, a: number, b: number) => number): LaneOperation {
  return {
    narrow: (a, b, _old, _bits, core) => pack(core, compute(core, unpack(core, a), unpack(core, b))),
  };
}

function direct(op: FloatOp): Pick<LaneOperation, 'float'> {
  return { float: (e, d, a, b) => e.float(op + FloatOp.Standard, d, a, b) };
}

export const add: LaneOperation = { ...arithmetic(sum), ...direct(FloatOp.Add) };
export const subtract: LaneOperation = {
  ...arithmetic((core, a, b) => sum(core, a, -b)),
  ...direct(FloatOp.Sub),
};
export const absoluteDifference: LaneOperation = arithmetic((core, a, b) => Math.abs(sum(core, a, -b)));
export const multiply: LaneOperation = { ...arithmetic(product), ...direct(FloatOp.Mul) };
export const maximum: LaneOperation = arithmetic((_, a, b) => Math.max(a, b));
export const minimum: LaneOperation = arithmetic((_, a, b) => Math.min(a, b));
export const reciprocalStep: LaneOperation = arithmetic((core, a, b) =>
  sum(core, 2, -stepProduct(core, a, b)),
);
export const reciprocalRootStep: LaneOperation = arithmetic(
  (core, a, b) => sum(core, 3, -stepProduct(core, a, b)) / 2,
);
export const absolute: LaneOperation = { narrow: (a) => a & ~SIGN };
export const negate: LaneOperation = { narrow: (a) => a ^ SIGN };

/** Not fused: the product is rounded first. */
export function multiplyAccumulate(sign: 1 | -1): LaneOperation {
  return {
    float: (e, d, a, b) => {
      e.float(FloatOp.Mul + FloatOp.Standard, SPARE, a, b);
      e.float((sign > 0 ? FloatOp.Add : FloatOp.Sub) + FloatOp.Standard, d, d, SPARE);
    },
    narrow: (a, b, old, _bits, core) =>
      pack(core, sum(core, unpack(core, old), sign * product(core, unpack(core, a), unpack(core, b)))),
  };
}

/** An ordered comparison, for which even a quiet NaN is invalid. */
function comparison(holds: (a: number, b: number) => boolean): LaneOperation {
  return {
    narrow: (a, b, _old, _bits, core) => {
      const x = unpack(core, a);
      const y = unpack(core, b);
      if (Number.isNaN(x) || Number.isNaN(y)) core.fpu.raise(Fpscr.Invalid);
      return holds(x, y) ? -1 : 0;
    },
  };
}

export const equal: LaneOperation = {
  narrow: (a, b, _old, _bits, core) => (unpack(core, a) === unpack(core, b) ? -1 : 0),
};
export const greater: LaneOperation = comparison((a, b) => a > b);
export const greaterOrEqual: LaneOperation = comparison((a, b) => a >= b);
export const less: LaneOperation = comparison((a, b) => a < b);
export const lessOrEqual: LaneOperation = comparison((a, b) => a <= b);
export const absoluteGreater: LaneOperation = comparison((a, b) => Math.abs(a) > Math.abs(b));
export const absoluteGreaterOrEqual: LaneOperation = comparison((a, b) => Math.abs(a) >= Math.abs(b));

/** The second operand is the number of fraction bits. */
export function fromFixed(unsigned: boolean): LaneOperation {
  return {
    ...direct(unsigned ? FloatOp.FromUnsigned : FloatOp.FromSigned),
    narrow: (a, fraction, _old, _bits, core) => pack(core, round(core, scale(a, -fraction))),
  };
}

export function toFixed(unsigned: boolean): LaneOperation {
  const [low, high] = unsigned ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
  return {
    ...direct(unsigned ? FloatOp.ToUnsigned : FloatOp.ToSigned),
    narrow: (a, fraction, _old, _bits, core) => {
      const exact = scale(unpack(core, a), fraction);
      const whole = Math.trunc(exact);
      if (!(whole >= low && whole <= high)) {
        core.fpu.raise(Fpscr.Invalid);
        return whole < low ? low : whole > high ? high : 0;
      }
      if (whole !== exact) core.fpu.raise(Fpscr.Inexact);
      return whole;
    },
  };
}

/** For 9 bits standing for [0.5, 1), 9 bits standing for [1, 2). */
function reciprocalOf(scaled: number): number {
  return Math.floor((256 * 512) / (scaled + 0.5) + 0.5);
}

/** For 9 bits standing for [0.25, 1). The upper part of the range has steps twice as large. */
function reciprocalRootOf(scaled: number): number {
  const middle = scaled < 256 ? scaled + 0.5 : (scaled & ~1) + 1;
  return Math.floor(256 / Math.sqrt(middle / 512) + 0.5);
}

export const unsignedReciprocalEstimate: LaneOperation = {
  narrow: (a) => (a >>> 31 ? reciprocalOf(a >>> 23) << 23 : -1),
};
export const unsignedReciprocalRootEstimate: LaneOperation = {
  narrow: (a) => (a >>> 30 ? reciprocalRootOf(a >>> 23) << 23 : -1),
};

export const reciprocalEstimate: LaneOperation = {
  narrow: (a, _b, _old, _bits, core) => {
    const value = unpack(core, a);
    if (value === 0) core.fpu.raise(Fpscr.DivideByZero);
    if (value === 0 || !Number.isFinite(value)) return pack(core, 1 / value);
    const exponent = 253 - ((a & EXPONENT) >> 23);
    if (exponent > 0)
      return (a & SIGN) | (exponent << 23) | ((reciprocalOf(256 | ((a & FRACTION) >> 15)) & 255) << 15);
    core.fpu.raise(Fpscr.Underflow);
    return a & SIGN;
  },
};

export const reciprocalRootEstimate: LaneOperation = {
  narrow: (a, _b, _old, _bits, core) => {
    const value = unpack(core, a);
    if (value <= 0) core.fpu.raise(value === 0 ? Fpscr.DivideByZero : Fpscr.Invalid);
    if (value <= 0 || !Number.isFinite(value)) return pack(core, 1 / Math.sqrt(value));
    const exponent = a >>> 23;
    const scaled = (256 | ((a & FRACTION) >> 15)) >> (exponent & 1);
    return (((380 - exponent) >> 1) << 23) | ((reciprocalRootOf(scaled) & 255) << 15);
  },
};

export const fromHalf: LaneOperation = {
  narrow: (a, _b, _old, _bits, { fpu, words }) => {
    fpu.withStandardModes(() => fpu.fromHalf(SPARE, a));
    return words[SPARE];
  },
};

export const toHalf: LaneOperation = {
  narrow: (a, _b, _old, _bits, { fpu, words }) => {
    words[SPARE] = a;
    fpu.withStandardModes(() => {
      words[SPARE] = fpu.toHalf(SPARE);
    });
    return words[SPARE];
  },
};
