import { bit, bits, type Fields, laneCount } from './fields.js';
import * as float from './float-lanes.js';
import * as integer from './integer-lanes.js';
import { laneType, type NeonInstruction } from './lanes.js';
import { type Behaviour, lanewise, vector } from './lanewise.js';
import { wordwise } from './wordwise.js';

/** Two registers and a shift amount (ARM ARM A7.4.4). */
export function shiftByImmediate({ word, d, m, u, q, opcode }: Fields): NeonInstruction | undefined {
  const encoded = (bits(word, 7, 7) << 6) | bits(word, 21, 16);
  const size = 28 - Math.clz32(encoded);
  const left = encoded - (8 << size);
  const right = encoded - (16 << size);
  const own = laneType(size, u);
  const unsigned = laneType(size, true);
  const truncating = integer.shiftBy(false);
  const shift = (
    behaviour: Behaviour,
    amount: number,
    to: number = own,
    from: number = to,
    quad: boolean = q,
  ): NeonInstruction | undefined =>
    lanewise(behaviour, laneCount(size, quad), vector(d, to), { a: vector(m, from), b: amount });

  if (opcode < 0b0100) {
    return shift(
      { operation: integer.shiftBy(opcode >= 0b0010), accumulate: opcode & 1 ? 1 : undefined },
      right,
    );
  }
  if (opcode >= 0b1000 && size === 3) return undefined;
  switch (opcode) {
    case 0b0100:
      return u ? shift({ operation: integer.shiftAndInsert }, right) : undefined;
    case 0b0101:
      return shift({ operation: u ? integer.shiftAndInsert : truncating }, left);
    case 0b0110:
      return u
        ? shift({ operation: truncating, saturate: true }, left, unsigned, laneType(size, false))
        : undefined;
    case 0b0111:
      return shift({ operation: truncating, saturate: true }, left);
    // In the narrowing shifts bit 6 asks for rounding.
    case 0b1000:
      return shift(
        { operation: integer.shiftBy(q), saturate: u },
        right,
        unsigned,
        laneType(size + 1, false),
        false,
      );
    case 0b1001:
      return shift(
        { operation: integer.shiftBy(q), saturate: true },
        right,
        own,
        laneType(size + 1, u),
        false,
      );
    case 0b1010:
      return q ? undefined : shift({ operation: truncating }, left, laneType(size + 1, u), own);
    case 0b1110:
    case 0b1111:
      return size === 2
        ? shift({ operation: opcode & 1 ? float.toFixed(u) : float.fromFixed(u) }, -right)
        : undefined;
    default:
      return undefined;
  }
}

/** The low and high words of AdvSIMDExpandImm. */
function expand(byte: number, cmode: number, op: boolean): [number, number] {
  const twice = (word: number): [number, number] => [word, word];
  if (cmode < 0b1000) return twice(byte << (8 * (cmode >> 1)));
  if (cmode < 0b1100) return twice(Math.imul(byte, cmode & 2 ? 0x01000100 : 0x00010001));
  if (cmode < 0b1110) return twice(cmode & 1 ? (byte << 16) | 0xffff : (byte << 8) | 0xff);
  if (cmode === 0b1111)
    return twice(((byte & 0x80) << 24) | (byte & 0x40 ? 0x3e000000 : 0x40000000) | ((byte & 0x3f) << 19));
  if (!op) return twice(Math.imul(byte, 0x01010101));
  const byteMask = (nibble: number): number =>
    [0, 1, 2, 3].reduce((mask, i) => mask | (bit(nibble, i) ? 0xff << (8 * i) : 0), 0);
  return [byteMask(byte), byteMask(byte >> 4)];
}

/** VMOV, VMVN, VORR and VBIC with a modified immediate (ARM ARM A7.4.6). */
export function modifiedImmediate({ word, d, q, opcode: cmode }: Fields): NeonInstruction | undefined {
  const op = bit(word, 5);
  if (op && cmode === 0b1111) return undefined;
  const halves = expand((bits(word, 24, 24) << 7) | (bits(word, 18, 16) << 4) | bits(word, 3, 0), cmode, op);
  const combines = cmode < 0b1100 && (cmode & 1) === 1;
  const inverts = op && cmode !== 0b1110;
  return wordwise({ d, n: d, m: d, q }, (e, _a, _b, old, index) => {
    const value = inverts ? ~halves[index & 1] : halves[index & 1];
    return combines ? (inverts ? e.and(old, value) : e.or(old, value)) : value;
  });
}
