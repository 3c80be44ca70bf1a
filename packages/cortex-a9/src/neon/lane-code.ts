import { Fpscr, Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import type { LaneType } from './lanes.js';

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** An integer known at run time: its range and its low 64 bits. The upper word is emitted only if it is asked for. */
export interface Exact extends Range {
  readonly low: Operand;
  readonly high: () => Operand;
}

export function rangeOf(type: LaneType): Range {
  const bits = BigInt(8 << (type >> 1));
  const min = type & 1 ? 0n : -(1n << (bits - 1n));
  return { min, max: min + (1n << bits) - 1n };
}

const [INT32, UINT32, INT64, UINT64] = [4, 5, 6, 7].map(rangeOf);

function within(inner: Range, outer: Range): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

function spanning(...values: bigint[]): Range {
  values.sort((a, b) => Number(a - b));
  return { min: values[0], max: values[values.length - 1] };
}

/** Integer arithmetic on one lane as micro-operations. Ranges decide how few of them will do. */
export class LaneCode {
  /** Set when an operation needed more bits than it had, so that what was emitted is of no use. */
  inexact: boolean = false;

  constructor(private readonly e: Emitter) {}

  read(type: LaneType, place: number): Exact {
    const { e } = this;
    const word = e.get(place >> 2);
    const low = type < 4 ? e.extract(word, 8 * (place & 3), 8 << (type >> 1), (type & 1) === 0) : word;
    return this.make(rangeOf(type), low, () => e.get((place >> 2) + 1));
  }

  constant(value: bigint): Exact {
    return {
      min: value,
      max: value,
      low: Number(BigInt.asIntN(32, value)),
      high: () => Number(value >> 32n),
    };
  }

  add(a: Exact, b: Exact): Exact {
    const { e } = this;
    const low = e.add(a.low, b.low);
    return this.make({ min: a.min + b.min, max: a.max + b.max }, low, () =>
      e.add(e.add(a.high(), b.high()), e.compute(Op.Below, low, a.low)),
    );
  }

  subtract(a: Exact, b: Exact): Exact {
    const { e } = this;
    return this.make({ min: a.min - b.max, max: a.max - b.min }, e.sub(a.low, b.low), () =>
      e.sub(e.sub(a.high(), b.high()), e.compute(Op.Below, a.low, b.low)),
    );
  }

  multiply(a: Exact, b: Exact): Exact {
    const { e } = this;
    const upper = this.signed(a, b) ? Op.MulHighSigned : Op.MulHighUnsigned;
    const range = spanning(a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max);
    return this.make(range, e.compute(Op.Mul, a.low, b.low), () => e.compute(upper, a.low, b.low));
  }

  /** Left by up to 63 places, or right by up to 64 if `amount` is negative. */
  shift(value: Exact, amount: number, round: boolean): Exact {
    const { e } = this;
    if (amount === 0) return value;
    const a = round && amount < 0 ? this.add(value, this.constant(1n << BigInt(-amount - 1))) : value;
    const range = { min: a.min << BigInt(amount), max: a.max << BigInt(amount) };
    if (amount >= 32) return this.make(range, 0, () => e.shl(a.low, amount - 32));
    if (amount > 0)
      return this.make(range, e.shl(a.low, amount), () =>
        e.or(e.shl(a.high(), amount), e.shr(a.low, 32 - amount)),
      );

    const by = -amount;
    this.inexact ||= by === 64 || !(within(a, INT64) || within(a, UINT64));
    const right = (word: Operand, count: number): Operand =>
      a.min < 0n ? e.sar(word, count) : e.shr(word, count);
    let low: Operand;
    if (by >= 32) low = right(a.high(), by - 32);
    else if (within(a, INT32) || within(a, UINT32)) low = right(a.low, by);
    else low = e.or(e.shr(a.low, by), e.shl(a.high(), 32 - by));
    return this.make(range, low, () => right(a.high(), by));
  }

  /** All ones if `a` is less than `b`, or else 0. */
  less(a: Exact, b: Exact): Exact {
    return this.mask(this.e.compute(this.signed(a, b) ? Op.Less : Op.Below, a.low, b.low));
  }

  equal(a: Exact, b: Exact): Exact {
    return this.mask(this.e.compute(Op.Equal, a.low, b.low));
  }

  shareBits(a: Exact, b: Exact): Exact {
    return this.mask(this.e.compute(Op.Below, 0, this.e.and(a.low, b.low)));
  }

  not(mask: Exact): Exact {
    return this.make(mask, this.e.not(mask.low));
  }

  /** `range` must fit in 32 bits. */
  select(mask: Exact, ifSet: Exact, ifClear: Exact, range: Range): Exact {
    const { e } = this;
    return this.make(range, e.xor(e.and(e.xor(ifSet.low, ifClear.low), mask.low), ifClear.low));
  }

  /** Clamps to `range`, and sets FPSCR.QC if that changes the value. */
  saturate(a: Exact, range: Range): Exact {
    const { e } = this;
    const [min, max] = [this.constant(range.min), this.constant(range.max)];
    let result = a;
    if (a.min < range.min) result = this.select(this.less(a, min), min, result, range);
    if (a.max > range.max) result = this.select(this.less(max, a), max, result, range);
    if (result !== a) {
      const changed = e.sub(e.compute(Op.Equal, result.low, a.low), 1);
      e.set(Slot.Fpscr, e.or(e.get(Slot.Fpscr), e.and(changed, Fpscr.Saturated)));
    }
    return result;
  }

  giveUp(): Exact {
    this.inexact = true;
    return this.constant(0n);
  }

  /** Whether to take two words as signed; they must fit one way or the other. */
  private signed(a: Range, b: Range): boolean {
    if (within(a, INT32) && within(b, INT32)) return true;
    this.inexact ||= !(within(a, UINT32) && within(b, UINT32));
    return false;
  }

  private mask(bit: Operand): Exact {
    return this.make({ min: -1n, max: 0n }, this.e.sub(0, bit));
  }

  private make({ min, max }: Range, low: Operand, high: () => Operand = () => 0): Exact {
    if (within({ min, max }, UINT32)) return { min, max, low, high: () => 0 };
    return { min, max, low, high: within({ min, max }, INT32) ? () => this.e.sar(low, 31) : high };
  }
}
