// The commonest instructions work a word at a time, as micro-operations, which the translator compiles inline.
import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import type { Fields } from './fields.js';
import { type NeonInstruction, placeOf } from './lanes.js';

/** `index` counts the words of the register. */
export type WordOperation = (e: Emitter, a: Operand, b: Operand, old: Operand, index: number) => Operand;

export function wordwise(
  { d, n, m, q }: Pick<Fields, 'd' | 'n' | 'm' | 'q'>,
  operation: WordOperation,
): NeonInstruction | undefined {
  if (q && (d | n | m) & 1) return undefined;
  return (e) => {
    for (let index = 0; index < (q ? 4 : 2); index++) {
      const [to, a, b] = [d, n, m].map((register) => placeOf(register) / 4 + index);
      e.set(to, operation(e, e.get(a), e.get(b), e.get(to), index));
    }
  };
}

/** VAND, VBIC, VORR, VORN, VEOR, VBSL, VBIT and VBIF, in the order of their encodings. */
export const BITWISE: readonly WordOperation[] = [
  (e, a, b) => e.and(a, b),
  (e, a, b) => e.and(a, e.not(b)),
  (e, a, b) => e.or(a, b),
  (e, a, b) => e.or(a, e.not(b)),
  (e, a, b) => e.xor(a, b),
  (e, a, b, old) => e.merge(old, a, b),
  (e, a, b, old) => e.merge(b, a, old),
  (e, a, b, old) => e.merge(b, old, a),
];

/** By size: the lowest bit of every lane in a word. */
const LOWEST_BITS: readonly number[] = [0x01010101, 0x00010001, 1];

/** The low lane of `value`, in every lane of a word. */
export function replicate(e: Emitter, value: Operand, size: number): Operand {
  return size === 2 ? value : e.compute(Op.Mul, e.extract(value, 0, 8 << size, false), LOWEST_BITS[size]);
}

/** For lanes of up to 32 bits. Each lane's top bit is worked out apart, so that no carry crosses into the next. */
export function addOrSubtract(size: number, subtract: boolean): WordOperation {
  if (size === 2) return (e, a, b) => (subtract ? e.sub(a, b) : e.add(a, b));
  const tops = LOWEST_BITS[size] << ((8 << size) - 1);
  return (e, a, b) =>
    subtract
      ? e.xor(e.sub(e.or(a, tops), e.and(b, ~tops)), e.and(e.xor(a, e.not(b)), tops))
      : e.xor(e.add(e.and(a, ~tops), e.and(b, ~tops)), e.and(e.xor(a, b), tops));
}
