import type { Core } from '../core/core.js';
import { Fpscr } from '../core/layout.js';
import { rangeOf } from './lane-code.js';
import { getLane, getWideLane, type NeonInstruction, RESULT, setLane, setWideLane } from './lanes.js';
import type { Behaviour, Inputs, LaneOperation, Lanes } from './lanewise.js';

/** Computes the lanes in a loop at run time, with doubles or, if `wide`, with BigInts. */
export function looped(
  behaviour: Behaviour,
  count: number,
  to: Lanes,
  inputs: readonly Inputs[],
  wide: boolean,
): NeonInstruction {
  const each = count / inputs.length;
  const passes = inputs.map((input, index) =>
    (wide ? widePass : narrowPass)(behaviour, each, to, index * each * to.step, input),
  );
  return (e) => {
    for (const pass of passes) e.call(pass);
    for (let byte = 0; byte < count * to.step; byte += 8)
      e.moveDouble((to.place + byte) / 4, (RESULT + byte) / 4);
  };
}

function clamp<T extends number | bigint>(core: Core, value: T, low: T, high: T): T {
  if (value >= low && value <= high) return value;
  core.fpu.raise(Fpscr.Saturated);
  return value < low ? low : high;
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
  const compute = operation.narrow as NonNullable<LaneOperation['narrow']>;
  const { min, max } = rangeOf(to.type);
  const [bits, low, high] = [8 * to.step, Number(min), Number(max)];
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
  const { min: low, max: high } = rangeOf(to.type);
  const bits = 8 * to.step;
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
