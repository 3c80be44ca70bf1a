import { bits, type Fields, laneCount } from './fields.js';
import * as float from './float-lanes.js';
import * as integer from './integer-lanes.js';
import { type LaneType, laneType, type NeonInstruction } from './lanes.js';
import { type LaneOperation, lanewise, pairs, vector } from './lanewise.js';
import { interleave, reverse } from './permute.js';
import { wordwise } from './wordwise.js';

/** Two registers, miscellaneous (ARM ARM A7.4.5). */
export function miscellaneous(common: Fields): NeonInstruction | undefined {
  const fields = { ...common, size: bits(common.word, 19, 18), opcode: bits(common.word, 10, 7) };
  if (fields.size === 3) return undefined;
  return [countAndReverse, compareWithZero, permuteAndResize, estimateAndConvert][bits(common.word, 17, 16)](
    fields,
  );
}

function unary(
  { d, m, q }: Fields,
  operation: LaneOperation | undefined,
  type: LaneType,
  saturate = false,
): NeonInstruction | undefined {
  return lanewise(operation && { operation, saturate }, laneCount(type >> 1, q), vector(d, type), {
    a: vector(m, type),
  });
}

function countAndReverse(fields: Fields): NeonInstruction | undefined {
  const { d, m, q, size, opcode } = fields;
  const signed = laneType(size, false);
  if (opcode < 0b0100) return reverse(fields, 3 - opcode);
  if ((opcode & 0b0110) === 0b0100) {
    const behaviour = { operation: integer.add, accumulate: opcode & 8 ? (1 as const) : undefined };
    const unsigned = (opcode & 1) === 1;
    return lanewise(
      behaviour,
      laneCount(size + 1, q),
      vector(d, laneType(size + 1, unsigned)),
      pairs(m, laneType(size, unsigned)),
    );
  }
  switch (opcode) {
    case 0b1000:
      return unary(fields, integer.countLeadingSigns, signed);
    case 0b1001:
      return unary(fields, integer.countLeadingZeros, laneType(size, true));
    case 0b1010:
      return size === 0 ? unary(fields, integer.countOnes, signed) : undefined;
    case 0b1011:
      return size === 0 ? wordwise({ ...fields, n: m }, (e, a) => e.not(a)) : undefined;
    case 0b1110:
      return unary(fields, integer.absoluteDifference, signed, true);
    case 0b1111:
      return unary(fields, integer.negate, signed, true);
    default:
      return undefined;
  }
}

function compareWithZero(fields: Fields): NeonInstruction | undefined {
  const isFloat = fields.opcode >= 0b1000;
  if (isFloat && fields.size !== 2) return undefined;
  const { greater, greaterOrEqual, equal, lessOrEqual, less, negate } = isFloat ? float : integer;
  const absolute = isFloat ? float.absolute : integer.absoluteDifference;
  const operations = [greater, greaterOrEqual, equal, lessOrEqual, less, undefined, absolute, negate];
  return unary(fields, operations[fields.opcode & 7], laneType(fields.size, false));
}

function permuteAndResize(fields: Fields): NeonInstruction | undefined {
  const { d, m, q, size, opcode } = fields;
  const short = laneType(size, true);
  const long = laneType(size + 1, true);
  const resize = (
    operation: LaneOperation,
    to: LaneType,
    from: LaneType,
    saturate = false,
    b = 0,
  ): NeonInstruction | undefined =>
    lanewise({ operation, saturate }, laneCount(size, false), vector(d, to), { a: vector(m, from), b });

  if (opcode < 0b0100) return interleave(fields);
  // In the narrowing moves bit 6 is part of the opcode.
  if (opcode === 0b0100) return resize(integer.move, short, laneType(size + 1, false), q);
  if (opcode === 0b0101) return resize(integer.move, laneType(size, q), laneType(size + 1, q), true);
  if (q) return undefined;
  if (opcode === 0b0110) return resize(integer.shiftBy(false), long, short, false, 8 << size);
  if (size !== 1) return undefined;
  if (opcode === 0b1100) return resize(float.toHalf, short, long);
  return opcode === 0b1110 ? resize(float.fromHalf, long, short) : undefined;
}

function estimateAndConvert(fields: Fields): NeonInstruction | undefined {
  const { size, opcode } = fields;
  if (size !== 2 || opcode < 0b1000) return undefined;
  const operations = [
    ...[float.unsignedReciprocalEstimate, float.unsignedReciprocalRootEstimate],
    ...[float.reciprocalEstimate, float.reciprocalRootEstimate],
    ...[float.fromFixed(false), float.fromFixed(true), float.toFixed(false), float.toFixed(true)],
  ];
  return unary(fields, operations[opcode & 7], laneType(2, opcode !== 0b1100));
}
