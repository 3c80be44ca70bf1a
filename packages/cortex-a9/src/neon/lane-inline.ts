import { Slot } from '../core/layout.js';
import { Emitter, type Operand } from '../ir/emitter.js';
import { OP_WORDS } from '../ir/ops.js';
import { type Exact, LaneCode, rangeOf } from './lane-code.js';
import { type NeonInstruction, RESULT, setWords } from './lanes.js';
import type { Behaviour, Inputs, Lanes } from './lanewise.js';

/** The most that a lane costs beyond the first one's code: a shift for each of three operands, and three to pack it. */
const EXTRA_OPS = 6;

/**
 * Computes the lanes as micro-operations, which the translator compiles inline. Gives nothing if the
 * operation needs more than 64 bits on the way, or more temporaries than an instruction has.
 */
export function inlined(
  behaviour: Behaviour,
  count: number,
  to: Lanes,
  inputs: readonly Inputs[],
): NeonInstruction | undefined {
  const {
    operation: { inline },
    saturate,
    accumulate,
  } = behaviour;
  if (!inline) return undefined;
  const each = count / inputs.length;
  const bits = 8 * to.step;

  const lane = (code: LaneCode, index: number): Operand[] => {
    const { a, b = 0 } = inputs[Math.floor(index / each)];
    const read = (from: Lanes): Exact => code.read(from.type, from.place + (index % each) * from.step);
    const fit = (value: Exact): Exact => (saturate ? code.saturate(value, rangeOf(to.type)) : value);
    let value = fit(inline(code, read(a), typeof b === 'number' ? code.constant(BigInt(b)) : read(b), bits));
    if (accumulate) {
      const old = code.read(to.type, to.place + index * to.step);
      value = fit(accumulate > 0 ? code.add(old, value) : code.subtract(old, value));
    }
    return bits === 64 ? [value.low, value.high()] : [value.low];
  };

  const trial = new Emitter(() => Slot.Constants);
  const trialCode = new LaneCode(trial);
  lane(trialCode, 0);
  const temporaries = count * (trial.ops.length / OP_WORDS + EXTRA_OPS);
  if (trialCode.inexact || temporaries > Slot.Constants - Slot.Temporaries) return undefined;

  return (e) => {
    const code = new LaneCode(e);
    const parts = Array.from({ length: count }, (_, index) => lane(code, index)).flat();
    const perWord = Math.max(1, 32 / bits);
    const words = Array.from({ length: parts.length / perWord }, (_, word) =>
      parts
        .slice(word * perWord, (word + 1) * perWord)
        .map((part, index) => e.shl(index === perWord - 1 ? part : e.and(part, 2 ** bits - 1), index * bits))
        .reduce((a, b) => e.or(a, b)),
    );
    setWords(
      e,
      words.map((_, word) => to.place / 4 + word),
      words,
    );
  };
}

/** Computes lanes of singles in place, with the operations that the VFP uses. */
export function inlinedFloats(
  { operation: { float } }: Behaviour,
  count: number,
  to: Lanes,
  [{ a, b = 0 }, ...others]: readonly Inputs[],
): NeonInstruction | undefined {
  if (!float || others.length > 0 || (typeof b === 'number' && b !== 0)) return undefined;
  return (e) => {
    const second = typeof b === 'number' ? a : b;
    // A scalar may lie in the destination.
    if (second.step === 0) e.set(RESULT / 4, e.get(second.place / 4));
    for (let lane = 0; lane < count; lane++)
      float(
        e,
        to.place / 4 + lane,
        a.place / 4 + lane,
        second.step === 0 ? RESULT / 4 : second.place / 4 + lane,
      );
  };
}
