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

export const move: LaneOperation = { inline: (_, a) => a, wide: (a) => a };
export const add: LaneOperation = {
  inline: (code, a, b) => code.add(a, b),
  narrow: (a, b) => a + b,
  wide: (a, b) => a + b,
};
export const subtract: LaneOperation = {
  inline: (code, a, b) => code.subtract(a, b),
  narrow: (a, b) => a - b,
  wide: (a, b) => a - b,
};
export const negate: LaneOperation = {
  inline: (code, a) => code.subtract(code.constant(0n), a),
  narrow: (a) => -a,
};
export const halvingAdd: LaneOperation = { inline: (code, a, b) => code.shift(code.add(a, b), -1, false) };
export const roundingHalvingAdd: LaneOperation = {
  inline: (code, a, b) => code.shift(code.add(a, b), -1, true),
};
export const halvingSubtract: LaneOperation = {
  inline: (code, a, b) => code.shift(code.subtract(a, b), -1, false),
};
export const maximum: LaneOperation = { inline: (code, a, b) => code.select(code.less(a, b), b, a, a) };
export const minimum: LaneOperation = { inline: (code, a, b) => code.select(code.less(a, b), a, b, a) };
export const absoluteDifference: LaneOperation = {
  inline: (code, a, b) =>
    code.select(code.less(a, b), code.subtract(b, a), code.subtract(a, b), { min: 0n, max: a.max - a.min }),
  narrow: (a, b) => Math.abs(a - b),
  wide: (a, b) => (a > b ? a - b : b - a),
};

export const equal: LaneOperation = { inline: (code, a, b) => code.equal(a, b) };
export const greater: LaneOperation = { inline: (code, a, b) => code.less(b, a) };
export const greaterOrEqual: LaneOperation = { inline: (code, a, b) => code.not(code.less(a, b)) };
export const less: LaneOperation = { inline: (code, a, b) => code.less(a, b) };
export const lessOrEqual: LaneOperation = { inline: (code, a, b) => code.not(code.less(b, a)) };
export const testBits: LaneOperation = { inline: (code, a, b) => code.shareBits(a, b) };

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

export const multiply: LaneOperation = { inline: (code, a, b) => code.multiply(a, b), wide: (a, b) => a * b };
export const doublingMultiply: LaneOperation = {
  inline: (code, a, b) => code.shift(code.multiply(a, b), 1, false),
  wide: (a, b) => 2n * a * b,
};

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
  const { inline, wide } = of as Required<LaneOperation>;
  return {
    inline: (code, a, b, bits) => code.shift(inline(code, a, b, bits), -bits, round),
    wide: (a, b, old, bits) => shiftWide(wide(a, b, old, bits), BigInt(-bits), round),
  };
}

/** Shifts `a` by the signed low byte of `b`: left if positive, right if negative. */
export function shiftBy(round: boolean): LaneOperation {
  return {
    inline: (code, a, b) => (b.min === b.max ? code.shift(a, Number(b.min), round) : code.giveUp()),
    narrow: (a, b) => shift(a, (b << 24) >> 24, round),
    wide: (a, b) => shiftWide(a, BigInt.asIntN(8, b), round),
  };
}

/** VSLI and VSRI, for unsigned lanes: the bits that the shift empties keep the destination's value. */
export const shiftAndInsert: LaneOperation = {
  narrow: (a, b, old, bits) => shift(a, b, false) | (old & ~shift(POWERS_OF_TWO[128 + bits] - 1, b, false)),
  wide: (a, b, old) => (a << b) | (old & ~(0xffff_ffff_ffff_ffffn << b)),
};
