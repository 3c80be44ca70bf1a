import { Context, Slot } from '../core/layout.js';
import type { Block, Coverage } from '../execute/block.js';
import type { Assembler, Label } from './assembler.js';
import { BlockCode } from './block-code.js';
import type { Node } from './graph.js';
import { FLAGS, findLiveness } from './liveness.js';
import { findLoops, Loop } from './loops.js';
import type { Machine } from './machine.js';
import { Type, Wasm } from './opcodes.js';
import { Exit, Reason } from './region.js';
import { Service } from './runtime.js';

/** With more expected targets than this, an indirect branch uses a jump table. */
const MOST_COMPARED = 4;

const targetOf = ({ block }: Node): number => block.address | (block.context & Context.Thumb);

/** A multiplier and a shift that send every target to a place of its own in a small table. */
function perfectHash(targets: readonly number[]): { factor: number; shift: number } {
  for (
    let attempt = 0, factor = 0x9e3779b1 | 0;
    ;
    attempt++, factor = (Math.imul(factor, 0x2c9277b5) + 2) | 1
  ) {
    const shift = Math.clz32(targets.length) - 1 - (attempt >> 8);
    if (new Set(targets.map((target) => Math.imul(target, factor) >>> shift)).size === targets.length)
      return { factor, shift };
  }
}

/** Lays out a region's nodes as structured control flow, and translates the edges between them. */
export class RegionCode {
  private readonly code: Assembler;
  /** Branching to an item's label leads to its start; to a loop's, back to its top. */
  private readonly starts = new Map<Node | Loop, Label>();
  private readonly tops = new Map<Loop, Label>();

  constructor(
    private readonly machine: Machine,
    private readonly coverageOf: (block: Block, index: number) => Coverage,
  ) {
    this.code = machine.code;
  }

  translate(nodes: readonly Node[]): Assembler {
    const { code, machine } = this;
    findLiveness(nodes);
    code.loadFrom(machine.addressOf(Slot.Budget)).set(machine.budget);
    machine.exit = code.open(Wasm.Block, Type.I32);
    this.level(findLoops(nodes));
    code.op(Wasm.Unreachable).close();
    machine.storeLocal(Slot.Budget, machine.budget);
    return code;
  }

  private level(loop: Loop): void {
    const { code, starts } = this;
    for (const item of loop.items.toReversed()) starts.set(item, code.open(Wasm.Block));
    if (loop.header === undefined) this.enter(loop);
    else if (loop.dispatched.size > 0) {
      const first = starts.get(loop.header) as Label;
      code.get(this.machine.label).op(Wasm.Eqz).branch(first, Wasm.BrIf);
      this.dispatch(
        [...loop.dispatched].map(([node, item]) => [node.label, starts.get(item) as Label]),
        first,
      );
    }
    for (const item of loop.items) {
      code.close();
      if (item instanceof Loop) {
        this.tops.set(item, code.open(Wasm.Loop));
        this.level(item);
        code.close();
      } else this.node(item);
    }
  }

  /** Goes where the label says. It can only be one of these, or the label of the header, which is `otherwise`. */
  private dispatch(routes: readonly (readonly [label: number, to: Label])[], otherwise: Label): void {
    const { code, machine } = this;
    if (routes.length > MOST_COMPARED) {
      const table = new Array(Math.max(...routes.map(([label]) => label)) + 1).fill(otherwise);
      for (const [label, to] of routes) table[label] = to;
      code.get(machine.label).branchTable(table, otherwise);
      return;
    }
    for (const [label, to] of routes) code.get(machine.label).with(Wasm.Eq, label).branch(to, Wasm.BrIf);
    code.branch(otherwise);
  }

  /** Each entry loads what is needed from there on. */
  private enter(top: Loop): void {
    const { code, machine } = this;
    const entries = [...top.dispatched];
    const routes = entries.toReversed().map(([node]) => [node.label, code.open(Wasm.Block)] as const);
    this.dispatch(routes.slice(0, -1), routes[routes.length - 1][1]);
    for (const [{ liveIn }, item] of entries) {
      code.close();
      if (liveIn & FLAGS) {
        machine.live = 0;
        machine.call(Service.SettleFlags, () => code.constant(0).constant(0).constant(0));
        code.op(Wasm.Drop);
      }
      machine.load(liveIn);
      code.branch(this.starts.get(item) as Label);
    }
  }

  private node(node: Node): void {
    const { code, machine } = this;
    const { body: block, flow } = node;
    machine.block = block;
    if (node.label !== 0) code.constant(0).set(machine.label);
    const jump = (): void => {
      if (flow.jump) this.edge(node, node.jump, flow.jump.address, flow.jump.context, flow.jump.backward);
    };
    const jumpIndirect = (target: number): void => this.indirectEdge(node, target);
    new BlockCode(
      machine,
      { jump, jumpIndirect },
      (index) => this.coverageOf(node.block, index),
      node.liveOut,
    ).translate();
    const next = block.addresses[block.length];
    if (flow.continues)
      this.edge(
        node,
        node.following,
        next,
        block.contexts[block.length],
        (next ^ block.address) >>> 12 !== 0,
      );
  }

  private charge({ body: block }: Node): void {
    this.machine.writeBack();
    this.code.get(this.machine.budget).with(Wasm.Sub, block.length).set(this.machine.budget);
  }

  private edge(
    from: Node,
    to: Node | undefined,
    address: number,
    context: number,
    checkpoint: boolean,
  ): void {
    const { code, machine } = this;
    this.charge(from);
    if (checkpoint)
      machine.leave(Reason.Checkpoint, address, context, 0, () => code.get(machine.budget).with(Wasm.LeS, 0));
    if (to) this.goTo(from, to);
    else {
      machine.storeConstant(Slot.Pc, address);
      machine.storeConstant(Slot.Context, context);
      code.constant(Exit.Onward).branch(machine.exit);
    }
  }

  private goTo(from: Node, to: Node): void {
    const { code, machine } = this;
    let shared = from.loop as Loop;
    while (shared.itemOf(to) === undefined) shared = shared.parent as Loop;
    const item = shared.itemOf(to) as Node | Loop;
    if (item instanceof Loop && item.header !== to) code.constant(to.label).set(machine.label);
    code.branch((shared.header === to ? this.tops.get(shared) : this.starts.get(item)) as Label);
  }

  private indirectEdge(from: Node, slot: number): void {
    const { code, machine } = this;
    const { region } = machine;
    const context = from.block.context & ~(Context.ItMask | Context.Thumb);
    const expected = from.expected.filter(({ block }) => (block.context & ~Context.Thumb) === context);
    const target = machine.scratch('target');
    machine.push(slot).set(target);
    this.charge(from);
    const elsewhere = code.open(Wasm.Block);
    if (expected.length > 0) {
      code.get(machine.budget).with(Wasm.LeS, 0).branch(elsewhere, Wasm.BrIf);
      if (machine.calledOut) code.get(machine.signal).branch(elsewhere, Wasm.BrIf);
      this.choose(from, expected, target, elsewhere);
    }
    code.close();
    code.get(target).with(Wasm.And, Context.Thumb).with(Wasm.Or, context);
    machine.pop(Slot.Context);
    // Clears bit 0 for Thumb, and bit 1 as well for ARM.
    code.get(target).with(Wasm.Shl, 1).with(Wasm.Or, ~2).with(Wasm.And, ~1).get(target).op(Wasm.And);
    code.set(target);
    machine.storeLocal(Slot.Pc, target);
    if (!from.flow.returns)
      machine.storeConstant(Slot.BranchSource, (region.id << 16) + region.indirect.push(from.block));
    // Exit.Checkpoint if it must stop, and otherwise Exit.Onward.
    code.get(machine.budget).with(Wasm.LtS, 1);
    if (machine.calledOut) code.get(machine.signal).with(Wasm.Ne, 0).op(Wasm.Or);
    code.branch(machine.exit);
  }

  private choose(from: Node, expected: readonly Node[], target: number, elsewhere: Label): void {
    const { code } = this;
    const tryNode = (to: Node): void => {
      code.get(target).with(Wasm.Eq, targetOf(to)).open(Wasm.If);
      this.goTo(from, to);
      code.close();
    };
    if (expected.length <= MOST_COMPARED) {
      for (const to of expected.toSorted((a, b) => b.block.runs - a.block.runs)) tryNode(to);
      return;
    }
    const distinct = [...new Map(expected.map((to) => [targetOf(to), to])).values()];
    const { factor, shift } = perfectHash(distinct.map(targetOf));
    const table = new Array(2 ** (32 - shift)).fill(elsewhere);
    for (const to of distinct.toReversed())
      table[Math.imul(targetOf(to), factor) >>> shift] = code.open(Wasm.Block);
    code.get(target).with(Wasm.Mul, factor).with(Wasm.ShrU, shift).branchTable(table, elsewhere);
    for (const to of distinct) {
      code.close();
      tryNode(to);
      code.branch(elsewhere);
    }
  }
}
