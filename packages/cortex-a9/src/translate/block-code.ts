import { Slot } from '../core/layout.js';
import { Coverage } from '../execute/block.js';
import { OP_WORDS, Op } from '../ir/ops.js';
import { isAccess, writesWord } from './addresses.js';
import { Facts } from './facts.js';
import { FlagCode } from './flag-code.js';
import { FloatCode } from './float-code.js';
import { liveThrough } from './liveness.js';
import type { Machine } from './machine.js';
import { MemoryCode } from './memory-code.js';
import { Type, Wasm } from './opcodes.js';
import { Reason } from './region.js';
import { Service } from './runtime.js';

const BINARY: Readonly<Partial<Record<Op, Wasm>>> = {
  [Op.Add]: Wasm.Add,
  [Op.Sub]: Wasm.Sub,
  [Op.And]: Wasm.And,
  [Op.Or]: Wasm.Or,
  [Op.Xor]: Wasm.Xor,
  [Op.Shl]: Wasm.Shl,
  [Op.Shr]: Wasm.ShrU,
  [Op.Sar]: Wasm.ShrS,
  [Op.Ror]: Wasm.Rotr,
  [Op.Mul]: Wasm.Mul,
  [Op.Equal]: Wasm.Eq,
  [Op.Below]: Wasm.LtU,
  [Op.Less]: Wasm.LtS,
};

/** A conditional instruction of up to this many plain operations is cheaper done than branched round. */
const LONGEST_SELECTED = 3;

/** Where a block's branch leads, which only the region knows. */
export interface Branches {
  jump(): void;
  jumpIndirect(target: number): void;
}

/** Translates the operations of `machine.block`, up to where it runs off its end. */
export class BlockCode {
  private readonly facts = new Facts();
  private readonly flags: FlagCode;
  private readonly floats: FloatCode;
  private readonly memory: MemoryCode;
  private readonly ops: Int32Array;
  private readonly live: Int32Array;

  constructor(
    private readonly machine: Machine,
    private readonly branches: Branches,
    private readonly coverageOf: (index: number) => Coverage,
    liveOut: number,
  ) {
    this.ops = machine.block.ops;
    this.flags = new FlagCode(machine, this.facts);
    this.floats = new FloatCode(machine, this.facts);
    this.memory = new MemoryCode(machine, this.facts, this.floats, coverageOf);
    this.live = liveThrough(machine.block, liveOut);
  }

  translate(): void {
    const { machine, ops } = this;
    const { block, code } = machine;
    machine.storedSources = [];
    for (let at = 0, end = 0; at < ops.length; at = end) {
      const index = (ops[at] >>> 8) & 0xff;
      while (end < ops.length && ((ops[end] >>> 8) & 0xff) === index) end += OP_WORDS;
      machine.index = index;
      machine.calledOut = false;
      if (this.needsInterpreter(at, end)) {
        this.leaveToInterpreter();
        return;
      }
      this.operations(at, end);
      if (!machine.calledOut) continue;
      machine.writeBack();
      const next = block.addresses[index + 1];
      const reason = (next ^ block.address) >>> 12 === 0 ? Reason.Signal : Reason.Checkpoint;
      machine.leave(reason, next, block.contexts[index + 1], index + 1, () => code.get(machine.signal));
    }
    machine.writeBack();
  }

  private leaveToInterpreter(): void {
    this.machine.writeBack();
    this.machine.leaveBefore(Reason.System);
  }

  /** Whether it has a System operation that comes too late for the interpreter to start it afresh. */
  private needsInterpreter(start: number, end: number): boolean {
    const { ops } = this;
    if ((ops[end - OP_WORDS] & 0xff) !== Op.System) return false;
    for (let at = start; at < end - OP_WORDS; at += OP_WORDS) {
      const op = ops[at] & 0xff;
      if (op !== Op.SkipUnless && op !== Op.SkipIfZero && !(op <= Op.Clz && ops[at + 1] >= Slot.Temporaries))
        return true;
    }
    return false;
  }

  private operations(start: number, end: number): void {
    const { machine, ops, facts } = this;
    for (let at = start; at < end; at += OP_WORDS) {
      const op = ops[at] & 0xff;
      if (op !== Op.SkipUnless && op !== Op.SkipIfZero) {
        this.operation(at, op, ops[at + 1], ops[at + 2], ops[at + 3]);
        continue;
      }
      const [first, last, a] = [at + OP_WORDS, at + ops[at + 1], ops[at + 2]];
      const pushCondition = (): unknown =>
        op === Op.SkipUnless ? this.flags.pushCondition(a) : machine.push(a);
      if (this.isSelectable(first, last)) {
        this.operations(first, last);
        this.pushResult(ops[last] & 0xff, ops[last + 2], ops[last + 3]);
        machine.push(ops[last + 1]);
        pushCondition();
        machine.code.op(Wasm.Select);
        machine.pop(ops[last + 1]);
      } else {
        machine.writeBack();
        const before = machine.storedSources;
        pushCondition();
        machine.code.open(Wasm.If);
        facts.branch(() => this.operations(first, last + OP_WORDS));
        machine.writeBack();
        machine.code.close();
        machine.storedSources = before.map((source, group) =>
          source === machine.storedSources[group] ? source : undefined,
        );
      }
      at = last;
    }
  }

  private isSelectable(first: number, last: number): boolean {
    const { ops } = this;
    if (last < first || last - first >= LONGEST_SELECTED * OP_WORDS || ops[last + 1] > Slot.Lr) return false;
    for (let at = first; at <= last; at += OP_WORDS) {
      if ((ops[at] & 0xff) > Op.Clz || (at < last && ops[at + 1] < Slot.Temporaries)) return false;
    }
    return true;
  }

  private pushResult(op: Op, a: number, b: number): void {
    const { machine } = this;
    const binary = BINARY[op];
    machine.push(a);
    if (binary) machine.push(b).op(binary);
    else if (op === Op.Clz) machine.code.op(Wasm.Clz);
    else if (op !== Op.Move) {
      const extend = op === Op.MulHighSigned ? Wasm.ExtendS : Wasm.ExtendU;
      machine.code.op(extend);
      machine.push(b).op(extend).op(Wasm.I64Mul).constant(32, Wasm.I64Const).op(Wasm.I64ShrU).op(Wasm.Wrap);
    }
  }

  private operation(at: number, op: Op, d: number, a: number, b: number): void {
    const { machine, facts, flags, floats } = this;
    const liveAfter = this.live[at / OP_WORDS + 1];
    machine.live = this.live[at / OP_WORDS] | liveAfter;
    if (op <= Op.Clz) {
      this.pushResult(op, a, b);
      machine.pop(d);
    } else if (op < Op.TestFlags) {
      flags.arithmetic(op, a, b, liveAfter);
      machine.pop(d);
    } else if (op === Op.TestFlags) flags.test(a);
    else if (isAccess(op)) this.memory.access(at, op, d, a, b);
    else if (op === Op.CheckAlignment) this.memory.checkAlignment(at, a, b);
    else if (op === Op.Jump) this.branches.jump();
    else if (op === Op.JumpIndirect) this.branches.jumpIndirect(a);
    else if (op === Op.System) this.leaveToInterpreter();
    else if (op === Op.Float)
      floats.operate(this.ops[at] >>> 16, d, a, b, this.coverageOf(machine.index) >= Coverage.EdgeCases);
    else if (op === Op.Move64) {
      floats.push(Type.F64, a);
      floats.pop(Type.F64, d);
    } else this.call(at, d, a, b);
    if (writesWord(op)) facts.written(d);
  }

  private call(at: number, d: number, a: number, b: number): void {
    const { machine } = this;
    const { region, block } = machine;
    const helper = (region.id << 16) + region.helpers.push(block.helpers[this.ops[at] >>> 16]) - 1;
    machine.writeBack();
    machine.callOut(Service.Helper, () => {
      machine.code.constant(helper);
      machine.push(a);
      machine.push(b);
    });
    machine.pop(d);
    this.facts.calledHelper();
  }
}
