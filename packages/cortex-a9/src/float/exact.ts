import { Rounding } from './format.js';

// Host arithmetic gives the nearest double. These recover what it dropped, which is all that other
// rounding modes and the exception flags need.

/** 2 to the power of -1022 to 1023, by index + 1022. Math.pow is not exact on every engine. */
const POWERS_OF_TWO: Float64Array = new Float64Array(2046);
POWERS_OF_TWO[0] = 2.2250738585072014e-308;
for (let index = 1; index < POWERS_OF_TWO.length; index++)
  POWERS_OF_TWO[index] = POWERS_OF_TWO[index - 1] * 2;

/** value * 2^exponent, for exponents from -2044 to 2046. */
export function scale(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * POWERS_OF_TWO[half + 1022] * POWERS_OF_TWO[exponent - half + 1022];
}

/** floor(log2(|value|)) of a finite value that is not 0. */
export function exponentOf(value: number): number {
  const estimate = Math.floor(Math.log2(Math.abs(value)));
  const mantissa = scale(Math.abs(value), -estimate);
  return mantissa < 1 ? estimate - 1 : mantissa >= 2 ? estimate + 1 : estimate;
}

/** a + b - sum, exactly. */
export function sumError(a: number, b: number, sum: number): number {
  return Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
}

function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** a * b - product, exactly, for factors far from the ends of the range (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const highA = upperHalf(a);
  const highB = upperHalf(b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}

/** Whether a magnitude of `whole + fraction` rounds to `whole + 1`. */
export function roundsAway(whole: number, fraction: number, negative: boolean, rounding: Rounding): boolean {
  if (rounding === Rounding.Nearest) return fraction > 0.5 || (fraction === 0.5 && whole % 2 === 1);
  return fraction !== 0 && rounding === (negative ? Rounding.Down : Rounding.Up);
}
