import type { Block } from '../execute/block.js';
import type { CodeCache } from '../execute/code-cache.js';
import { type Flow, flowOf } from './flow.js';
import type { Loop } from './loops.js';

/** In instructions. A region beyond the first takes the optimising compiler too long. */
const LARGEST_REGION = 600;
/** How much code that has hardly run is taken along, to spare a second translation. */
const MOST_COLD = 100;
/** A callee up to the first size is copied for each call; one up to the second is taken in once. */
const LARGEST_COPIED = 64;
const LARGEST_SHARED = 250;
const LARGEST_AT_FIRST = 24;
const DEEPEST_COPY = 4;
/** A callee that goes round a loop this often for each call gains nothing from being taken in. */
const LONG_LOOP = 24;
/** Against the threshold: how often a block has run to be part of the hot path, and a call to be worth taking in. */
const WARM = 1 / 64;
const FREQUENT_CALL = 1 / 8;

const isTranslated = ({ region }: Block): boolean => region !== undefined && !region.suspended;

/** One copy of a function in a region. */
export class Frame {
  readonly nodes = new Map<Block, Node>();
  readonly returnSites: Node[] = [];

  constructor(
    readonly start: Block,
    readonly parent?: Frame,
    readonly depth: number = parent ? parent.depth + 1 : 0,
  ) {}
}

/** One copy of a block in a region. An edge that is left out leaves the region. */
export class Node {
  readonly flow: Flow;
  jump: Node | undefined = undefined;
  following: Node | undefined = undefined;
  /** Where its indirect branch is expected to go. */
  expected: Node[] = [];
  isEntry: boolean = false;
  /** Above 0 if a dispatch can lead here: it is an entry, or lies inside a loop that is jumped into. */
  label: number = 0;
  /** The registers and flags that are needed in locals before and after it. */
  liveIn: number = 0;
  liveOut: number = 0;
  /** The innermost loop that holds it. */
  loop: Loop | undefined = undefined;

  /** `body` is the block, up to where another begins inside it. */
  constructor(
    readonly block: Block,
    readonly body: Block,
    readonly frame: Frame,
  ) {
    this.flow = flowOf(body);
  }

  get successors(): Node[] {
    return [this.jump ?? [], this.following ?? [], this.expected].flat();
  }
}

/** Chooses the blocks of a region: what has run from its start onwards, with the functions that it calls. */
class GraphBuilder {
  readonly nodes: Node[] = [];
  private readonly root: Frame;
  private readonly shared = new Map<Block, Frame>();
  private readonly sizes = new Map<Block, number>();
  /** Edges to cold blocks, which are followed once the others have been. */
  private readonly postponed: (() => void)[] = [];
  private size: number = 0;
  private coldSize: number = 0;

  constructor(
    private readonly code: CodeCache,
    start: Block,
    private readonly threshold: number,
    private readonly greedy: boolean,
  ) {
    this.root = new Frame(start);
    this.enter(this.add(start, this.root));
    for (let next = 0; next < this.nodes.length || this.postponed.length > 0; ) {
      if (next < this.nodes.length) this.expand(this.nodes[next++]);
      else this.postponed.shift()?.();
    }
    for (const node of this.nodes)
      if (node.flow.returns) node.expected = [...new Set(node.frame.returnSites)];
  }

  private isWarm({ runs, wasEntry }: Block): boolean {
    return wasEntry || runs > this.threshold * WARM;
  }

  private bodyOf(block: Block): Block {
    for (let index = 1; index < block.length; index++) {
      const inner = this.code.known(block.addresses[index], block.contexts[index]);
      if (inner && this.isWarm(inner)) return block.prefix(index);
    }
    return block;
  }

  private add(block: Block, frame: Frame): Node {
    const node = new Node(block, this.bodyOf(block), frame);
    frame.nodes.set(block, node);
    this.nodes.push(node);
    this.size += node.body.length;
    if (!this.isWarm(block)) this.coldSize += node.body.length;
    if (frame === this.root && block.wasEntry) this.enter(node);
    return node;
  }

  private nodeOf(block: Block | undefined, frame: Frame): Node | undefined {
    if (block === undefined || !block.valid || block.breakpoint) return undefined;
    const wanted = this.size < LARGEST_REGION && (this.greedy || frame !== this.root || !isTranslated(block));
    return frame.nodes.get(block) ?? (wanted ? this.add(block, frame) : undefined);
  }

  private follow(address: number, context: number, frame: Frame, found: (node: Node) => void): void {
    const link = (block: Block | undefined): void => {
      const node = this.nodeOf(block, frame);
      if (node) found(node);
    };
    const known = this.code.known(address, context);
    if (known && this.isWarm(known)) link(known);
    else {
      this.postponed.push(() => {
        const block = this.code.known(address, context);
        if (this.coldSize < MOST_COLD) link(block ?? this.code.findAhead(address, context));
        else if (block && frame.nodes.has(block)) link(block);
      });
    }
  }

  /** A copy of a callee's block serves as an entry only if nothing else does. */
  private enter(node: Node): void {
    const taken = this.nodes.some((other) => other.isEntry && other.block === node.block);
    if (!taken && (node.frame === this.root || node.block.region === undefined)) node.isEntry = true;
  }

  private expand(node: Node): void {
    const { block, body, frame, flow } = node;
    const callees = flow.calls ? this.call(node) : [];
    if (flow.jump && !flow.calls) {
      this.follow(flow.jump.address, flow.jump.context, frame, (target) => {
        node.jump = target;
        if (flow.jump?.backward && frame === this.root) this.enter(target);
      });
    } else if (flow.indirect && !flow.calls && !flow.returns)
      node.expected = block.targets.flatMap((target) => this.nodeOf(target, frame) ?? []);
    if (!flow.continues && !flow.calls && !flow.system) return;
    const [address, context] = [body.addresses[body.length], body.contexts[body.length]];
    // What follows a call that has never returned may well be data.
    if (!flow.continues && !this.code.known(address, context)?.runs) return;
    this.follow(address, context, frame, (next) => {
      if (flow.continues) node.following = next;
      for (const callee of callees) callee.returnSites.push(next);
      const staysInside = flow.jump !== undefined && callees.length === 1 && callees[0].parent === frame;
      if (flow.system || (flow.calls && !staysInside)) this.enter(next);
    });
  }

  /** Links a call to the callees that are taken in, and returns their frames. */
  private call(node: Node): Frame[] {
    const { jump } = node.flow;
    const targets = jump ? [this.code.known(jump.address, jump.context) ?? []].flat() : node.block.targets;
    const starts = targets.flatMap((target) => {
      const frame =
        this.isWarm(target) &&
        (node.block.runs > this.threshold * FREQUENT_CALL || (this.greedy && this.isWarm(node.block)))
          ? this.frameFor(target, node.frame, jump !== undefined)
          : undefined;
      return (frame && this.nodeOf(target, frame)) ?? [];
    });
    if (jump) node.jump = starts[0];
    else node.expected = starts;
    return starts.map(({ frame }) => frame);
  }

  private frameFor(callee: Block, caller: Frame, mayCopy: boolean): Frame | undefined {
    for (let frame: Frame | undefined = caller; frame; frame = frame.parent)
      if (frame.start === callee) return frame;
    const size = this.sizeOf(callee);
    const fits = this.size + size <= LARGEST_REGION;
    const roomToCopy = mayCopy && this.size < LARGEST_REGION / 2 && caller.depth < DEEPEST_COPY;
    const earlier = this.shared.get(callee);
    if (earlier && !(size <= LARGEST_COPIED && roomToCopy)) return earlier;
    if (!fits || size > (this.greedy ? LARGEST_SHARED : LARGEST_AT_FIRST)) return undefined;
    const frame = new Frame(callee, caller);
    if (!earlier) this.shared.set(callee, frame);
    return frame;
  }

  /** How many of a function's instructions have run, not counting its callees. */
  private sizeOf(start: Block): number {
    let size = this.sizes.get(start) ?? 0;
    if (size > 0) return size;
    const seen = new Set([start]);
    for (const whole of seen) {
      const block = this.bodyOf(whole);
      size += whole.runs > LONG_LOOP * start.runs ? Number.POSITIVE_INFINITY : block.length;
      if (size > LARGEST_SHARED) break;
      const { jump, calls, continues, returns } = flowOf(block);
      const next = [
        jump && !calls ? this.code.known(jump.address, jump.context) : undefined,
        calls || continues
          ? this.code.known(block.addresses[block.length], block.contexts[block.length])
          : undefined,
        ...(calls || returns || jump ? [] : whole.targets),
      ];
      for (const each of next) if (each && this.isWarm(each)) seen.add(each);
    }
    this.sizes.set(start, size);
    return size;
  }
}

/**
 * The nodes of a region that begins at `start`, which comes first. Unless `greedy`, it ends where other
 * regions can be entered and takes in only tiny callees, so that little is translated twice.
 */
export function buildGraph(code: CodeCache, start: Block, threshold: number, greedy: boolean): Node[] {
  return new GraphBuilder(code, start, threshold, greedy).nodes;
}
