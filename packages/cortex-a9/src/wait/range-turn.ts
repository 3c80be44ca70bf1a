import type { Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Mode, Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { executeRare, widthOf } from '../execute/rare-ops.js';
import type { Width } from '../ir/emitter.js';
import { OP_WORDS, Op } from '../ir/ops.js';
import type { ExecutedBlock } from './accesses.js';
import type { Place } from './held-state.js';
import type { Loop } from './loop.js';
import {
  add,
  anything,
  between,
  constant,
  isConstant,
  type Range,
  type RangeArithmetic,
  subtract,
  truth,
} from './ranges.js';

const FLAGS: readonly Slot[] = [Slot.Negative, Slot.NonZero, Slot.Carry, Slot.Overflow];

type Maybe = boolean | undefined;
const not = (a: Maybe): Maybe => (a === undefined ? undefined : !a);
const both = (a: Maybe, b: Maybe): Maybe => (a === false || b === false ? false : a && b);

/**
 * Within a rehearsal: executes one turn of a loop with ranges for its counters and for whatever differs from turn
 * to turn. Constants live in the core's slots and the held stores, as in any rehearsal.
 */
export class RangeTurn {
  private readonly varying: Map<Place, Range>;

  constructor(
    private readonly core: Core,
    private readonly arithmetic: RangeArithmetic,
    start: ReadonlyMap<Place, Range>,
    /** Counters take every value from now to then. */
    private readonly lastTime: Time,
  ) {
    this.varying = new Map(start);
  }

  /** The places that hold no constant. */
  get varyingPlaces(): Place[] {
    return [...this.varying.keys()].filter((place) => place < Slot.Budget);
  }

  get(place: Place): Range {
    return this.varying.get(place) ?? constant(this.core.rehearsal.held.value(place));
  }

  /** Returns whether every value takes the loop's path: no branch, address or device write depends on a range. */
  run({ path }: Loop): boolean {
    const { rehearsal, words } = this.core;
    rehearsal.rewind(false);
    const [pc, context] = [words[Slot.Pc], words[Slot.Context]];
    for (const { block, interruptedAt } of path) {
      if (!this.runBlock(block)) return false;
      if (!(interruptedAt ? this.interrupt(interruptedAt) : words[Slot.Signal] === 0)) return false;
    }
    words[Slot.Pc] = pc;
    words[Slot.Context] = context;
    this.normaliseFlags();
    return rehearsal.hasReplayedAll;
  }

  private set(slot: number, range: Range): void {
    this.core.words[slot] = range.base;
    this.note(slot, range);
  }

  private note(place: Place, range: Range): void {
    if (isConstant(range)) this.varying.delete(place);
    else this.varying.set(place, range);
  }

  private normaliseFlags(): void {
    for (const slot of [Slot.Negative, Slot.Overflow])
      this.set(slot, this.arithmetic.compute(Op.Sar, this.get(slot), constant(31)));
    const result = this.get(Slot.NonZero);
    this.set(Slot.NonZero, truth(not(this.arithmetic.isZero(result)), result.sources));
  }

  private runBlock(block: Block): boolean {
    const { core, arithmetic } = this;
    const { ops } = block;
    core.words[Slot.Signal] = 0;
    for (let at = 0; at < ops.length; at += OP_WORDS) {
      const op: Op = ops[at] & 0xff;
      const [d, a, b] = [ops[at + 1], ops[at + 2], ops[at + 3]];
      if (op <= Op.Clz) this.set(d, arithmetic.compute(op, this.get(a), this.get(b)));
      else if (op <= Op.TestFlags) this.setFlags(op, d, this.get(a), this.get(b));
      else if (op <= Op.Store64) {
        if (!this.transfer(op, d, add(this.get(a), this.get(b)))) return false;
      } else if (op === Op.SkipUnless || op === Op.SkipIfZero) {
        const skips = op === Op.SkipUnless ? not(this.holds(a)) : arithmetic.isZero(this.get(a));
        if (skips === undefined) return false;
        if (skips) at += d;
      } else if (op === Op.Move64) for (const word of [0, 1]) this.set(d + word, this.get(a + word));
      else if (op === Op.JumpIndirect || op === Op.CheckAlignment) {
        if (this.varying.has(a)) return false;
      } else if (op !== Op.Jump && !this.runOnConstants(block, at)) return false;
    }
    return !core.rehearsal.failed;
  }

  /** The flags go into the SPSR, so they must be constants. */
  private interrupt({ address, context }: NonNullable<ExecutedBlock['interruptedAt']>): boolean {
    const { words, rehearsal } = this.core;
    this.normaliseFlags();
    words[Slot.Pc] = address;
    words[Slot.Context] = context;
    return !this.variesFrom(Slot.Sp) && rehearsal.replayInterrupt() && this.isModeChangeSafe();
  }

  /** Whether any slot from `first` to `last` varies. */
  private variesFrom(first: number, last: number = Slot.Temporaries - 1): boolean {
    for (const place of this.varying.keys()) if (place >= first && place <= last) return true;
    return false;
  }

  /** A change of mode swaps registers behind the ranges' back. */
  private isModeChangeSafe(from?: Mode): boolean {
    const isFast = from === Mode.Fiq || this.core.status.mode === Mode.Fiq;
    return !this.variesFrom(isFast ? 8 : Slot.Sp, Slot.Lr);
  }

  private setFlags(op: Op, d: number, a: Range, b: Range): void {
    let result = a;
    if (op !== Op.TestFlags) {
      const carryIn = op === Op.AddCarryFlags ? this.get(Slot.Carry) : constant(0);
      const { carry, overflow } = this.arithmetic.flags(a, b, carryIn, op === Op.SubFlags);
      result = op === Op.SubFlags ? subtract(a, b) : add(add(a, b), carryIn);
      this.set(Slot.Carry, carry);
      this.set(Slot.Overflow, overflow);
      this.set(d, result);
    }
    this.set(Slot.Negative, result);
    this.set(Slot.NonZero, result);
  }

  private holds(condition: number): Maybe {
    const { arithmetic } = this;
    const zero = arithmetic.isZero(this.get(Slot.NonZero));
    const carry = not(arithmetic.isZero(this.get(Slot.Carry)));
    const negative = arithmetic.isNegative(this.get(Slot.Negative));
    const overflow = arithmetic.isNegative(this.get(Slot.Overflow));
    const atLeast = negative === undefined || overflow === undefined ? undefined : negative === overflow;
    // ARM ARM A8.3: EQ, CS, MI, VS, HI, GE and GT, each followed by its opposite.
    const even = [zero, carry, negative, overflow, both(carry, not(zero)), atLeast, both(atLeast, not(zero))];
    return condition & 1 ? not(even[condition >> 1]) : even[condition >> 1];
  }

  private transfer(op: Op, d: number, address: Range): boolean {
    if (!isConstant(address)) return false;
    const width = widthOf(op);
    for (const word of op === Op.Load64 || op === Op.Store64 ? [0, 1] : [0]) {
      const at = (address.base + 4 * word) | 0;
      if (op <= Op.Load64)
        this.set(d + word, this.load(at, width, op === Op.LoadSigned16 || op === Op.LoadSigned8));
      else if (!this.store(at, width, this.get(d + word))) return false;
    }
    return true;
  }

  private load(address: number, width: Width, signed: boolean): Range {
    const { arithmetic } = this;
    const { rehearsal } = this.core;
    const loaded = constant(rehearsal.load(address, width));
    const host = rehearsal.hostOf(address);
    const word = host < 0 ? this.counterRange() : this.varying.get(~(host & ~3));
    let value = word ? arithmetic.compute(Op.Shr, word, constant(8 * (address & 3))) : loaded;
    if (width === 4) return value;
    value = arithmetic.compute(Op.And, value, constant(2 ** (8 * width) - 1));
    const spare = constant(32 - 8 * width);
    return signed ? arithmetic.compute(Op.Sar, arithmetic.compute(Op.Shl, value, spare), spare) : value;
  }

  private counterRange(): Range | undefined {
    const { rehearsal, host } = this.core;
    const counter = rehearsal.counterRead;
    return counter && between(counter.valueAt(host.scheduler.now), counter.valueAt(this.lastTime), 0);
  }

  private store(address: number, width: Width, value: Range): boolean {
    const { arithmetic } = this;
    const { rehearsal } = this.core;
    const host = rehearsal.hostOf(address);
    if (host < 0) {
      rehearsal.store(address, width, value.base);
      return isConstant(value);
    }
    const place = ~(host & ~3);
    let word = value;
    if (width < 4) {
      const [mask, shift] = [2 ** (8 * width) - 1, 8 * (address & 3)];
      const part = arithmetic.compute(
        Op.Shl,
        arithmetic.compute(Op.And, value, constant(mask)),
        constant(shift),
      );
      word = add(part, arithmetic.compute(Op.And, this.get(place), constant(~(mask << shift))));
    }
    rehearsal.store(address & ~3, 4, word.base);
    this.note(place, word);
    return true;
  }

  /** A helper or a floating-point operation. It may use any slot but r0 to r15, so those must all be constants. */
  private runOnConstants(block: Block, at: number): boolean {
    const { core, varying } = this;
    const { ops } = block;
    const op: Op = ops[at] & 0xff;
    if (varying.has(ops[at + 2]) || varying.has(ops[at + 3])) return false;
    if (this.variesFrom(Slot.Saturated)) return false;
    if (op === Op.System) this.normaliseFlags();
    const { mode } = core.status;
    core.rehearsal.counterRead = undefined;
    executeRare(core, block, at, (ops[at] >>> 8) & 0xff);
    if (op === Op.Call) this.set(ops[at + 1], this.counterRange() ?? constant(core.words[ops[at + 1]]));
    if (op !== Op.System) return true;
    // It may have kept or replaced a flag that was undecided.
    for (const slot of FLAGS) {
      const sources = varying.get(slot)?.sources;
      if (sources !== undefined)
        this.set(slot, slot === Slot.Carry ? truth(undefined, sources) : anything(sources));
    }
    return core.status.mode === mode || this.isModeChangeSafe(mode);
  }
}
