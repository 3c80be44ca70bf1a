export interface Format {
  /** Bits of precision, the hidden one included. */
  readonly precision: number;
  readonly lowestExponent: number;
  readonly smallestNormal: number;
  readonly largest: number;
}

export const HALF: Format = { precision: 11, lowestExponent: -14, smallestNormal: 2 ** -14, largest: 65504 };
/** Spends the exponent of infinities and NaNs on numbers. */
export const ALTERNATIVE_HALF: Format = { ...HALF, largest: 131008 };
export const SINGLE: Format = {
  precision: 24,
  lowestExponent: -126,
  smallestNormal: 2 ** -126,
  largest: (2 - 2 ** -23) * 2 ** 127,
};
export const DOUBLE: Format = {
  precision: 53,
  lowestExponent: -1022,
  smallestNormal: 2.2250738585072014e-308,
  largest: Number.MAX_VALUE,
};

export enum Rounding {
  Nearest = 0,
  Up = 1,
  Down = 2,
  TowardsZero = 3,
}
