import type { Core } from '../core/core.js';
import type { Emitter } from '../ir/emitter.js';
import type { Exact, LaneCode } from './lane-code.js';
import { inlined, inlinedFloats } from './lane-inline.js';
import { looped } from './lane-loops.js';
import { type LaneType, type NeonInstruction, placeOf } from './lanes.js';

/**
 * The mathematics of one lane, on exact values; wrapping or saturating the result is left to `lanewise`.
 * The first form that can hold the values is used. `bits` is the width of the destination's lane, and `old` its value.
 */
export interface LaneOperation {
  readonly inline?: (code: LaneCode, a: Exact, b: Exact, bits: number) => Exact;
  /** Emits one lane of singles, given slots. Not for pairwise use, nor with a constant `b` other than 0. */
  readonly float?: (e: Emitter, d: number, a: number, b: number) => void;
  /** For lanes of up to 32 bits. */
  readonly narrow?: (a: number, b: number, old: number, bits: number, core: Core) => number;
  /** Without this, the instruction is UNDEFINED for 64-bit lanes. */
  readonly wide?: (a: bigint, b: bigint, old: bigint, bits: number) => bigint;
}

/** Where an operand's lanes are: the i-th is at `place + i * step`. */
export interface Lanes {
  readonly type: LaneType;
  readonly place: number;
  readonly step: number;
}

export function vector(register: number, type: LaneType): Lanes {
  return { type, place: placeOf(register), step: 1 << (type >> 1) };
}

export function scalar(register: number, type: LaneType, index: number): Lanes {
  return { type, place: placeOf(register) + (index << (type >> 1)), step: 0 };
}

export interface Inputs {
  readonly a: Lanes;
  /** A number is the same in every lane. The default is 0. */
  readonly b?: Lanes | number;
}

/** The even lanes as `a` and the odd ones as `b`. */
export function pairs(register: number, type: LaneType): Inputs {
  const { place, step } = vector(register, type);
  return { a: { type, place, step: 2 * step }, b: { type, place: place + step, step: 2 * step } };
}

export interface Behaviour {
  readonly operation: LaneOperation;
  /** Clamp to the destination's type and set FPSCR.QC, instead of wrapping. */
  readonly saturate?: boolean;
  /** Add the result to the destination (1) or subtract it (-1). */
  readonly accumulate?: 1 | -1;
}

/** A quadword operand must start at an even register. */
function isOddQuadword({ place, step }: Lanes, count: number): boolean {
  return count * step === 16 && (place & 8) !== 0;
}

/**
 * An instruction that computes `count` lanes of `to` independently. With two `inputs`, as in the pairwise
 * instructions, each gives half of the lanes.
 */
export function lanewise(
  behaviour: Behaviour | undefined,
  count: number,
  to: Lanes,
  ...inputs: Inputs[]
): NeonInstruction | undefined {
  if (!behaviour) return undefined;
  const each = count / inputs.length;
  const operands = inputs.flatMap(({ a, b }) => (typeof b === 'object' ? [a, b] : [a]));
  if (isOddQuadword(to, count) || operands.some((operand) => isOddQuadword(operand, each))) return undefined;

  const { narrow, wide } = behaviour.operation;
  const has64Bits = [to, ...operands].some(({ type }) => type >> 1 === 3);
  if (has64Bits && !wide) return undefined;
  const instruction = inlinedFloats(behaviour, count, to, inputs) ?? inlined(behaviour, count, to, inputs);
  if (instruction) return instruction;
  if (!narrow && !wide) throw new Error('A lane operation that cannot be inlined needs another form.');
  return looped(behaviour, count, to, inputs, has64Bits || !narrow);
}
