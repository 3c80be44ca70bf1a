import type { LaneOperation } from './lanewise.js';

const POWERS_OF_TWO: readonly number[] = Array.from({ length: 256 }, (_, index) => 2 ** (index - 128));

/** Left by `amount`, or right if it is negative. Exact: a double holds any 32-bit value times a power of two. */
function shift(value: number, amount: number, round: boolean): number {
  const scaled = value * POWERS_OF_TWO[amount + 128];
  return amount >= 0 ? scaled : Math.floor(round ? scaled + 0.5 : scaled);
}

function shiftWide(value: bigint, amount: bigint, round: boolean): bigint {
  return (round && amount < 0n ? value + (1n << (-amount - 1n)) : value) << amount;
}

export const move: LaneOperation = { narrow: (a) => a, wide: (a) => a };
export const add: LaneOperation = { narrow: (a, b) => a + b, wide: (a, b) => a + b };
export const subtract: LaneOperation = { narrow: (a, b) => a - b, wide: (a, b) => a - b };
export const negate: LaneOperation = { narrow: (a) => -a };
export const halvingAdd: LaneOperation = { narrow: (a, b) => Math.floor((a + b) / 2) };
export const roundingHalvingAdd: LaneOperation = { narrow: (a, b) => Math.floor((a + b + 1) / 2) };
export const halvingSubtract: LaneOperation = { narrow: (a, b) => Math.floor((a - b) / 2) };
export const maximum: LaneOperation = { narrow: (a, b) => Math.max(a, b) };
export const minimum: LaneOperation = { narrow: (a, b) => Math.min(a, b) };
export const absoluteDifference: LaneOperation = {
  narrow: (a, b) => Math.abs(a - b),
  wide: (a, b) => (a > b ? a - b : b - a),
};

export const equal: LaneOperation = { narrow: (a, b) => (a === b ? -1 : 0) };
export const greater: LaneOperation = { narrow: (a, b) => (a > b ? -1 : 0) };
export const greaterOrEqual: LaneOperation = { narrow: (a, b) => (a >= b ? -1 : 0) };
export const less: LaneOperation = { narrow: (a, b) => (a < b ? -1 : 0) };
export const lessOrEqual: LaneOperation = { narrow: (a, b) => (a <= b ? -1 : 0) };
export const testBits: LaneOperation = { narrow: (a, b) => (a & b ? -1 : 0) };

/** For unsigned lanes. */
export const countLeadingZeros: LaneOperation = { narrow: (a, _b, _old, bits) => Math.clz32(a) - 32 + bits };
export const countLeadingSigns: LaneOperation = {
  narrow: (a, _b, _old, bits) => Math.clz32(a < 0 ? ~a : a) - 33 + bits,
};
export const countOnes: LaneOperation = {
  narrow(a: number): number {
    let count = 0;
    for (let rest = a & 0xff; rest !== 0; rest &= rest - 1) count++;
    return count;
  },
};

export const multiply: LaneOperation = { narrow: (a, b) => Math.imul(a, b), wide: (a, b) => a * b };
export const doublingMultiply: LaneOperation = { narrow: (a, b) => 2 * a * b, wide: (a, b) => 2n * a * b };

/** For unsigned bytes. */
export const polynomialMultiply: LaneOperation = {
  narrow(a: number, b: number): number {
    let product = 0;
    for (let place = 0; place < 8; place++) if ((b >> place) & 1) product ^= a << place;
    return product;
  },
};

/** The upper half of an operation's double-width result. */
export function highHalf(of: LaneOperation, round: boolean): LaneOperation {
  const wide = of.wide as NonNullable<LaneOperation['wide']>;
  return {
    narrow: (a, b, old, bits, core) => shift(of.narrow(a, b, old, bits, core), -bits, round),
    wide: (a, b, old, bits) => shiftWide(wide(a, b, old, bits), BigInt(-bits), round),
    wideAt32: of === doublingMultiply,
  };
}

/** Shifts `a` by the signed low byte of `b`: left if positive, right if negative. */
export function shiftBy(round: boolean): LaneOperation {
  return {
    narrow: (a, b) => shift(a, (b << 24) >> 24, round),
    wide: (a, b) => shiftWide(a, BigInt.asIntN(8, b), round),
  };
}

/** VSLI and VSRI, for unsigned lanes: the bits that the shift empties keep the destination's value. */
export const shiftAndInsert: LaneOperation = {
  narrow: (a, b, old, bits) => shift(a, b, false) | (old & ~shift(POWERS_OF_TWO[128 + bits] - 1, b, false)),
  wide: (a, b, old) => (a << b) | (old & ~(0xffff_ffff_ffff_ffffn << b)),
};
