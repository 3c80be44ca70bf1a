import type { AccessSize, BusTarget, Ramp, ReadKind, StateSummary } from '../bus/target.js';
import type { Reporter } from '../diagnostics/define.js';
import type { Probes } from '../probes.js';
import { NEVER, type Time } from '../time/time.js';
import type { AnyRegister, AnyRegisterMap, Field, RegisterSlot } from './declare.js';
import { reportUnknownOffset, reportUnmodelledFields } from './diagnostics.js';
import { type Hook, type Reader, type ReadHook, Slot, type WriteHook } from './slot.js';
import { StoredWord } from './stored-word.js';

export interface BankOwner {
  readonly block: string;
  readonly probes: Probes;
  readonly report: Reporter;
}

export type BankState = Record<string, number | number[]>;

function lanes(offset: number, size: AccessSize): number {
  return size === 4 ? -1 : (size === 2 ? 0xffff : 0xff) << ((offset & 3) * 8);
}

function fromLanes(word: number, offset: number, size: AccessSize): number {
  return size === 4 ? word >>> 0 : (word & lanes(offset, size)) >>> ((offset & 3) * 8);
}

/**
 * The live registers of one block. The bus side obeys the declared access rules; the model's side
 * (`get`, `set`, `value`, `store`) bypasses them and calls no hook.
 */
export class RegisterBank<Block extends string = string> implements BusTarget {
  private readonly words: Int32Array;
  private readonly slots: (Slot | undefined)[];
  private synchronise: (() => void) | undefined = undefined;
  private prepareWrite: ((slot: RegisterSlot) => void) | undefined = undefined;

  constructor(
    readonly map: AnyRegisterMap<Block>,
    private readonly owner: BankOwner,
  ) {
    const slots = map.info.registers.flatMap((register) =>
      Array.from({ length: register.count }, (_, index) => new Slot(register, index)),
    );
    const wordOf = ({ register, index }: Slot): number => (register.offset + index * register.stride) >>> 2;
    this.slots = new Array(slots.reduce((length, slot) => Math.max(length, wordOf(slot) + 1), 0)).fill(
      undefined,
    );
    for (const slot of slots) this.slots[wordOf(slot)] = slot;
    this.words = new Int32Array(slots.length);
    this.reset(true);
  }

  get(field: Field<Block, unknown>, index: number = 0): number {
    return (this.words[field.register.position + index] & field.mask) >>> field.shift;
  }

  isSet(field: Field<Block, unknown>, index: number = 0): boolean {
    return (this.words[field.register.position + index] & field.mask) !== 0;
  }

  set(field: Field<Block, unknown>, value: number | boolean, index: number = 0): void {
    const position = field.register.position + index;
    this.words[position] =
      (this.words[position] & ~field.mask) | ((Number(value) << field.shift) & field.mask);
  }

  value(register: AnyRegister<Block>, index: number = 0): number {
    return this.words[register.info.position + index] >>> 0;
  }

  store(register: AnyRegister<Block>, value: number, index: number = 0): void {
    this.words[register.info.position + index] = value;
  }

  /** `value` and `store` for one register, made once, for a path that runs on every access. */
  word(register: AnyRegister<Block>, index: number = 0): StoredWord {
    return new StoredWord(this.words, register.info.position + index);
  }

  /** Runs before every bus access, a peek included: where a lazy model catches up with the clock. */
  beforeAccess(synchronise: () => void): this {
    this.synchronise = synchronise;
    return this;
  }

  /** Runs before every bus write, whose access rules and hooks then see what it stored: for a model whose reads are derived. */
  beforeWrite(prepare: (slot: RegisterSlot) => void): this {
    this.prepareWrite = prepare;
    return this;
  }

  /** Runs after the access rules have been applied. */
  onWrite(register: AnyRegister<Block>, hook: WriteHook): this {
    return this.hook(register, 'written', hook);
  }

  /**
   * Runs after a master's read, and not after a peek. Only the first reads of a poll are sure to be made,
   * so where a later one would change anything, say so with `consumeWhile`.
   */
  onRead(register: AnyRegister<Block>, hook: ReadHook): this {
    return this.hook(register, 'afterRead', hook);
  }

  /** Runs before a write, and drops it by returning false: for locks and for "only while halted". */
  guard(register: AnyRegister<Block>, accept: (written: number, index: number) => boolean): this {
    return this.hook(register, 'accept', accept);
  }

  /**
   * Derives the register on each read, with no side effect. If the value can change with no alarm,
   * write or input, `steadyUntil` must say when it next does, or a skipped poll would miss it.
   */
  compute(register: AnyRegister<Block>, compute: Reader, steadyUntil?: () => Time): this {
    return this.hook(register, 'compute', compute).hook(register, 'steadyUntil', steadyUntil);
  }

  /** A register that follows the clock. Giving its `ramp` makes short waits on it many times cheaper. */
  counter(register: AnyRegister<Block>, compute: Reader, ramp?: (index: number) => Ramp | undefined): this {
    for (const slot of this.slotsOf(register)) slot.kind = 'counter';
    return this.hook(register, 'compute', compute).hook(register, 'ramp', ramp);
  }

  /** Says when a counter next wraps, reloads or stops, which lets a wait on it be skipped. */
  wraps(register: AnyRegister<Block>, wrapsAt: (index: number) => Time): this {
    return this.hook(register, 'wrapsAt', wrapsAt);
  }

  /**
   * Lets a loop be skipped though it writes or consumes these registers, if each turn leaves the bank as
   * it was, and `rest` too: a summary of whatever else the accesses can change.
   */
  mayRepeat(registers: readonly AnyRegister<Block>[], rest: StateSummary = () => ''): this {
    const summary = (): string | undefined => {
      const others = rest();
      return others === undefined ? undefined : `${this.words.join()} ${others}`;
    };
    for (const register of registers) this.hook(register, 'summary', summary);
    return this;
  }

  /** Marks a register of pins. A main loop that waits for its `outsideBits`, which nothing in the design drives, is not stuck. */
  pins(register: AnyRegister<Block>, outsideBits: Reader = () => 0): this {
    return this.hook(register, 'outside', outsideBits);
  }

  /** A register whose read has a side effect. `peek` shows a debugger the same value without it. */
  consume(register: AnyRegister<Block>, take: Reader, peek: Reader): this {
    for (const slot of this.slotsOf(register)) slot.kind = 'consuming';
    return this.hook(register, 'take', take).hook(register, 'compute', peek);
  }

  /** A register whose read has a side effect only at times. A poll of it is skipped only while `hasEffect` is false. */
  consumeWhile(register: AnyRegister<Block>, hasEffect: (index: number) => boolean): this {
    return this.hook(register, 'consumes', hasEffect);
  }

  read(offset: number, size: AccessSize): number {
    const slot = this.slots[offset >>> 2];
    if (slot === undefined) {
      reportUnknownOffset(this.owner.report, this.map, 'read', offset);
      return 0;
    }
    this.synchronise?.();
    const word = slot.take === undefined ? this.current(slot) : slot.take(slot.index);
    if (slot.clearedByRead !== 0) this.words[slot.position] &= ~slot.clearedByRead;
    if (this.owner.probes.register.active) this.trace(slot, word, false);
    slot.afterRead?.(word >>> 0, slot.index);
    return fromLanes(word, offset, size);
  }

  peek(offset: number, size: AccessSize): number {
    const slot = this.slots[offset >>> 2];
    if (slot === undefined) return 0;
    this.synchronise?.();
    return fromLanes(this.current(slot), offset, size);
  }

  write(offset: number, value: number, size: AccessSize): void {
    const slot = this.slots[offset >>> 2];
    if (slot === undefined) {
      reportUnknownOffset(this.owner.report, this.map, 'write', offset);
      return;
    }
    this.synchronise?.();
    this.prepareWrite?.(slot);
    const previous = this.words[slot.position];
    const driven = lanes(offset, size);
    const ones = size === 4 ? value | 0 : (value << ((offset & 3) * 8)) & driven;
    // Lanes that a narrow write leaves out keep their read-write bits, and command nothing.
    const written = ones | (previous & slot.stored & slot.readable & ~driven);
    if (this.owner.probes.register.active) this.trace(slot, written, true);
    if (slot.accept !== undefined && !slot.accept(written >>> 0, slot.index)) return;
    const stored = slot.stored & driven;
    const merged = (previous & ~stored) | (ones & stored);
    const next = ((merged & ~(ones & slot.clearing)) | (ones & slot.setting)) ^ (ones & slot.toggling);
    this.words[slot.position] = next;
    if (slot.unmodelled !== 0)
      reportUnmodelledFields(
        this.owner.report,
        slot.register,
        (written ^ previous) & (written ^ slot.register.reset),
      );
    slot.written?.(written >>> 0, previous >>> 0, slot.index);
  }

  readKind(offset: number): ReadKind {
    const slot = this.slots[offset >>> 2];
    if (slot === undefined) return 'steady';
    const clears = (this.words[slot.position] & slot.clearedByRead) !== 0;
    return clears || slot.consumes?.(slot.index) ? 'consuming' : slot.kind;
  }

  steadyUntil(offset: number): Time {
    return this.slots[offset >>> 2]?.steadyUntil?.() ?? NEVER;
  }

  wrapsAt(offset: number): Time | undefined {
    const slot = this.slots[offset >>> 2];
    return slot?.wrapsAt?.(slot.index);
  }

  repeatable(offset: number): StateSummary | undefined {
    return this.slots[offset >>> 2]?.summary;
  }

  outsideBits(offset: number): number | undefined {
    const slot = this.slots[offset >>> 2];
    return slot?.outside?.(slot.index);
  }

  forecast(offset: number): Ramp | Time | undefined {
    const slot = this.slots[offset >>> 2];
    if (slot === undefined || this.owner.probes.register.active) return undefined;
    // A read that the CPU answered itself would not have its effect.
    if (slot.clearedByRead !== 0 || slot.consumes !== undefined) return undefined;
    return slot.kind === 'steady' ? this.steadyUntil(offset) : slot.ramp?.(slot.index);
  }

  registerAt(offset: number): RegisterSlot | undefined {
    return this.slots[offset >>> 2];
  }

  reset(powerOn: boolean = false): void {
    for (const { reset, position, count, survivesReset } of this.map.info.registers) {
      if (powerOn || !survivesReset) this.words.fill(reset, position, position + count);
    }
  }

  save(): BankState {
    const state: BankState = {};
    for (const { name, position, count } of this.map.info.registers) {
      const values = Array.from(this.words.subarray(position, position + count), (word) => word >>> 0);
      state[name] = count === 1 ? values[0] : values;
    }
    return state;
  }

  /** A register that the state does not name takes its reset value, so models can gain registers. */
  restore(state: BankState): void {
    this.reset(true);
    for (const { name, position, count } of this.map.info.registers) {
      this.words.set([state[name] ?? []].flat().slice(0, count), position);
    }
  }

  private current(slot: Slot): number {
    return slot.compute === undefined ? this.words[slot.position] & slot.readable : slot.compute(slot.index);
  }

  private slotsOf({ info }: AnyRegister<Block>): Slot[] {
    return Array.from(
      { length: info.count },
      (_, index) => this.slots[(info.offset + index * info.stride) >>> 2] as Slot,
    );
  }

  private hook<Key extends Hook>(register: AnyRegister<Block>, key: Key, hook: Slot[Key]): this {
    for (const slot of this.slotsOf(register)) {
      if (slot[key] !== undefined)
        throw new Error(`${this.owner.block}.${register.info.name} already has this hook.`);
      slot[key] = hook;
    }
    return this;
  }

  private trace(slot: Slot, value: number, write: boolean): void {
    this.owner.probes.register.emit({ block: this.owner.block, slot, value: value >>> 0, write });
  }
}
