import type { Core } from '../core/core.js';
import { Signal, Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { Assembler, type Label } from './assembler.js';
import { Group, Source } from './deferred-flags.js';
import { bitOf, FLAGS } from './liveness.js';
import { Type, Wasm } from './opcodes.js';
import { Exit, Reason, type Region } from './region.js';
import type { Service } from './runtime.js';

const isLocal = (slot: number): boolean =>
  slot <= Slot.Overflow || (slot >= Slot.Temporaries && slot < Slot.Constants);
const GROUPS: readonly Group[] = [Group.NegativeAndZero, Group.NegativeAndZero, Group.Carry, Group.Overflow];

/**
 * The core as one region's code has it. Registers, flags and temporaries are read from locals, and what
 * has changed is written back before each place where the code might leave. So leaving costs nothing,
 * and a local lives only as long as the code really needs it.
 */
export class Machine {
  readonly code: Assembler = new Assembler(1);
  /** The parameter: where to go at the next dispatch, or 0 to go straight on. */
  readonly label: number = 0;
  readonly budget: number = this.code.local();
  /** The Signal as of the latest call out. */
  readonly signal: number = this.code.local();
  /** The operands of the latest addition or subtraction that set the flags. */
  readonly left: number = this.code.local();
  readonly right: number = this.code.local();
  /** From the code's virtual address to its pool address, unless the stack shows that data lies elsewhere. */
  readonly usualDistance: number | undefined;
  /** Takes a value of Exit, and returns it. */
  exit: Label = 0;
  /** The instruction being translated. */
  block: Block;
  index: number = 0;
  /** What the present operation, or any after it, needs in locals. */
  live: number = 0;
  /** The instruction has made a call out, so a Signal may have been raised. */
  calledOut: boolean = false;
  usesServices: boolean = false;
  /** By Group: what Slot.FlagSources is known to hold. */
  storedSources: readonly (Source | undefined)[] = [];

  private readonly locals = new Map<number, number>();
  private readonly named = new Map<string, number>();
  /** The slots, and by Group the sources, that have yet to be written back. */
  private changed: number = 0;
  private changedSources: (Source | undefined)[] = [];

  constructor(
    readonly core: Core,
    readonly region: Region,
    first: Block,
  ) {
    this.block = first;
    const [code, stack] = [first.address, core.words[Slot.Sp]].map((address) => {
      const { host } = core.memory.pageAt(address);
      return host < 0 ? undefined : (host - (address & ~0xfff)) | 0;
    });
    this.usualDistance = (stack ?? code) === code ? code : undefined;
  }

  addressOf(slot: number): number {
    return this.core.base + slot * 4;
  }

  /** A local for short-lived use. */
  scratch(name: string, type: Type = Type.I32): number {
    const key = name + type;
    if (!this.named.has(key)) this.named.set(key, this.code.local(type));
    return this.named.get(key) as number;
  }

  localOf(slot: number): number {
    if (!this.locals.has(slot)) this.locals.set(slot, this.code.local());
    return this.locals.get(slot) as number;
  }

  push(slot: number): Assembler {
    if (slot >= Slot.Constants) return this.code.constant(this.core.words[slot]);
    return isLocal(slot) ? this.code.get(this.localOf(slot)) : this.code.loadFrom(this.addressOf(slot));
  }

  /** Pops a word into a slot. */
  pop(slot: number): void {
    if (isLocal(slot)) {
      this.code.set(this.localOf(slot));
      this.changed |= bitOf(slot);
      if (bitOf(slot) & FLAGS) this.changedSources[GROUPS[slot - Slot.Negative]] = Source.Own;
    } else {
      const value = this.scratch('stored');
      this.code.set(value);
      this.storeLocal(slot, value);
    }
  }

  /** All four flags now follow from `left` and `right`; or, if Tested, N and Z from N's local. */
  deferFlags(source: Source): void {
    if (source === Source.Tested) {
      this.changed &= ~bitOf(Slot.NonZero);
      this.changedSources[Group.NegativeAndZero] = source;
    } else {
      this.changed &= ~FLAGS;
      this.changedSources = [source, source, source];
    }
  }

  writeBack(): void {
    const { code, changedSources, storedSources } = this;
    for (let slot = 0; this.changed !== 0; slot++, this.changed >>>= 1) {
      if (this.changed & 1) this.storeLocal(slot, this.localOf(slot));
    }
    if (changedSources.length === 0) return;
    if (changedSources.includes(Source.Difference) || changedSources.includes(Source.Sum)) {
      this.storeLocal(Slot.FlagOperands, this.left);
      this.storeLocal(Slot.FlagOperands + 1, this.right);
    }
    const sources = [0, 1, 2].map((group) => changedSources[group] ?? storedSources[group]);
    const stale = [0, 1, 2].filter((group) => sources[group] !== storedSources[group]);
    if (stale.length > 1 && !sources.includes(undefined))
      this.storeConstant(
        Slot.FlagSources,
        (sources as number[]).reduceRight((word, source) => (word << 8) | source),
      );
    else {
      for (const group of stale)
        code
          .constant(0)
          .constant(sources[group] as Source)
          .access(Wasm.Store8, this.addressOf(Slot.FlagSources) + group);
    }
    this.storedSources = sources;
    this.changedSources = [];
  }

  /** Fills the locals of a set of slots. */
  load(slots: number): void {
    for (let slot = 0; slot <= Slot.Overflow; slot++) {
      if (slots & bitOf(slot)) this.code.loadFrom(this.addressOf(slot)).set(this.localOf(slot));
    }
  }

  storeLocal(slot: number, local: number): void {
    this.code.constant(0).get(local).access(Wasm.Store, this.addressOf(slot));
  }

  storeConstant(slot: number, value: number): void {
    this.code.constant(0).constant(value).access(Wasm.Store, this.addressOf(slot));
  }

  /** Leaves if the word that `condition` pushes is not 0, and always if there is none. Write back first. */
  leave(reason: Reason, address: number, context: number, uncharged: number, condition?: () => void): void {
    const { code, region } = this;
    const last = region.sites.at(-1);
    if (
      last?.reason !== reason ||
      last.address !== address ||
      last.context !== context ||
      last.uncharged !== uncharged
    )
      region.sites.push({ reason, address, context, uncharged });
    code.constant((region.id << 16) + Exit.FirstSite + region.sites.length - 1);
    condition?.();
    if (condition) code.branch(this.exit, Wasm.BrIf).op(Wasm.Drop);
    else code.branch(this.exit);
  }

  /** Leaves as if the present instruction had not begun. */
  leaveBefore(reason: Reason, condition?: () => void): void {
    const { block, index } = this;
    this.leave(reason, block.addresses[index], block.contexts[index], index, condition);
  }

  /** Calls with the three words that `operands` pushes, and pushes the result. Write back first. */
  call(service: Service, operands: () => void): void {
    this.usesServices = true;
    operands();
    this.code.call(service);
    // Otherwise they would be kept on the stack for the call's sake, on paths that never make it.
    this.load(this.live & ~FLAGS);
  }

  /** As `call`, with the PC and the time up to date, for a service that may raise a Signal. */
  callOut(service: Service, operands: () => void): void {
    const { code, index } = this;
    this.calledOut = true;
    this.storeConstant(Slot.Pc, this.block.addresses[index]);
    code.constant(0).get(this.budget).with(Wasm.Sub, index).access(Wasm.Store, this.addressOf(Slot.Budget));
    this.call(service, operands);
    code.loadFrom(this.addressOf(Slot.Budget)).with(Wasm.Add, index).set(this.budget);
    code.loadFrom(this.addressOf(Slot.Signal)).set(this.signal);
    this.leaveBefore(Reason.Signal, () => code.get(this.signal).with(Wasm.And, Signal.Abandon));
  }
}
