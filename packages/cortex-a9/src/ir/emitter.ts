import type { Core } from '../core/core.js';
import { Context, Slot } from '../core/layout.js';
import { Condition, type FloatOp, OP_WORDS, Op } from './ops.js';

/** A word that is known only at run time. It names a slot, so a register's Value follows later writes. */
export interface Value {
  slot: number;
}

/** A plain number is a constant. */
export type Operand = Value | number;

/** Returns a word, or nothing. */
export type Helper = (core: Core, a: number, b: number) => unknown;

export type Width = 1 | 2 | 4;

const LOADS: Readonly<Record<Width, Op>> = { 1: Op.Load8, 2: Op.Load16, 4: Op.Load32 };
const STORES: Readonly<Record<Width, Op>> = { 1: Op.Store8, 2: Op.Store16, 4: Op.Store32 };

/**
 * What the instruction table's semantics are written against. They run once, when an instruction is
 * decoded, and leave micro-operations here. An instruction may be abandoned at any memory access and
 * run again, so it must not change what it reads until its last access.
 */
export class Emitter {
  readonly ops: number[] = [];
  readonly helpers: Helper[] = [];
  /** Of the instruction being decoded. */
  address: number = 0;
  size: number = 4;
  encoding: number = 0;
  context: number = 0;
  /** The condition code that the instruction depends on. */
  condition: number = Condition.Always;
  /** Set by an instruction after which the block cannot go on. */
  endsBlock: boolean = false;
  /** Set by an instruction that could not be undone by restoring slots and memory. */
  hasSideEffects: boolean = false;
  /** The IT state for the next instruction. */
  nextItState: number = 0;

  private index: number = -1;
  private nextTemporary: number = Slot.Temporaries;
  /** The result of the latest operation, which can still be sent straight to its destination. */
  private latest: Value | undefined = undefined;
  /** The slot of the instruction's indirect branch. */
  private target: number | undefined = undefined;

  constructor(private readonly slotOfConstant: (value: number) => number) {}

  get thumb(): boolean {
    return (this.context & Context.Thumb) !== 0;
  }

  get privileged(): boolean {
    return (this.context & Context.User) === 0;
  }

  get inItBlock(): boolean {
    return (this.context & Context.ItMask) !== 0;
  }

  /** What r15 reads as. */
  get pc(): number {
    return (this.address + (this.thumb ? 4 : 8)) | 0;
  }

  /** What a call leaves in the link register. */
  get returnAddress(): number {
    return (this.address + this.size) | (this.context & Context.Thumb);
  }

  begin(address: number, size: number, encoding: number, context: number): void {
    this.address = address;
    this.size = size;
    this.encoding = encoding;
    this.context = context;
    this.condition = Condition.Always;
    this.index++;
    this.nextTemporary = Slot.Temporaries;
    this.latest = undefined;
  }

  reg(n: number): Operand {
    return n === 15 ? this.pc : { slot: n };
  }

  /** As `reg`, with the PC rounded down to a word, as literal addressing has it. */
  base(n: number): Operand {
    return n === 15 ? this.pc & ~3 : { slot: n };
  }

  get(slot: number): Value {
    return { slot };
  }

  set(slot: number, value: Operand): void {
    if (value === this.latest) {
      this.ops[this.ops.length - 3] = slot;
      value.slot = slot;
      this.latest = undefined;
    } else this.emit(Op.Move, slot, this.slot(value), 0);
  }

  /** Writing r15 branches, and in ARM state may change the instruction set (ALUWritePC). */
  setReg(n: number, value: Operand): void {
    if (n !== 15) this.set(n, value);
    else this.jumpIndirect(this.thumb ? this.or(value, 1) : value);
  }

  /** A copy that later writes to the register do not change. */
  copy(value: Operand): Value {
    return this.compute(Op.Move, value, 0);
  }

  add(a: Operand, b: Operand): Operand {
    if (typeof a === 'number' && typeof b === 'number') return (a + b) | 0;
    return b === 0 ? a : this.compute(Op.Add, a, b);
  }

  sub(a: Operand, b: Operand): Operand {
    return typeof b === 'number' ? this.add(a, -b | 0) : this.compute(Op.Sub, a, b);
  }

  and(a: Operand, b: Operand): Operand {
    return typeof a === 'number' && typeof b === 'number' ? a & b : this.compute(Op.And, a, b);
  }

  or(a: Operand, b: Operand): Operand {
    return typeof a === 'number' && typeof b === 'number' ? a | b : this.compute(Op.Or, a, b);
  }

  xor(a: Operand, b: Operand): Operand {
    return typeof a === 'number' && typeof b === 'number' ? a ^ b : this.compute(Op.Xor, a, b);
  }

  not(a: Operand): Operand {
    return this.xor(a, -1);
  }

  shl(a: Operand, count: Operand): Operand {
    return count === 0 ? a : this.compute(Op.Shl, a, count);
  }

  shr(a: Operand, count: Operand): Operand {
    return count === 0 ? a : this.compute(Op.Shr, a, count);
  }

  sar(a: Operand, count: Operand): Operand {
    return count === 0 ? a : this.compute(Op.Sar, a, count);
  }

  ror(a: Operand, count: Operand): Operand {
    return count === 0 ? a : this.compute(Op.Ror, a, count);
  }

  /** `width` bits of `a` from bit `low` up. */
  extract(a: Operand, low: number, width: number, signed: boolean): Operand {
    if (signed) return this.sar(this.shl(a, 32 - low - width), 32 - width);
    return low + width >= 32 ? this.shr(a, low) : this.and(this.shr(a, low), 2 ** width - 1);
  }

  /** The bits of `ones` where `mask` is set, and of `zeros` elsewhere. */
  merge(mask: Operand, ones: Operand, zeros: Operand): Operand {
    return this.or(this.and(ones, mask), this.and(zeros, this.not(mask)));
  }

  swapBytes(a: Operand): Operand {
    return this.merge(0x00ff00ff, this.ror(a, 24), this.ror(a, 8));
  }

  /** Any operation of the form d = a op b. */
  compute(op: Op, a: Operand, b: Operand): Value {
    if (this.nextTemporary === Slot.Constants) throw new Error('An instruction needs too many temporaries.');
    const result = { slot: this.nextTemporary++ };
    this.emit(op, result.slot, this.slot(a), this.slot(b));
    this.latest = result;
    return result;
  }

  testFlags(result: Operand): void {
    this.emit(Op.TestFlags, 0, this.slot(result), 0);
  }

  load(width: Width, base: Operand, offset: Operand = 0, signed: boolean = false): Operand {
    if (this.context & Context.StrictAlignment) this.checkAlignment(this.add(base, offset), width, false);
    if (this.context & Context.BigEndian && width > 1) {
      return this.extract(
        this.swapBytes(this.compute(LOADS[width], base, offset)),
        32 - 8 * width,
        8 * width,
        signed,
      );
    }
    if (signed && width < 4)
      return this.compute(width === 1 ? Op.LoadSigned8 : Op.LoadSigned16, base, offset);
    return this.compute(LOADS[width], base, offset);
  }

  store(width: Width, value: Operand, base: Operand, offset: Operand = 0): void {
    if (this.context & Context.StrictAlignment) this.checkAlignment(this.add(base, offset), width, true);
    const swap = this.context & Context.BigEndian && width > 1;
    const ordered = swap ? this.shr(this.swapBytes(value), 32 - 8 * width) : value;
    this.emit(STORES[width], this.slot(ordered), this.slot(base), this.slot(offset));
  }

  /** Moves a double between memory and the VFP slots `slot` and `slot + 1`. */
  transferDouble(load: boolean, slot: number, base: Operand, offset: number): void {
    if ((this.context & Context.BigEndian) === 0) {
      this.emit(load ? Op.Load64 : Op.Store64, slot, this.slot(base), this.slot(offset));
      return;
    }
    for (const word of [0, 1]) {
      if (load) this.set(slot + 1 - word, this.load(4, base, offset + 4 * word));
      else this.store(4, this.get(slot + 1 - word), base, offset + 4 * word);
    }
  }

  checkAlignment(address: Operand, bytes: number, write: boolean): void {
    if (bytes === 1 || (typeof address === 'number' && (address & (bytes - 1)) === 0)) return;
    this.emit(Op.CheckAlignment, Number(write), this.slot(address), this.slot(bytes - 1));
  }

  /** Runs `body` only if the condition code passes. Every instruction is emitted through this. */
  onCondition(condition: number, body: () => void): void {
    this.condition = condition;
    const whole = (): void => {
      body();
      if (this.target !== undefined) this.emit(Op.JumpIndirect, 0, this.target, 0);
      this.target = undefined;
    };
    if (condition >= Condition.Always) whole();
    else this.skipping(Op.SkipUnless, condition, whole);
  }

  /** Runs `body` only if `value` is not 0. */
  when(value: Operand, body: () => void): void {
    this.skipping(Op.SkipIfZero, this.slot(value), body);
  }

  jump(target: number, thumb: boolean = this.thumb): void {
    this.emit(Op.Jump, target | 0, Number(thumb), Number(target >>> 0 <= this.address >>> 0));
    this.endsBlock = true;
  }

  /** Bit 0 of the target selects Thumb. It comes after everything else that the instruction does. */
  jumpIndirect(target: Operand): void {
    this.target = this.slot(target);
    this.latest = undefined;
    this.endsBlock = true;
  }

  /** Calls a function at run time. It may use any state but r0 to r15 and the N, Z, C and V flags. */
  call(helper: Helper, a: Operand = 0, b: Operand = 0): Value {
    return this.compute(Op.Call | ((this.helpers.push(helper) - 1) << 16), a, b);
  }

  /** Calls a function that may change anything. It comes last, and finds the PC at the next instruction. */
  system(helper: Helper, a: Operand = 0, b: Operand = 0): void {
    this.hasSideEffects = true;
    this.changeState(helper, a, b);
  }

  /** As `system`, for a function that changes nothing outside the core's slots. */
  changeState(helper: Helper, a: Operand = 0, b: Operand = 0): void {
    this.emit(Op.System | ((this.helpers.push(helper) - 1) << 16), 0, this.slot(a), this.slot(b));
    this.endsBlock = true;
  }

  /** `why` completes the sentence "The instruction ...". */
  undefined(why: string = 'is not one that the Cortex-A9 has'): void {
    const { encoding, size } = this;
    this.system((core) => core.exceptions.undefinedInstruction(encoding, size, why));
  }

  /** Whether the VFP, or Advanced SIMD, is switched on. If not, the instruction has become undefined. */
  require(unit: Context.VfpGranted | Context.VfpEnabled | Context.SimdEnabled): boolean {
    if (this.context & unit) return true;
    const { encoding } = this;
    this.system((core) => core.exceptions.vfpDisabled(encoding));
    return false;
  }

  moveDouble(to: number, from: number): void {
    this.emit(Op.Move64, to, from, 0);
  }

  /** All three are VFP or scratch slots. */
  float(op: FloatOp, d: number, a: number, b: number = a): void {
    this.emit(Op.Float | (op << 16), d, a, b);
  }

  private skipping(op: Op, a: number, body: () => void): void {
    const start = this.ops.length;
    this.emit(op, 0, a, 0);
    body();
    this.ops[start + 1] = this.ops.length - start - OP_WORDS;
    this.latest = undefined;
  }

  private slot(operand: Operand): number {
    return typeof operand === 'number' ? this.slotOfConstant(operand | 0) : operand.slot;
  }

  private emit(op: number, d: number, a: number, b: number): void {
    this.ops.push(op | (this.index << 8), d, a, b);
    this.latest = undefined;
  }
}
