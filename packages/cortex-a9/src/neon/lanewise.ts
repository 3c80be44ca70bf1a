import type { Core } from '../core/core.js';
import { Fpscr } from '../core/layout.js';
import {
  atRunTime,
  getLane,
  getWideLane,
  type LaneType,
  type NeonInstruction,
  placeOf,
  RESULT,
  setLane,
  setWideLane,
} from './lanes.js';

/** The mathematics of one lane, on exact values. Wrapping or saturating the result is left to `lanewise`. */
export interface LaneOperation {
  /** `old` is the destination's lane and `bits` its width. */
  readonly narrow: (a: number, b: number, old: number, bits: number, core: Core) => number;
  /** The same for 64-bit lanes, if the instruction has them. */
  readonly wide?: (a: bigint, b: bigint, old: bigint, bits: number) => bigint;
  /** Set if 32-bit lanes already give values that a double cannot hold. */
  readonly wideAt32?: boolean;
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

  const widest = Math.max(to.type, ...operands.map(({ type }) => type)) >> 1;
  const wide = widest === 3 || (widest === 2 && behaviour.operation.wideAt32);
  if (wide && !behaviour.operation.wide) return undefined;
  const passes = inputs.map((input, index) =>
    (wide ? widePass : narrowPass)(behaviour, each, to, index * each * to.step, input),
  );
  return (e) => {
    for (const pass of passes) atRunTime(pass)(e);
    for (let byte = 0; byte < count * to.step; byte += 8)
      e.moveDouble((to.place + byte) / 4, (RESULT + byte) / 4);
  };
}

function clamp<T extends number | bigint>(core: Core, value: T, low: T, high: T): T {
  if (value >= low && value <= high) return value;
  core.fpu.raise(Fpscr.Saturated);
  return value < low ? low : high;
}

function rangeOf(type: LaneType): [bits: number, low: bigint, high: bigint] {
  const bits = 8 << (type >> 1);
  const low = type & 1 ? 0n : -(1n << BigInt(bits - 1));
  return [bits, low, low + (1n << BigInt(bits)) - 1n];
}

/** Computes `count` lanes into the result, from its byte `first` on. */
function narrowPass(
  behaviour: Behaviour,
  count: number,
  to: Lanes,
  first: number,
  { a, b = 0 }: Inputs,
): (core: Core) => void {
  const { operation, saturate = false, accumulate = 0 } = behaviour;
  const compute = operation.narrow;
  const [bits, low, high] = rangeOf(to.type).map(Number);
  return (core) => {
    const { view } = core;
    for (let i = 0, at = first; i < count; i++, at += to.step) {
      const old = getLane(view, to.type, to.place + at);
      const second = typeof b === 'number' ? b : getLane(view, b.type, b.place + i * b.step);
      let value = compute(getLane(view, a.type, a.place + i * a.step), second, old, bits, core);
      if (saturate) value = clamp(core, value, low, high);
      if (accumulate !== 0)
        value = saturate ? clamp(core, old + accumulate * value, low, high) : old + accumulate * value;
      setLane(view, to.type, RESULT + at, value);
    }
  };
}

function widePass(
  behaviour: Behaviour,
  count: number,
  to: Lanes,
  first: number,
  { a, b = 0 }: Inputs,
): (core: Core) => void {
  const { operation, saturate = false, accumulate = 0 } = behaviour;
  const compute = operation.wide as NonNullable<LaneOperation['wide']>;
  const [bits, low, high] = rangeOf(to.type);
  return (core) => {
    const { view } = core;
    for (let i = 0, at = first; i < count; i++, at += to.step) {
      const old = getWideLane(view, to.type, to.place + at);
      const second = typeof b === 'number' ? BigInt(b) : getWideLane(view, b.type, b.place + i * b.step);
      let value = compute(getWideLane(view, a.type, a.place + i * a.step), second, old, bits);
      if (saturate) value = clamp(core, value, low, high);
      if (accumulate !== 0) value = accumulate > 0 ? old + value : old - value;
      setWideLane(view, to.type, RESULT + at, saturate ? clamp(core, value, low, high) : value);
    }
  };
}
