import { Context, Slot } from '../core/layout.js';
import { Coverage } from '../execute/block.js';
import { Op } from '../ir/ops.js';
import { EntrySpan, Table } from '../memory/tlb.js';
import { analyseAddresses, isAccess, isStore, type Sum } from './addresses.js';
import { isBarePoll } from './bare-poll.js';
import type { Facts, Pointer } from './facts.js';
import type { FloatCode } from './float-code.js';
import type { Machine } from './machine.js';
import { Type, Wasm } from './opcodes.js';
import { Reason } from './region.js';
import { Service } from './runtime.js';

/** By Op, from Load32 to Store64. */
const OPCODES: readonly Wasm[] = [
  Wasm.Load,
  Wasm.Load16U,
  Wasm.Load8U,
  Wasm.Load16S,
  Wasm.Load8S,
  Wasm.F64Load,
  Wasm.Store,
  Wasm.Store16,
  Wasm.Store8,
  Wasm.F64Store,
];
const SIZES: readonly number[] = [4, 2, 1, 2, 1, 8, 4, 2, 1, 8];

/** How far past an address its TLB entry is sure to hold, less the widest access. */
const SPAN = 4096 - 8;
/** How far from an access others may lie and still shape its lookup. */
const NEIGHBOURHOOD = 256;

/** Translates one block's loads and stores. */
export class MemoryCode {
  private readonly addresses: Map<number, Sum>;
  private lookups: number = 0;

  constructor(
    private readonly machine: Machine,
    private readonly facts: Facts,
    private readonly floats: FloatCode,
    private readonly coverageOf: (index: number) => Coverage,
  ) {
    this.addresses = analyseAddresses(machine.block, machine.core.words);
  }

  checkAlignment(at: number, a: number, b: number): void {
    const { machine, facts } = this;
    const mask = machine.core.words[b];
    const { root, offset } = this.addresses.get(at) as Sum;
    const key = `${root} ${offset & mask} ${mask}`;
    if (facts.now.aligned.includes(key)) return;
    machine.writeBack();
    machine.leaveBefore(Reason.Miss, () => machine.push(a).with(Wasm.And, mask));
    facts.now.aligned = [...facts.now.aligned, key];
  }

  access(at: number, op: Op, d: number, a: number, b: number): void {
    const coverage = this.coverageOf(this.machine.index);
    if (coverage >= Coverage.EdgeCases) {
      this.accessCarefully(op, d, a, b, coverage);
      return;
    }
    const { root, offset } = this.addresses.get(at) as Sum;
    const serves = (each: Pointer): boolean =>
      each.root === root && (each.writable || !isStore(op)) && (offset - each.offset) >>> 0 <= SPAN;
    const pointer = this.facts.now.pointers.find(serves) ?? this.lookUp(at, op, a, b, coverage);
    this.machine.code.get(pointer.local);
    this.move(op, d, (offset - pointer.offset) | 0);
  }

  /** Pushes the TLB entry for the address in a local. */
  private pushEntry(address: number, write: boolean): void {
    const { code, core, block } = this.machine;
    const table = (block.context & Context.User ? Table.User : 0) + (write ? Table.Write : Table.Read);
    code
      .get(address)
      .with(Wasm.ShrU, 12)
      .with(Wasm.Shl, 2)
      .access(Wasm.Load, core.tlb.base + table * 4);
  }

  private pushAddress(a: number, b: number, less: number): void {
    const { machine } = this;
    machine.push(a);
    if (b < Slot.Constants) machine.push(b).op(Wasm.Add);
    const constant = (b < Slot.Constants ? 0 : machine.core.words[b]) - less;
    if (constant !== 0) machine.code.with(Wasm.Add, constant);
  }

  /** The fast path: plain RAM, or else the interpreter takes over. */
  private lookUp(at: number, op: Op, a: number, b: number, coverage: Coverage): Pointer {
    const { machine, facts } = this;
    const { code, block } = machine;
    const { root, offset } = this.addresses.get(at) as Sum;
    let below = 0;
    let writable = isStore(op);
    for (const [later, sum] of this.addresses) {
      const distance = (offset - sum.offset) | 0;
      const other = block.ops[later] & 0xff;
      if (later <= at || sum.root !== root || !isAccess(other) || Math.abs(distance) > NEIGHBOURHOOD)
        continue;
      if (this.coverageOf((block.ops[later] >>> 8) & 0xff) !== coverage || (root === 0 && isStore(other)))
        continue;
      below = Math.max(below, distance);
      writable ||= isStore(other);
    }
    const local = machine.scratch(`pointer ${this.lookups++} `);
    const entry = machine.scratch('entry');
    machine.writeBack();
    this.pushAddress(a, b, below);
    code.set(local);
    // Nearly all data lies at the same distance from its pool address as the code does. Checking that
    // guess, rather than adding the entry, lets the host start the access before the entry has arrived.
    const guess = coverage === Coverage.RamLikeCode ? machine.usualDistance : undefined;
    machine.leaveBefore(Reason.Miss, () => {
      this.pushEntry(local, writable);
      if (guess === undefined) code.tee(entry).with(Wasm.And, EntrySpan.TwoPages).op(Wasm.Eqz);
      else code.with(Wasm.Ne, guess | EntrySpan.TwoPages);
    });
    if (guess === undefined)
      code.get(local).get(entry).op(Wasm.Add).with(Wasm.Sub, EntrySpan.TwoPages).set(local);
    else code.get(local).with(Wasm.Add, guess).set(local);
    const pointer = { root, offset: (offset - below) | 0, writable, local };
    facts.now.pointers = [...facts.now.pointers, pointer];
    return pointer;
  }

  /** Also serves aligned accesses to the last page of a mapping, and to data that shares a page with code. */
  private accessCarefully(op: Op, d: number, a: number, b: number, coverage: Coverage): void {
    const { machine, facts } = this;
    const { code, core } = machine;
    const [address, entry, host] = ['address', 'entry', 'host'].map((name) => machine.scratch(name));
    const double = op === Op.Load64 || op === Op.Store64;
    machine.writeBack();
    this.pushAddress(a, b, 0);
    code.tee(address);
    this.pushEntry(address, isStore(op));
    code.tee(entry).with(Wasm.And, ~0xfff).op(Wasm.Add).set(host);
    const [done, direct, slow] = [0, 1, 2].map(() => code.open(Wasm.Block));
    code.get(entry).with(Wasm.And, EntrySpan.TwoPages).branch(direct, Wasm.BrIf);
    code.get(entry).op(Wasm.Eqz).branch(slow, Wasm.BrIf);
    code
      .get(address)
      .with(Wasm.And, SIZES[op - Op.Load32] - 1)
      .branch(slow, Wasm.BrIf);
    if (isStore(op)) {
      code.get(host).with(Wasm.ShrU, 5).access(Wasm.Load8U, core.host.watch.base);
      code
        .get(host)
        .with(Wasm.ShrU, 2)
        .with(Wasm.And, 7)
        .op(Wasm.ShrU)
        .with(Wasm.And, double ? 3 : 1)
        .branch(slow, Wasm.BrIf);
    }
    code.branch(direct).close();
    if (coverage === Coverage.EdgeCases) machine.leaveBefore(Reason.Miss);
    else {
      machine.callOut(Service.Memory, () => {
        code.constant(op).get(address);
        if (isStore(op) && !double) machine.push(d);
        else code.constant(double ? d : isBarePoll(machine.block) ? machine.block.length : 0);
      });
      if (isStore(op) || double) code.op(Wasm.Drop);
      else machine.pop(d);
      code.branch(done);
      // The call may have put a page under watch.
      facts.now.pointers = [];
    }
    code.close().get(host);
    facts.branch(() => this.move(op, d, 0));
    code.close();
  }

  /** The pool address is on the stack. */
  private move(op: Op, d: number, offset: number): void {
    const { machine, floats } = this;
    if (op === Op.Store64) floats.push(Type.F64, d);
    else if (isStore(op)) machine.push(d);
    machine.code.access(OPCODES[op - Op.Load32], offset);
    if (op === Op.Load64) floats.pop(Type.F64, d);
    else if (!isStore(op)) machine.pop(d);
  }
}
