import { Fpscr, Slot } from '../core/layout.js';
import { DOUBLE, SINGLE } from '../float/format.js';
import { ORDINARY_MASK } from '../float/fpu.js';
import { FloatOp } from '../ir/ops.js';
import type { Assembler } from './assembler.js';
import type { Facts } from './facts.js';
import type { Machine } from './machine.js';
import { Type, Wasm } from './opcodes.js';
import { Reason } from './region.js';
import { Service } from './runtime.js';

/** The opcodes of one precision. */
const PRECISIONS = {
  [Type.F32]: {
    format: SINGLE,
    slots: 1,
    load: Wasm.F32Load,
    store: Wasm.F32Store,
    abs: Wasm.F32Abs,
    neg: Wasm.F32Neg,
    trunc: Wasm.F32Trunc,
    eq: Wasm.F32Eq,
    ne: Wasm.F32Ne,
    lt: Wasm.F32Lt,
    gt: Wasm.F32Gt,
    ge: Wasm.F32Ge,
    arithmetic: [Wasm.F32Add, Wasm.F32Sub, Wasm.F32Mul, Wasm.F32Div, Wasm.F32Sqrt],
    fromInteger: [Wasm.F32ConvertS, Wasm.F32ConvertU],
    toInteger: [Wasm.TruncF32S, Wasm.TruncF32U],
  },
  [Type.F64]: {
    format: DOUBLE,
    slots: 2,
    load: Wasm.F64Load,
    store: Wasm.F64Store,
    abs: Wasm.F64Abs,
    neg: Wasm.F64Neg,
    trunc: Wasm.F64Trunc,
    eq: Wasm.F64Eq,
    ne: Wasm.F64Ne,
    lt: Wasm.F64Lt,
    gt: Wasm.F64Gt,
    ge: Wasm.F64Ge,
    arithmetic: [Wasm.F64Add, Wasm.F64Sub, Wasm.F64Mul, Wasm.F64Div, Wasm.F64Sqrt],
    fromInteger: [Wasm.F64ConvertS, Wasm.F64ConvertU],
    toInteger: [Wasm.TruncF64S, Wasm.TruncF64U],
  },
};

type Precision = Type.F32 | Type.F64;

/** Gives up on the fast path if the word that its argument pushes is not 0. */
type Bail = (condition: () => void) => void;

/**
 * Translates one block's VFP operations. The host's arithmetic is used when it is sure to give ARM's
 * result and to raise no flag that is not raised already; anything else goes to the Fpu.
 */
export class FloatCode {
  private readonly code: Assembler;
  private careful: boolean = false;
  private standard: boolean = false;
  private bail: Bail = () => {};

  constructor(
    private readonly machine: Machine,
    private readonly facts: Facts,
  ) {
    this.code = machine.code;
  }

  push(type: Precision, slot: number): Assembler {
    const { machine, facts, code } = this;
    const local = machine.scratch(`vfp ${slot} `, type);
    if (facts.now.floats.some((each) => each.slot === slot && each.type === type)) return code.get(local);
    facts.now.floats = [...facts.now.floats, { slot, type }];
    return code.loadFrom(machine.addressOf(slot), PRECISIONS[type].load).tee(local);
  }

  pop(type: Precision, slot: number): void {
    const { machine, facts, code } = this;
    const local = machine.scratch(`vfp ${slot} `, type);
    code.set(local).constant(0).get(local).access(PRECISIONS[type].store, machine.addressOf(slot));
    facts.written(slot, PRECISIONS[type].slots);
    facts.now.floats = [...facts.now.floats, { slot, type }];
  }

  /** An instruction that has `missed` the fast path, or is about to, gets a careful one that calls out rather than leaving. */
  operate(sizedOp: FloatOp, d: number, a: number, b: number, missed: boolean): void {
    const { machine, facts, code } = this;
    this.standard = (sizedOp & FloatOp.Standard) !== 0;
    const careful =
      missed || this.standard || (machine.core.words[Slot.Fpscr] & ORDINARY_MASK) !== Fpscr.Inexact;
    const type = sizedOp & FloatOp.Double ? Type.F64 : Type.F32;
    const op = sizedOp & ~(FloatOp.Double | FloatOp.Standard);
    this.careful = careful;
    machine.writeBack();
    if (!careful) {
      this.bail = (condition) => machine.leaveBefore(Reason.Miss, condition);
      this.fastPath(op, type, d, a, b);
      return;
    }
    const done = code.open(Wasm.Block);
    const slow = code.open(Wasm.Block);
    this.bail = (condition) => {
      condition();
      code.branch(slow, Wasm.BrIf);
    };
    facts.branch(() => this.fastPath(op, type, d, a, b));
    code.branch(done).close();
    machine.call(Service.Float, () =>
      code
        .constant((sizedOp << 16) | d)
        .constant(a)
        .constant(b),
    );
    code.op(Wasm.Drop).close();
  }

  private fastPath(op: FloatOp, type: Precision, d: number, a: number, b: number): void {
    const { machine, code } = this;
    const is = PRECISIONS[type];
    if (op <= FloatOp.Sqrt) this.arithmetic(op, type, d, a, b);
    else if (op <= FloatOp.CompareSignalling) this.compare(type, a, b);
    else if (op === FloatOp.Convert) this.convert(type, d, a);
    else if (op <= FloatOp.FromUnsigned) {
      if (type === Type.F32) {
        this.requireModes(ORDINARY_MASK, type, []);
        this.requireExact(() => {
          machine
            .push(a)
            .op(is.fromInteger[op - FloatOp.FromSigned])
            .op(Wasm.Promote);
          machine
            .push(a)
            .op(PRECISIONS[Type.F64].fromInteger[op - FloatOp.FromSigned])
            .op(Wasm.F64Eq);
        });
      }
      machine.push(a).op(is.fromInteger[op - FloatOp.FromSigned]);
      this.pop(type, d);
    } else if (op <= FloatOp.ToUnsigned) {
      const [low, high] = op === FloatOp.ToSigned ? [-(2 ** 31), 2 ** 31] : [-1, 2 ** 32];
      this.requireModes(ORDINARY_MASK, type, [a]);
      this.bail(() => this.push(type, a).float(type, low).op(is.gt).op(Wasm.Eqz));
      this.bail(() => this.push(type, a).float(type, high).op(is.ge));
      this.requireExact(() => {
        this.push(type, a).op(is.trunc);
        this.push(type, a).op(is.eq);
      });
      this.push(type, a).op(is.toInteger[op - FloatOp.ToSigned]);
      machine.pop(d);
      this.facts.written(d);
    } else {
      this.push(type, a);
      code.op(op === FloatOp.Negate ? is.neg : is.abs);
      this.pop(type, d);
    }
  }

  /** The careful path also serves flush-to-zero mode, by keeping clear of denormals, and a clear Inexact flag. */
  private requireModes(wanted: number, type: Precision, operands: readonly number[]): void {
    const { machine, facts } = this;
    const mask = this.careful ? wanted & ~(Fpscr.FlushToZero | Fpscr.Inexact) : wanted;
    if (mask !== 0 && !this.standard && !facts.now.modes.some((checked) => (checked & mask) === mask)) {
      this.bail(() =>
        machine
          .push(Slot.Fpscr)
          .with(Wasm.And, mask)
          .with(Wasm.Ne, mask & Fpscr.Inexact),
      );
      facts.now.modes = [...facts.now.modes, mask];
    }
    if (this.careful) for (const slot of operands) this.refuseDenormal(type, () => this.push(type, slot));
  }

  /** While Inexact is clear, goes on only if `isExact` pushes 1. */
  private requireExact(isExact: () => void): void {
    if (!this.careful) return;
    this.machine.push(Slot.Fpscr).with(Wasm.And, Fpscr.Inexact).op(Wasm.Eqz).open(Wasm.If);
    this.facts.branch(() =>
      this.bail(() => {
        isExact();
        this.code.op(Wasm.Eqz);
      }),
    );
    this.code.close();
  }

  /** Pushes 1 if the operation is exact, for the operands that make that easy to tell. */
  private pushIsExact(op: FloatOp, type: Precision, a: number, b: number): void {
    const { code } = this;
    const is = PRECISIONS[type];
    const [x, y] = [a, b].map((slot) => (): Assembler => this.push(type, slot));
    const result = (): Assembler => code.get(this.machine.scratch('result', type));
    const holds = (
      left: () => Assembler,
      opcode: Wasm,
      right: () => Assembler,
      equals: () => Assembler,
    ): void => {
      left();
      right().op(opcode);
      equals().op(is.eq);
    };
    if (op === FloatOp.Add || op === FloatOp.Sub) {
      // Undoing a sum gives back both its terms only if nothing was lost.
      holds(result, is.arithmetic[op === FloatOp.Add ? FloatOp.Sub : FloatOp.Add], y, x);
      if (op === FloatOp.Add) holds(result, is.arithmetic[FloatOp.Sub], x, y);
      else holds(x, is.arithmetic[FloatOp.Sub], result, y);
      code.op(Wasm.And);
      return;
    }
    // The product of two singles is exact in a double.
    const [first, second, product] =
      op === FloatOp.Mul ? [x, y, result] : [result, op === FloatOp.Div ? y : result, x];
    const widen = (value: () => Assembler): Assembler =>
      type === Type.F32 ? value().op(Wasm.Promote) : value();
    widen(first);
    widen(second).op(Wasm.F64Mul);
    widen(product).op(Wasm.F64Eq);
    for (const factor of type === Type.F64 ? [first, second] : []) {
      factor().op(Wasm.Demote).op(Wasm.Promote);
      factor().op(Wasm.F64Eq).op(Wasm.And);
    }
  }

  private refuseDenormal(type: Precision, push: () => Assembler): void {
    const is = PRECISIONS[type];
    this.bail(() => {
      push().op(is.abs).float(type, is.format.smallestNormal).op(is.lt);
      push().float(type, 0).op(is.ne).op(Wasm.And);
    });
  }

  /** Stores the local `result`, unless it has overflowed, is a NaN, or is tiny with no zero in `factors`. */
  private deliver(type: Precision, d: number, factors?: { type: Precision; slots: readonly number[] }): void {
    const { machine, code, facts } = this;
    const is = PRECISIONS[type];
    const result = machine.scratch('result', type);
    this.bail(() => code.get(result).op(is.abs).float(type, Number.POSITIVE_INFINITY).op(is.lt).op(Wasm.Eqz));
    if (factors) {
      const fine = code.open(Wasm.Block);
      code.get(result).op(is.abs).float(type, is.format.smallestNormal).op(is.gt).branch(fine, Wasm.BrIf);
      facts.branch(() => {
        for (const slot of factors.slots)
          this.push(factors.type, slot)
            .float(factors.type, 0)
            .op(PRECISIONS[factors.type].eq)
            .branch(fine, Wasm.BrIf);
        this.bail(() => code.constant(1));
      });
      code.close();
    } else if (this.careful) this.refuseDenormal(type, () => code.get(result));
    code.get(result);
    this.pop(type, d);
  }

  private arithmetic(op: FloatOp, type: Precision, d: number, a: number, b: number): void {
    this.requireModes(ORDINARY_MASK, type, [a, b]);
    this.push(type, a);
    if (op !== FloatOp.Sqrt) this.push(type, b);
    this.code.op(PRECISIONS[type].arithmetic[op]).set(this.machine.scratch('result', type));
    this.requireExact(() => this.pushIsExact(op, type, a, b));
    // A sum or a root that is tiny is also exact.
    const slots = op === FloatOp.Mul ? [a, b] : [a];
    this.deliver(type, d, op === FloatOp.Mul || op === FloatOp.Div ? { type, slots } : undefined);
  }

  private convert(type: Precision, d: number, a: number): void {
    const narrows = type === Type.F64;
    this.requireModes(narrows ? ORDINARY_MASK : Fpscr.FlushToZero, type, [a]);
    const result = this.machine.scratch('result', narrows ? Type.F32 : Type.F64);
    this.push(type, a)
      .op(narrows ? Wasm.Demote : Wasm.Promote)
      .set(result);
    if (narrows) this.requireExact(() => this.push(type, a).get(result).op(Wasm.Promote).op(Wasm.F64Eq));
    this.deliver(narrows ? Type.F32 : Type.F64, d, narrows ? { type, slots: [a] } : undefined);
  }

  private compare(type: Precision, a: number, b: number): void {
    const { machine } = this;
    const is = PRECISIONS[type];
    const test = (opcode: Wasm): Assembler => {
      this.push(type, a);
      return this.push(type, b).op(opcode);
    };
    this.requireModes(Fpscr.FlushToZero, type, [a, b]);
    for (const slot of [a, b]) {
      this.bail(() => {
        this.push(type, slot);
        this.push(type, slot).op(is.ne);
      });
    }
    // N for less, Z for equal, and C for either equal or greater.
    machine.push(Slot.Fpscr).with(Wasm.And, 0x0fffffff);
    for (const [opcode, bit] of [
      [is.lt, 31],
      [is.eq, 30],
      [is.ge, 29],
    ])
      test(opcode).with(Wasm.Shl, bit).op(Wasm.Or);
    machine.pop(Slot.Fpscr);
  }
}
