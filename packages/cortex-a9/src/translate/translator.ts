import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { type Block, Coverage, NEVER_HOT } from '../execute/block.js';
import { interpret } from '../execute/interpreter.js';
import { OP_WORDS, Op } from '../ir/ops.js';
import { flowOf } from './flow.js';
import { buildGraph, type Node } from './graph.js';
import { Machine } from './machine.js';
import { Exit, Reason, Region } from './region.js';
import { RegionCode } from './region-code.js';
import { MOST_REGIONS, Runtime } from './runtime.js';

/** A region that has missed fast paths this often, against the threshold, is translated again with careful ones. */
const MISSES_PER_THRESHOLD = 1 / 16;
/** In instructions, against the threshold. A short run is over before the translator would have warmed up. */
const FIRST_TRANSLATION = 200;
/** Against the threshold: how often control may cross from region to region at one place before they are merged. */
const MERGE_AFTER = 400;
const MOST_SITES_COUNTED = 10_000;
/** The most that a block's threshold is multiplied by, after its translation has been thrown away again and again. */
const LONGEST_BACKOFF = 1024;

/** Turns a core's hot blocks into WebAssembly, runs it, and drops it when its blocks change. */
export class Translator {
  /** A block that has been interpreted this often is translated. */
  readonly threshold: number;
  private runtime: Runtime | undefined = undefined;
  /** By id. One that was released stays until its id is used again, as it may still be running. */
  private readonly regions: Region[] = [];
  private readonly freeIds: number[] = [];
  /** By the instruction's address. */
  private readonly missed = new Map<number, Coverage>();
  private readonly mostMisses: number;

  constructor(private readonly core: Core) {
    const { options, hotThreshold } = core.host;
    this.threshold = options.translate ? hotThreshold - 1 : NEVER_HOT;
    this.mostMisses = Math.ceil(hotThreshold * MISSES_PER_THRESHOLD);
  }

  translate(start: Block): void {
    if (!start.valid || start.breakpoint || (start.length === 1 && flowOf(start).system)) {
      start.hotAt = NEVER_HOT;
      return;
    }
    if (this.runtime === undefined && this.core.instructions < this.threshold * FIRST_TRANSLATION) {
      this.putOff(start);
      return;
    }
    this.install(start, buildGraph(this.core.code, start, this.threshold, start.greedy));
  }

  private install(start: Block, nodes: readonly Node[]): void {
    this.runtime ??= new Runtime(this.core, this.regions);
    const region = new Region(this.takeId());
    region.blocks = [...new Set(nodes.map(({ block }) => block))];
    const machine = new Machine(this.core, region, start);
    const code = new RegionCode(machine, (block, index) => {
      const coverage = this.coverageOf(block, index);
      if (coverage !== Coverage.RamLikeCode) region.coverages.set(block.addresses[index], coverage);
      return coverage;
    }).translate(nodes);
    this.runtime.install(region, code, machine.usesServices);
    this.regions[region.id] = region;
    for (const block of region.blocks) {
      block.translations.push(region);
      this.putOff(block);
    }
    const entries = nodes.filter(({ isEntry }) => isEntry);
    region.entries = entries.map(({ block }) => block);
    for (const { block, label } of entries) {
      const earlier = block.region;
      this.runtime.unlist(block);
      block.region = region;
      block.entry = label;
      block.wasEntry = true;
      if (earlier?.entries.every((entry) => entry.region !== earlier)) this.release(earlier);
    }
  }

  /** Runs translated code from an entry, and returns whether it stopped at a checkpoint. */
  run(block: Block, region: Region): boolean {
    const { core } = this;
    const { words, code } = core;
    if (region.suspended && !this.resume(region)) return false;
    const runtime = this.runtime as Runtime;
    const patience = Math.min((this.threshold + 1) * MERGE_AFTER * (block.backoff + 1), NEVER_HOT);
    if (!runtime.list(block, region, patience) && this.merge(block, region)) return false;
    words[Slot.BranchSource] = 0;
    const exit = runtime.run(block, region);
    if (exit < Exit.FirstSite) {
      if (exit === Exit.Onward && words[Slot.BranchSource] !== 0) this.noteTarget(words[Slot.BranchSource]);
      return exit === Exit.Checkpoint;
    }
    const left = this.regions[exit >>> 16];
    const { reason, address, context, uncharged } = left.sites[(exit & 0xffff) - Exit.FirstSite];
    words[Slot.Pc] = address;
    words[Slot.Context] = context;
    words[Slot.Budget] -= uncharged;
    if (reason === Reason.Checkpoint || reason === Reason.Signal) return reason === Reason.Checkpoint;
    const { fills } = core.tlb;
    const rest = code.find(address, context);
    const checkpoint = interpret(core, rest, false);
    rest.hotAt = Math.min(rest.hotAt + 1, NEVER_HOT);
    if (reason === Reason.Miss && core.tlb.fills === fills) this.noteMiss(rest, left);
    return checkpoint;
  }

  /** A block has been dropped, and the translations that include it cannot run unless it comes back. */
  suspend(block: Block): void {
    for (const region of block.translations) {
      if (region.suspended) continue;
      region.suspended = true;
      for (const entry of region.entries) this.runtime?.unlist(entry);
    }
  }

  clear(): void {
    for (const region of this.regions) {
      for (const block of region.blocks) this.putOff(block);
      this.release(region);
    }
  }

  /** Other regions keep coming to this entry. If it leads back to them, one region for all is quicker. */
  private merge(start: Block, present: Region): boolean {
    start.backoff = Math.min(4 * start.backoff + 3, LONGEST_BACKOFF);
    const nodes = buildGraph(this.core.code, start, this.threshold, true);
    const loops = nodes.some(({ successors }) => successors.includes(nodes[0]));
    const grows = nodes.some(({ block }) => block.region !== undefined && !present.blocks.includes(block));
    if (!loops || !grows) return false;
    start.greedy = true;
    this.install(start, nodes);
    return true;
  }

  private resume(region: Region): boolean {
    region.suspended = region.blocks.some(
      (block) => this.core.code.known(block.address, block.context) !== block,
    );
    if (!region.suspended) return true;
    // Code that is rewritten all the time is cheaper interpreted.
    for (const entry of region.entries) {
      entry.backoff = Math.min(2 * entry.backoff + 1, LONGEST_BACKOFF);
      this.putOff(entry);
    }
    this.release(region);
    return false;
  }

  private putOff(block: Block): void {
    block.hotAt = Math.min(block.runs + this.threshold * (block.backoff + 1), NEVER_HOT);
  }

  private coverageOf(block: Block, index: number): Coverage {
    return Math.max(
      block.coverageOf(index),
      block.leastCoverage,
      this.missed.get(block.addresses[index]) ?? Coverage.RamLikeCode,
    );
  }

  private noteMiss(instruction: Block, region: Region): void {
    if (this.missed.size >= MOST_SITES_COUNTED) this.missed.clear();
    const had = region.coverages.get(instruction.address) ?? Coverage.RamLikeCode;
    const isFloat = instruction.ops.some((word, at) => at % OP_WORDS === 0 && (word & 0xffff) === Op.Float);
    // If the interpreter met nothing special, the translation took too much for granted.
    const guessedWrong =
      !isFloat && had === Coverage.RamLikeCode && instruction.coverageOf(0) === Coverage.RamLikeCode;
    if (guessedWrong) for (const block of region.blocks) block.leastCoverage = Coverage.AnyRam;
    else this.missed.set(instruction.address, Math.max(this.coverageOf(instruction, 0), Coverage.EdgeCases));
    const [start] = region.entries;
    if (start === undefined || ++region.misses < this.mostMisses * (start.backoff + 1)) return;
    for (const entry of region.entries) entry.backoff = Math.min(2 * entry.backoff + 1, LONGEST_BACKOFF);
    start.hotAt = 0;
    this.release(region);
  }

  /** Remembers where an indirect branch went, for the next translation of it. */
  private noteTarget(source: number): void {
    const { words, code } = this.core;
    this.regions[source >>> 16].indirect[(source & 0xffff) - 1].noteTarget(
      code.find(words[Slot.Pc], words[Slot.Context]),
    );
  }

  private takeId(): number {
    if (this.freeIds.length === 0 && this.regions.length === MOST_REGIONS) this.clear();
    return this.freeIds.pop() ?? this.regions.length;
  }

  private release(region: Region): void {
    if (region.blocks.length === 0) return;
    for (const block of region.entries) {
      if (block.region !== region) continue;
      this.runtime?.unlist(block);
      block.region = undefined;
    }
    for (const block of region.blocks)
      block.translations = block.translations.filter((other) => other !== region);
    region.blocks = region.entries = [];
    this.runtime?.remove(region);
    this.freeIds.push(region.id);
  }
}
