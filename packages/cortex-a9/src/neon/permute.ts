import type { Emitter, Operand } from '../ir/emitter.js';
import { bit, bits, type Fields } from './fields.js';
import { type NeonInstruction, placeOf, RESULT, setWords } from './lanes.js';

/** The places of a doubleword's or a quadword's bytes. */
function bytesOf(register: number, quad: boolean): number[] {
  return Array.from({ length: quad ? 16 : 8 }, (_, index) => placeOf(register) + index);
}

/** The word made of the bytes at four places. Bytes that move together take one rotation and one mask. */
function gather(e: Emitter, places: readonly number[]): Operand {
  const masks = new Map<number, number>();
  for (const [byte, place] of places.entries()) {
    const slotAndRotation = (place & ~3) | ((place - byte) & 3);
    masks.set(slotAndRotation, (masks.get(slotAndRotation) ?? 0) | (0xff << (8 * byte)));
  }
  return [...masks]
    .map(([key, mask]) => {
      const rotated = e.ror(e.get(key >> 2), 8 * (key & 3));
      return mask === -1 ? rotated : e.and(rotated, mask);
    })
    .reduce((a, b) => e.or(a, b));
}

/** Moves the byte at `from[i]` to `to[i]`, all at once. `to` is whole registers. */
function shuffle(to: readonly number[], from: readonly number[]): NeonInstruction {
  const slots = to.filter((place) => place % 4 === 0).map((place) => place / 4);
  return (e) =>
    setWords(
      e,
      slots,
      slots.map((_, word) => gather(e, from.slice(4 * word, 4 * word + 4))),
    );
}

/** VREV16, VREV32 and VREV64: reverses the elements in each group of `2 ** groupSize` bytes. */
export function reverse({ d, m, q, size }: Fields, groupSize: number): NeonInstruction | undefined {
  if (size >= groupSize || (q && (d | m) & 1)) return undefined;
  const flip = (1 << groupSize) - (1 << size);
  return shuffle(
    bytesOf(d, q),
    bytesOf(m, q).map((place) => place ^ flip),
  );
}

/** VSWP, VTRN, VUZP and VZIP, which rearrange the elements of two registers taken as one list. */
export function interleave({ d, m, q, size, opcode }: Fields): NeonInstruction | undefined {
  if ((q && (d | m) & 1) || (opcode === 0 && size !== 0) || (opcode >= 2 && !q && size === 2))
    return undefined;
  const both = [...bytesOf(d, q), ...bytesOf(m, q)];
  const half = both.length >> (size + 1);
  const source = [
    (i: number) => i ^ half,
    (i: number) => (i < half === ((i & 1) === 1) ? i ^ half ^ 1 : i),
    (i: number) => 2 * (i % half) + (i < half ? 0 : 1),
    (i: number) => (i >> 1) + (i & 1) * half,
  ][opcode];
  return shuffle(
    both,
    both.map((_, byte) => both[(source(byte >> size) << size) + (byte % (1 << size))]),
  );
}

/** VEXT. */
export function extract({ d, n, m, q, opcode: first }: Fields): NeonInstruction | undefined {
  if (q ? (d | n | m) & 1 : first > 7) return undefined;
  return shuffle(bytesOf(d, q), [...bytesOf(n, q), ...bytesOf(m, q)].slice(first));
}

/** VDUP from a scalar. The lowest set bit of the immediate gives the size, and the bits above it the index. */
export function duplicateScalar({ word, d, m, q }: Fields): NeonInstruction | undefined {
  const encoded = bits(word, 19, 16);
  if ((encoded & 7) === 0 || (q && d & 1)) return undefined;
  const bytes = encoded & -encoded;
  const first = placeOf(m) + ((encoded - bytes) >> 1);
  const to = bytesOf(d, q);
  return shuffle(
    to,
    to.map((place) => first + (place % bytes)),
  );
}

/** VTBL and VTBX. */
export function tableLookup({ word, d, n, m }: Fields): NeonInstruction | undefined {
  const length = 8 * (bits(word, 9, 8) + 1);
  const keepsOthers = bit(word, 6);
  if (8 * n + length > 256) return undefined;
  const [to, table, indexes] = [d, n, m].map(placeOf);
  return (e) =>
    void e.call(({ view }) => {
      for (let i = 0; i < 8; i++) {
        const index = view.getUint8(indexes + i);
        view.setUint8(
          RESULT + i,
          index < length ? view.getUint8(table + index) : keepsOthers ? view.getUint8(to + i) : 0,
        );
      }
      for (let i = 0; i < 8; i++) view.setUint8(to + i, view.getUint8(RESULT + i));
    });
}
