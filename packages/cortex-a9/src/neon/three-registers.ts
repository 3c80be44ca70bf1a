import { bit, type Fields, laneCount } from './fields.js';
import * as float from './float-lanes.js';
import * as integer from './integer-lanes.js';
import { laneType, type NeonInstruction } from './lanes.js';
import {
  type Behaviour,
  type LaneOperation,
  type Lanes,
  lanewise,
  pairs,
  scalar,
  vector,
} from './lanewise.js';
import { addOrSubtract, BITWISE, wordwise } from './wordwise.js';

const WORD = laneType(2, true);

function plain(operation: LaneOperation | undefined): Behaviour | undefined {
  return operation && { operation };
}

function saturating(operation: LaneOperation): Behaviour {
  return { operation, saturate: true };
}

/** Three registers of the same length (ARM ARM A7.4.1). */
export function sameLength(fields: Fields): NeonInstruction | undefined {
  const { word, d, n, m, u, q, size, opcode } = fields;
  const second = bit(word, 4);
  const same = (
    behaviour: Behaviour | undefined,
    type: number = laneType(size, u),
    [a, b] = [n, m],
  ): NeonInstruction | undefined =>
    lanewise(behaviour, laneCount(type >> 1, q), vector(d, type), { a: vector(a, type), b: vector(b, type) });
  const pairwise = (
    operation: LaneOperation,
    type: number = laneType(size, u),
  ): NeonInstruction | undefined =>
    q
      ? undefined
      : lanewise({ operation }, laneCount(type >> 1, q), vector(d, type), pairs(n, type), pairs(m, type));

  if (opcode >= 0b1100) {
    const operation = size & 1 ? undefined : floatOperation(opcode, second, u, size >> 1);
    const isPairwise = u && !second && (opcode === 0b1111 || operation === float.add);
    return operation && (isPairwise ? pairwise(operation, WORD) : same({ operation }, WORD));
  }
  switch (opcode) {
    case 0b0000:
      return same(second ? saturating(integer.add) : plain(integer.halvingAdd));
    case 0b0001:
      return second ? wordwise(fields, BITWISE[(u ? 4 : 0) + size]) : same(plain(integer.roundingHalvingAdd));
    case 0b0010:
      return same(second ? saturating(integer.subtract) : plain(integer.halvingSubtract));
    case 0b0011:
      return same(plain(second ? integer.greaterOrEqual : integer.greater));
    case 0b0100:
    case 0b0101:
      return same({ operation: integer.shiftBy(opcode === 0b0101), saturate: second }, undefined, [m, n]);
    case 0b0110:
      return same(plain(second ? integer.minimum : integer.maximum));
    case 0b1000:
      if (!second && size < 3) return wordwise(fields, addOrSubtract(size, u));
      return same(
        plain(second ? (u ? integer.equal : integer.testBits) : u ? integer.subtract : integer.add),
      );
  }
  if (size === 3) return undefined;
  switch (opcode) {
    case 0b0111:
      return same({ operation: integer.absoluteDifference, accumulate: second ? 1 : undefined });
    case 0b1001:
      if (!second) return same({ operation: integer.multiply, accumulate: u ? -1 : 1 });
      return same(plain(u ? (size === 0 ? integer.polynomialMultiply : undefined) : integer.multiply));
    case 0b1010:
      return pairwise(second ? integer.minimum : integer.maximum);
    default:
      if (second) return u ? undefined : pairwise(integer.add);
      return size === 0
        ? undefined
        : same(saturating(integer.highHalf(integer.doublingMultiply, u)), laneType(size, false));
  }
}

function floatOperation(
  opcode: number,
  second: boolean,
  u: boolean,
  variant: number,
): LaneOperation | undefined {
  // One row for each of opcodes 1101 to 1111 with bit 4 clear, then set. The columns are U:variant.
  // Opcode 1100 is the fused multiply-add, which the Cortex-A9 lacks.
  const rows = [
    [float.add, float.subtract, float.add, float.absoluteDifference],
    [float.multiplyAccumulate(1), float.multiplyAccumulate(-1), float.multiply, undefined],
    [float.equal, undefined, float.greaterOrEqual, float.greater],
    [undefined, undefined, float.absoluteGreaterOrEqual, float.absoluteGreater],
    [float.maximum, float.minimum, float.maximum, float.minimum],
    [float.reciprocalStep, float.reciprocalRootStep, undefined, undefined],
  ];
  return rows[2 * (opcode - 0b1101) + (second ? 1 : 0)]?.[(u ? 2 : 0) + variant];
}

/** VMULL, VMLAL, VMLSL and their saturating, doubling forms. */
function multiplyLong(
  fields: Fields,
  b: Lanes,
  doubling: boolean,
  accumulate?: 1 | -1,
): NeonInstruction | undefined {
  const { d, n, u, size } = fields;
  if (doubling && (u || size === 0)) return undefined;
  const behaviour = {
    operation: doubling ? integer.doublingMultiply : integer.multiply,
    saturate: doubling,
    accumulate,
  };
  return lanewise(behaviour, laneCount(size, false), vector(d, laneType(size + 1, u)), {
    a: vector(n, b.type),
    b,
  });
}

/** Three registers of different lengths (ARM ARM A7.4.2). */
export function differentLengths(fields: Fields): NeonInstruction | undefined {
  const { d, n, m, u, size, opcode } = fields;
  const count = laneCount(size, false);
  const odd = (opcode & 1) === 1;
  const short = laneType(size, u);
  const long = laneType(size + 1, u);
  const sum = opcode & 2 ? integer.subtract : integer.add;
  const b = vector(m, short);

  if (opcode < 0b0100) {
    return lanewise({ operation: sum }, count, vector(d, long), {
      a: vector(n, odd ? long : short),
      b,
    });
  }
  if (opcode < 0b1000 && odd) {
    const accumulate = opcode === 0b0101 ? 1 : undefined;
    return lanewise({ operation: integer.absoluteDifference, accumulate }, count, vector(d, long), {
      a: vector(n, short),
      b,
    });
  }
  if (opcode < 0b1000) {
    const operation = integer.highHalf(sum, u);
    return lanewise({ operation }, count, vector(d, short), { a: vector(n, long), b: vector(m, long) });
  }
  if (opcode < 0b1110)
    return multiplyLong(fields, b, odd, opcode >= 0b1100 ? undefined : opcode & 2 ? -1 : 1);
  if (odd || u || size !== 0) return undefined;
  const byte = laneType(0, true);
  const inputs = { a: vector(n, byte), b: vector(m, byte) };
  return lanewise({ operation: integer.polynomialMultiply }, count, vector(d, laneType(1, true)), inputs);
}

/** Two registers and a scalar (ARM ARM A7.4.3). In the forms of one length, bit 24 is Q. */
export function withScalar(fields: Fields): NeonInstruction | undefined {
  const { d, n, m, u, size, opcode } = fields;
  if (size === 0 || opcode >= 0b1110) return undefined;
  const registerBits = size + 2;
  const element = (type: number): Lanes => scalar(m & ((1 << registerBits) - 1), type, m >> registerBits);
  const odd = (opcode & 1) === 1;
  const accumulate = opcode >= 0b1000 ? undefined : opcode & 4 ? -1 : 1;
  if (opcode & 2) return multiplyLong(fields, element(laneType(size, u)), odd, accumulate);

  let behaviour: Behaviour | undefined;
  if (opcode >= 0b1100) behaviour = saturating(integer.highHalf(integer.doublingMultiply, odd));
  else if (!odd) behaviour = { operation: integer.multiply, accumulate };
  else if (size === 2) behaviour = plain(accumulate ? float.multiplyAccumulate(accumulate) : float.multiply);
  const type = laneType(size, false);
  return lanewise(behaviour, laneCount(size, u), vector(d, type), { a: vector(n, type), b: element(type) });
}
