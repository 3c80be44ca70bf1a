import { Slot } from '../core/layout.js';
import { Op } from '../ir/ops.js';
import { pushCarry, pushOverflow, Source } from './deferred-flags.js';
import type { Facts } from './facts.js';
import { bitOf } from './liveness.js';
import type { Machine } from './machine.js';
import { Wasm } from './opcodes.js';

const [N, Z, C, V] = [Slot.Negative, Slot.NonZero, Slot.Carry, Slot.Overflow];

/** What a condition code says of the operands of the subtraction that set the flags. */
const COMPARISONS: Readonly<Record<number, Wasm | undefined>> = {
  0: Wasm.Eq,
  1: Wasm.Ne,
  2: Wasm.GeU,
  3: Wasm.LtU,
  8: Wasm.GtU,
  9: Wasm.LeU,
  10: Wasm.GeS,
  11: Wasm.LtS,
  12: Wasm.GtS,
  13: Wasm.LeS,
};

/** Translates one block's setting and testing of flags. Only those in `live` are worked out. */
export class FlagCode {
  constructor(
    private readonly machine: Machine,
    private readonly facts: Facts,
  ) {}

  test(a: number): void {
    const { machine } = this;
    machine.push(a).tee(machine.localOf(Z));
    machine.pop(N);
    machine.deferFlags(Source.Tested);
    this.facts.now.comparison = undefined;
  }

  /** AddFlags, SubFlags or AddCarryFlags. It leaves the result on the stack. */
  arithmetic(op: Op, a: number, b: number, live: number): void {
    const { machine } = this;
    const { code, left, right } = machine;
    const result = machine.scratch('sum');
    const source = op === Op.SubFlags ? Source.Difference : Source.Sum;
    const set = (flag: Slot, push: () => void): void => {
      if (op !== Op.AddCarryFlags && (live & bitOf(flag)) === 0) return;
      push();
      machine.pop(flag);
    };
    machine.push(a).tee(left);
    machine
      .push(b)
      .tee(right)
      .op(op === Op.SubFlags ? Wasm.Sub : Wasm.Add);
    if (op === Op.AddCarryFlags) machine.push(C).op(Wasm.Add);
    code.tee(result);
    for (const flag of [N, Z]) set(flag, () => code.get(result));
    set(C, () => {
      if (op !== Op.AddCarryFlags) pushCarry(code, source, left, right, result);
      else {
        code.get(left).get(right).op(Wasm.Or).get(result).with(Wasm.Xor, -1).op(Wasm.And);
        code.get(left).get(right).op(Wasm.And).op(Wasm.Or).with(Wasm.ShrU, 31);
      }
    });
    set(V, () => pushOverflow(code, source, left, right, result));
    if (op !== Op.AddCarryFlags) machine.deferFlags(source);
    this.facts.now.comparison = op === Op.SubFlags ? {} : undefined;
  }

  /** Pushes a word that is not 0 if the condition holds. */
  pushCondition(condition: number): void {
    const { machine } = this;
    const { code } = machine;
    const comparison = this.facts.now.comparison && COMPARISONS[condition];
    if (comparison) {
      code.get(machine.left).get(machine.right).op(comparison);
      return;
    }
    const test = condition >> 1;
    if (test === 0) machine.push(Z).op(Wasm.Eqz);
    else if (test === 1 || test === 4) machine.push(C);
    else if (test < 4) machine.push(test === 2 ? N : V).with(Wasm.LtS, 0);
    else {
      machine.push(N);
      machine.push(V).op(Wasm.Xor).with(Wasm.GeS, 0);
    }
    if (test === 4 || test === 6) machine.push(Z).with(Wasm.Ne, 0).op(Wasm.And);
    if (condition & 1) code.op(Wasm.Eqz);
  }
}
