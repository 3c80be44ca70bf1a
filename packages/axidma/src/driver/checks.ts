import { hex } from '@zynqsim/core-bus';
import type { Limits } from '../engine/limits.js';
import type { DmaErrorName } from '../engine/registers.js';

/** A call that the driver refuses, or a transfer that the hardware ended with the error bits in `errors`. */
export class DmaError extends Error {
  override readonly name: string = 'DmaError';

  constructor(
    message: string,
    readonly errors: readonly DmaErrorName[] = [],
  ) {
    super(message);
  }
}

export function requireRange(what: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw new DmaError(`${what} must be from ${least} to ${most}, not ${value}.`);
}

export function maxLengthOf({ lengthBits, singleBurst }: Limits): number {
  return Math.min(2 ** lengthBits - 1, singleBurst ?? Number.POSITIVE_INFINITY);
}

export function requireLength(length: number, limits: Limits): void {
  requireRange('The length', length, 1, maxLengthOf(limits));
}

export function requireAligned(address: number, { alignment }: Limits): void {
  requireRange('The address', address, 0, 0xffff_ffff);
  if (address % alignment !== 0)
    throw new DmaError(`${hex(address)} is not a multiple of ${alignment}, and the core cannot realign.`);
}
