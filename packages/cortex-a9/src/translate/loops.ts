import type { Node } from './graph.js';

/**
 * A set of nodes that all reach each other, or a whole region. Its items are in an order in which every
 * edge goes forwards, but for those back to the header, which is the first. WebAssembly enters a loop
 * only at the top, so an edge to anywhere else in it sets a label, on which the loop dispatches.
 */
export class Loop {
  readonly items: (Node | Loop)[] = [];
  /** The nodes that its dispatch leads to, each with the item that holds it. */
  readonly dispatched = new Map<Node, Node | Loop>();

  constructor(
    readonly parent: Loop | undefined,
    readonly header: Node | undefined,
  ) {}

  /** The item that is, or holds, `node`. */
  itemOf(node: Node): Node | Loop | undefined {
    let item: Node | Loop = node;
    for (let loop = node.loop; loop; item = loop, loop = loop.parent) if (loop === this) return item;
    return undefined;
  }
}

type Edges = ReadonlyMap<Node, readonly Node[]>;

/** Tarjan's strongly connected components, in topological order, ignoring edges to `header`. */
function components(nodes: readonly Node[], header: Node | undefined, edges: Edges): Node[][] {
  const unfinished = new Set(nodes);
  const order = new Map<Node, number>();
  const stack: Node[] = [];
  const found: Node[][] = [];
  const visit = (node: Node): number => {
    const own = order.size;
    const height = stack.length;
    let lowest = own;
    order.set(node, own);
    stack.push(node);
    for (const next of edges.get(node) ?? []) {
      if (next !== header && unfinished.has(next)) lowest = Math.min(lowest, order.get(next) ?? visit(next));
    }
    if (lowest === own) {
      found.push(stack.splice(height));
      for (const member of found[found.length - 1]) unfinished.delete(member);
    }
    return lowest;
  };
  for (const node of header ? [header] : nodes) if (!order.has(node)) visit(node);
  return found.reverse();
}

/** Where the loop is entered from outside, or else the top of what looks like the outermost loop in it. */
function chooseHeader(members: readonly Node[], edges: Edges): Node {
  const inside = new Set(members);
  const entered = [...edges].flatMap(([from, targets]) =>
    inside.has(from) ? [] : targets.filter((to) => inside.has(to)),
  );
  const looped = members.flatMap(({ jump, flow }) =>
    jump && flow.jump?.backward && inside.has(jump) ? [jump] : [],
  );
  const candidates = [entered, looped, members].find((list) => list.length > 0) ?? members;
  return candidates.reduce((best, node) =>
    (node.frame.depth - best.frame.depth || node.block.address - best.block.address) < 0 ? node : best,
  );
}

function fill(loop: Loop, nodes: readonly Node[], edges: Edges): Loop {
  for (const members of components(nodes, loop.header, edges)) {
    const [first] = members;
    if (members.length === 1 && (first === loop.header || !edges.get(first)?.includes(first))) {
      first.loop = loop;
      loop.items.push(first);
    } else loop.items.push(fill(new Loop(loop, chooseHeader(members, edges)), members, edges));
  }
  return loop;
}

/** Arranges a region's nodes in nested loops, and labels those that need a dispatch. */
export function findLoops(nodes: readonly Node[]): Loop {
  const edges: Edges = new Map(nodes.map((node) => [node, node.successors]));
  const top = fill(new Loop(undefined, undefined), nodes, edges);
  let labels = 0;
  const route = (from: Node | undefined, to: Node): void => {
    for (let loop = to.loop; loop && !(from && loop.itemOf(from)); loop = loop.parent) {
      if (loop.header === to) continue;
      to.label ||= ++labels;
      loop.dispatched.set(to, loop.itemOf(to) as Node | Loop);
    }
  };
  for (const node of nodes) if (node.isEntry) route(undefined, node);
  for (const [from, targets] of edges) for (const to of targets) route(from, to);
  return top;
}
