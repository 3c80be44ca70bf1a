import { Fpscr, Slot } from '../core/layout.js';
import { FloatOp } from '../ir/ops.js';
import { exponentOf, productError, roundsAway, scale, sumError } from './exact.js';
import { ALTERNATIVE_HALF, DOUBLE, type Format, HALF, Rounding, SINGLE } from './format.js';

const SIGN = 0x80000000 | 0;
const SINGLE_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff80000;

/** Host arithmetic will do when, of these FPSCR bits, only Inexact is set. */
export const ORDINARY_MASK: number = Fpscr.RoundingMask | Fpscr.FlushToZero | Fpscr.Inexact;

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);
const isOrdinary = (value: number): boolean => value !== 0 && Number.isFinite(value);
const topWord = (format: Format, slot: number): number => (format === DOUBLE ? slot + 1 : slot);
const quietBit = (format: Format): number => (format === DOUBLE ? 0x80000 : 0x400000);

/**
 * IEEE 754 arithmetic as ARM has it (ARM ARM A2.7): every rounding mode, flush-to-zero, default NaN,
 * NaN payloads and the cumulative flags. Operands and results are slots of the core's state.
 */
export class Fpu {
  readonly singles: Float32Array;
  /** Indexed by slot / 2. */
  readonly doubles: Float64Array;

  constructor(readonly words: Int32Array) {
    this.singles = new Float32Array(words.buffer, words.byteOffset, Slot.Temporaries);
    this.doubles = new Float64Array(words.buffer, words.byteOffset, Slot.Temporaries / 2);
  }

  /** Runs `action` under the standard FPSCR value that Advanced SIMD uses, and keeps the flags it raises. */
  withStandardModes(action: () => void): void {
    const modes = Fpscr.RoundingMask | Fpscr.FlushToZero | Fpscr.DefaultNan;
    const saved = this.words[Slot.Fpscr];
    this.words[Slot.Fpscr] = (saved & ~modes) | Fpscr.FlushToZero | Fpscr.DefaultNan;
    action();
    this.words[Slot.Fpscr] = (this.words[Slot.Fpscr] & ~modes) | (saved & modes);
  }

  /**
   * The usual case, quickly: arithmetic in the default modes, with Inexact already raised, whose result
   * can raise nothing else. Returns false, having done nothing, for any other.
   */
  executeOrdinary(sizedOp: FloatOp, d: number, a: number, b: number): boolean {
    const op = sizedOp & ~FloatOp.Double;
    if (op > FloatOp.Div || (this.words[Slot.Fpscr] & ORDINARY_MASK) !== Fpscr.Inexact) return false;
    const double = op !== sizedOp;
    const x = double ? this.doubles[a >> 1] : this.singles[a];
    const y = double ? this.doubles[b >> 1] : this.singles[b];
    const result =
      op === FloatOp.Add ? x + y : op === FloatOp.Sub ? x - y : op === FloatOp.Mul ? x * y : x / y;
    const format = double ? DOUBLE : SINGLE;
    if (!(Math.abs(result) > format.smallestNormal && Math.abs(result) < format.largest)) return false;
    this.write(format, d, result);
    return true;
  }

  execute(sizedOp: FloatOp, d: number, a: number, b: number): void {
    if (sizedOp & FloatOp.Standard)
      this.withStandardModes(() => this.operate(sizedOp - FloatOp.Standard, d, a, b));
    else this.operate(sizedOp, d, a, b);
  }

  private operate(sizedOp: FloatOp, d: number, a: number, b: number): void {
    const format = sizedOp & FloatOp.Double ? DOUBLE : SINGLE;
    const op = sizedOp & ~FloatOp.Double;
    if (op <= FloatOp.Sqrt) this.arithmetic(op, format, d, a, b);
    else if (op <= FloatOp.CompareSignalling) this.compare(format, a, b, op === FloatOp.CompareSignalling);
    else if (op === FloatOp.Convert) this.convert(format, d, a);
    else if (op === FloatOp.FromSigned) this.fromFixed(format, d, this.words[a], 0, false);
    else if (op === FloatOp.FromUnsigned) this.fromFixed(format, d, this.words[a] >>> 0, 0, false);
    else if (op <= FloatOp.ToUnsigned)
      this.words[d] = this.toFixed(format, a, 32, 0, op === FloatOp.ToSigned, true);
    else {
      const top = this.words[topWord(format, a)];
      this.words[d] = this.words[a];
      this.words[topWord(format, d)] = op === FloatOp.Negate ? top ^ SIGN : top & ~SIGN;
    }
  }

  raise(flags: number): void {
    this.words[Slot.Fpscr] |= flags;
  }

  /** The value in a slot, with a denormal flushed if the FPSCR says so. */
  read(format: Format, slot: number): number {
    const value = format === DOUBLE ? this.doubles[slot >> 1] : this.singles[slot];
    if (!this.mode(Fpscr.FlushToZero) || value === 0 || !(Math.abs(value) < format.smallestNormal))
      return value;
    this.raise(Fpscr.InputDenormal);
    return value * 0;
  }

  isSignalling(format: Format, slot: number): boolean {
    return (
      Number.isNaN(this.read(format, slot)) && (this.words[topWord(format, slot)] & quietBit(format)) === 0
    );
  }

  /** Rounds to an integer of `bits` bits, `fraction` of them after the point, and saturates. */
  toFixed(
    format: Format,
    a: number,
    bits: number,
    fraction: number,
    signed: boolean,
    truncate: boolean,
  ): number {
    const value = scale(this.read(format, a), fraction);
    const whole = Math.floor(Math.abs(value));
    const rest = Math.abs(value) - whole;
    const away = !truncate && roundsAway(whole, rest, value < 0, this.rounding());
    const result = (whole + Number(away)) * Math.sign(value);
    const highest = scale(1, signed ? bits - 1 : bits) - 1;
    const lowest = signed ? -highest - 1 : 0;
    if (!(result >= lowest && result <= highest)) this.raise(Fpscr.Invalid);
    else if (rest !== 0) this.raise(Fpscr.Inexact);
    return Math.max(lowest, Math.min(highest, result)) | 0;
  }

  fromFixed(format: Format, d: number, value: number, fraction: number, toNearest: boolean): void {
    const rounding = toNearest ? Rounding.Nearest : this.rounding();
    this.write(format, d, value === 0 ? 0 : this.round(format, value, 0, -fraction, rounding));
  }

  fromHalf(d: number, half: number): void {
    const sign = (half & 0x8000) << 16;
    const exponent = (half >>> 10) & 31;
    const fraction = half & 0x3ff;
    if (exponent < 31 || this.mode(Fpscr.AlternativeHalf)) {
      this.singles[d] = exponent === 0 ? scale(fraction, -24) : scale(fraction | 0x400, exponent - 25);
      this.words[d] |= sign;
    } else if (fraction === 0) this.words[d] = sign | 0x7f800000;
    else {
      if (fraction < 0x200) this.raise(Fpscr.Invalid);
      this.words[d] = this.mode(Fpscr.DefaultNan) ? SINGLE_NAN : sign | SINGLE_NAN | (fraction << 13);
    }
  }

  toHalf(a: number): number {
    const value = this.read(SINGLE, a);
    const sign = (this.words[a] >>> 16) & 0x8000;
    const alternative = this.mode(Fpscr.AlternativeHalf);
    if (value === 0) return sign;
    if (!Number.isFinite(value)) {
      if (alternative || this.isSignalling(SINGLE, a)) this.raise(Fpscr.Invalid);
      if (!Number.isNaN(value)) return sign | (alternative ? 0x7fff : 0x7c00);
      if (alternative) return sign;
      return this.mode(Fpscr.DefaultNan) ? 0x7e00 : sign | 0x7e00 | ((this.words[a] >>> 13) & 0x1ff);
    }
    const size = Math.abs(this.round(alternative ? ALTERNATIVE_HALF : HALF, value, 0, 0, this.rounding()));
    if (size === Number.POSITIVE_INFINITY) return sign | 0x7c00;
    const exponent = size < HALF.smallestNormal ? HALF.lowestExponent : exponentOf(size);
    return sign | (((exponent + 14) << 10) + scale(size, 10 - exponent));
  }

  private mode(bits: number): boolean {
    return (this.words[Slot.Fpscr] & bits) !== 0;
  }

  private rounding(): Rounding {
    return (this.words[Slot.Fpscr] & Fpscr.RoundingMask) >>> Fpscr.RoundingShift;
  }

  private write(format: Format, slot: number, value: number): void {
    if (format === DOUBLE) this.doubles[slot >> 1] = value;
    else this.singles[slot] = value;
  }

  private writeDefaultNan(format: Format, d: number): void {
    this.words[d] = 0;
    this.words[topWord(format, d)] = format === DOUBLE ? DOUBLE_NAN : SINGLE_NAN;
  }

  private arithmetic(op: FloatOp, format: Format, d: number, a: number, b: number): void {
    const x = this.read(format, a);
    const y = this.read(format, b);
    if (Number.isNaN(x) || Number.isNaN(y)) {
      this.propagateNan(format, d, a, b);
      return;
    }
    let result: number;
    if (op === FloatOp.Mul) result = this.multiply(format, x, y);
    else if (op === FloatOp.Div) result = this.divide(format, x, y);
    else if (op === FloatOp.Sqrt) result = this.squareRoot(format, x);
    else result = this.add(format, x, op === FloatOp.Sub ? -y : y);
    if (Number.isNaN(result)) {
      this.raise(Fpscr.Invalid);
      this.writeDefaultNan(format, d);
    } else this.write(format, d, result);
  }

  /** A signalling NaN wins over a quiet one, and the first operand over the second. */
  private propagateNan(format: Format, d: number, a: number, b: number): void {
    const signalling = [a, b].find((slot) => this.isSignalling(format, slot));
    const chosen = signalling ?? (Number.isNaN(this.read(format, a)) ? a : b);
    if (signalling !== undefined) this.raise(Fpscr.Invalid);
    this.words[d] = this.words[chosen];
    this.words[topWord(format, d)] = this.words[topWord(format, chosen)] | quietBit(format);
    if (this.mode(Fpscr.DefaultNan)) this.writeDefaultNan(format, d);
  }

  private add(format: Format, x: number, y: number): number {
    const sum = x + y;
    const rounding = this.rounding();
    if (!Number.isFinite(x) || !Number.isFinite(y)) return sum;
    if (sum === 0) return rounding === Rounding.Down && (isNegative(x) || isNegative(y)) ? -0 : sum;
    if (Number.isFinite(sum)) return this.round(format, sum, sumError(x, y, sum), 0, rounding);
    return this.round(format, x / 2 + y / 2, 0, 1, rounding);
  }

  private multiply(format: Format, x: number, y: number): number {
    if (!isOrdinary(x) || !isOrdinary(y)) return x * y;
    if (format === SINGLE) return this.round(format, x * y, 0, 0, this.rounding());
    const [exponentX, exponentY] = [tamingExponent(x), tamingExponent(y)];
    const [a, b] = [scale(x, -exponentX), scale(y, -exponentY)];
    return this.round(format, a * b, productError(a, b, a * b), exponentX + exponentY, this.rounding());
  }

  private divide(format: Format, x: number, y: number): number {
    if (y === 0 && isOrdinary(x)) this.raise(Fpscr.DivideByZero);
    if (!isOrdinary(x) || !isOrdinary(y)) return x / y;
    const [exponentX, exponentY] = [tamingExponent(x), tamingExponent(y)];
    const [a, b] = [scale(x, -exponentX), scale(y, -exponentY)];
    const quotient = a / b;
    const remainder = a - quotient * b - productError(quotient, b, quotient * b);
    return this.round(format, quotient, remainder / b, exponentX - exponentY, this.rounding());
  }

  private squareRoot(format: Format, x: number): number {
    if (!isOrdinary(x) || x < 0) return Math.sqrt(x);
    const half = tamingExponent(x) >> 1;
    const a = scale(x, -2 * half);
    const root = Math.sqrt(a);
    return this.round(
      format,
      root,
      a - root * root - productError(root, root, root * root),
      half,
      this.rounding(),
    );
  }

  private compare(format: Format, a: number, b: number, signalQuiet: boolean): void {
    const x = this.read(format, a);
    const y = this.read(format, b);
    const flags = x === y ? 0b0110 : x < y ? 0b1000 : x > y ? 0b0010 : 0b0011;
    if (flags === 0b0011 && (signalQuiet || this.isSignalling(format, a) || this.isSignalling(format, b)))
      this.raise(Fpscr.Invalid);
    this.words[Slot.Fpscr] = (this.words[Slot.Fpscr] & 0x0fffffff) | (flags << 28);
  }

  private convert(from: Format, d: number, a: number): void {
    const { words } = this;
    const to = from === DOUBLE ? SINGLE : DOUBLE;
    const value = this.read(from, a);
    if (!Number.isNaN(value)) {
      this.write(to, d, isOrdinary(value) ? this.round(to, value, 0, 0, this.rounding()) : value);
      return;
    }
    if (this.isSignalling(from, a)) this.raise(Fpscr.Invalid);
    const [low, top] = [words[a], words[topWord(from, a)]];
    if (this.mode(Fpscr.DefaultNan)) this.writeDefaultNan(to, d);
    else if (to === SINGLE) words[d] = (top & SIGN) | SINGLE_NAN | ((top & 0x7ffff) << 3) | (low >>> 29);
    else words.set([top << 29, (top & SIGN) | DOUBLE_NAN | ((top & 0x3fffff) >>> 3)], d);
  }

  /** FPRound of `(nearest + error) * 2^exponent`, where only the sign of `error` counts. */
  private round(
    format: Format,
    nearest: number,
    error: number,
    exponent: number,
    rounding: Rounding,
  ): number {
    const size = Math.abs(nearest);
    if (rounding === Rounding.Nearest && exponent === 0 && format.precision > HALF.precision) {
      const result = format === DOUBLE ? nearest : Math.fround(nearest);
      if (size > format.smallestNormal && size < format.largest) {
        if (error !== 0 || result !== nearest) this.raise(Fpscr.Inexact);
        return result;
      }
    }
    const sign = Math.sign(nearest);
    const excess = Math.sign(error) * sign;
    const own = exponentOf(size);
    const magnitude = own + exponent - Number(excess < 0 && size === scale(1, own));
    const tiny = magnitude < format.lowestExponent;
    if (tiny && format.precision > HALF.precision && this.mode(Fpscr.FlushToZero)) {
      this.raise(Fpscr.Underflow);
      return sign * 0;
    }
    const unit = Math.max(magnitude, format.lowestExponent) - format.precision + 1;
    const units = magnitude < unit - 2 ? 0.25 : scale(size, exponent - unit);
    let whole = Math.floor(units);
    let fraction = units - whole;
    if (fraction === 0 || fraction === 0.5) fraction += excess / 4;
    if (fraction < 0) [whole, fraction] = [whole - 1, fraction + 1];
    const result = scale(
      whole + Number(roundsAway(whole, fraction, sign < 0, rounding)),
      Math.min(unit, 1100),
    );
    if (result > format.largest) return sign * this.overflow(format, sign < 0, rounding);
    if (fraction !== 0) this.raise(tiny ? Fpscr.Underflow | Fpscr.Inexact : Fpscr.Inexact);
    return sign * result;
  }

  private overflow(format: Format, negative: boolean, rounding: Rounding): number {
    this.raise(format === ALTERNATIVE_HALF ? Fpscr.Invalid : Fpscr.Overflow | Fpscr.Inexact);
    const infinite = format !== ALTERNATIVE_HALF && roundsAway(0, 0.75, negative, rounding);
    return infinite ? Number.POSITIVE_INFINITY : format.largest;
  }
}

/** The power of two to take out of a value so that products and their errors stay within range. */
function tamingExponent(value: number): number {
  const size = Math.abs(value);
  return size > 1e-100 && size < 1e100 ? 0 : exponentOf(size);
}
