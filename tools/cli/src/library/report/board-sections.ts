import dagre from '@dagrejs/dagre';
import { type Machine, PLACEHOLDER_TYPE } from '@zynqsim/board';
import { formatSize, hex } from '@zynqsim/core-bus';
import { boardGraph, type GraphBlock, type GraphLink } from './board-graph.js';
import { code, html, legend, type Markup, table } from './html.js';
import type { Section } from './page.js';

/** The layout's time grows quickly past this, and nobody could read the picture. */
const MOST_DRAWN = 250;
/** The layout puts a node of its own wherever a link passes a column, and takes about a second for this many. */
const MOST_BENDS = 1500;
const BOX_HEIGHT = 40;
const LONGEST_LABEL = 40;
const TONES: readonly GraphLink['tone'][] = ['bus', 'dma', 'spi', 'interrupt', 'other'];

type Point = { x: number; y: number };
type Box = Point & { width: number };

function clip(text: string): string {
  return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
}

function boxWidth({ name, caption }: GraphBlock): number {
  return Math.max(7.4 * clip(name).length, 6.2 * clip(caption).length, 50) + 22;
}

/** From the side of one box to the side of another, through the layout's bends, level at each of them. */
function route(from: Box, bends: readonly Point[], to: Box, trunk: boolean): string {
  const side = ({ x, y, width }: Box, towards: Point): Point => ({
    x: x + (Math.sign(towards.x - x) * width) / 2,
    y: trunk ? y : y + Math.max(-8, Math.min(8, (towards.y - y) / 4)),
  });
  const points = [side(from, bends[0] ?? to), ...bends, side(to, bends.at(-1) ?? from)];
  // The CPU's links share one upright rail, as a bus is usually drawn.
  if (trunk && bends.length === 1) return `M${points[0].x} ${from.y}H${bends[0].x}V${to.y}H${points[2].x}`;
  const steps = points.slice(1).map(({ x, y }, index) => {
    const previous = points[index];
    const middle = (previous.x + x) / 2;
    return trunk && index === 0 ? `H${x}V${y}` : `C${middle} ${previous.y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${points[0].x} ${points[0].y}${steps.join('')}`;
}

function drawGraph(blocks: readonly GraphBlock[], links: readonly GraphLink[]): Markup {
  const graph = new dagre.graphlib.Graph({ multigraph: true }).setGraph({
    rankdir: 'LR',
    nodesep: 10,
    edgesep: 7,
    ranksep: 90,
    marginx: 4,
    marginy: 4,
  });
  // By number, since the layout keeps its nodes in a plain object and names are the user's.
  const ids = new Map(blocks.map(({ name }, index) => [name, `n${index}`]));
  const id = (name: string): string => ids.get(name) as string;
  for (const block of blocks) graph.setNode(id(block.name), { width: boxWidth(block), height: BOX_HEIGHT });
  for (const { from, to, tone } of links)
    graph.setEdge(id(from), id(to), { weight: tone === 'bus' ? 1 : 3 }, tone);
  dagre.layout(graph);
  const wires = links.map(({ from, to, tone, about }) => {
    const { points } = graph.edge(id(from), id(to), tone);
    const path = route(graph.node(id(from)), points.slice(1, -1), graph.node(id(to)), from === 'cpu');
    return html`<path class="wire ${tone}" d="${path}" marker-end="url(#arrow-${tone})"><title>${about}</title></path>`;
  });
  const boxes = blocks.map((block) => {
    const { x, y, width } = graph.node(id(block.name));
    const tone = block.placeholder ? 'warn placeholder' : block.part === 'ps' ? 'console' : 'good';
    return html`<g transform="translate(${x} ${y})" text-anchor="middle"><title>${block.name}: ${block.caption}</title>
<rect class="box ${tone}" x="${-width / 2}" y="${-BOX_HEIGHT / 2}" width="${width}" height="${BOX_HEIGHT}" rx="5"/>
<text y="-3">${clip(block.name)}</text><text class="faint" y="12">${clip(block.caption)}</text></g>`;
  });
  const arrows = TONES.map(
    (tone) =>
      html`<marker id="arrow-${tone}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path class="solid ${tone}" d="M0 0L8 4L0 8z"/></marker>`,
  );
  const { width = 0, height = 0 } = graph.graph();
  const size = `width:${Math.ceil(width)}px;max-width:max(100%,${Math.ceil(width * 0.7)}px)`;
  return html`<div class="scroll wide"><svg role="img" aria-label="Block diagram" viewBox="0 0 ${width} ${height}" style="${size}"><defs>${arrows}</defs>${wires}${boxes}</svg></div>`;
}

/** How many columns the links pass in all, if each block stands one column after the last that drives it. */
function countBends(links: readonly GraphLink[]): number {
  const drivers = new Map<string, string[]>();
  for (const { from, to } of links) drivers.set(to, [...(drivers.get(to) ?? []), from]);
  const columns = new Map<string, number>();
  const columnOf = (name: string): number => {
    if (!columns.has(name)) {
      // Set first, so that a loop ends here.
      columns.set(name, 0);
      columns.set(name, Math.max(-1, ...(drivers.get(name) ?? []).map(columnOf)) + 1);
    }
    return columns.get(name) as number;
  };
  return links.reduce((sum, { from, to }) => sum + Math.abs(columnOf(to) - columnOf(from)), 0);
}

function diagramSection(machine: Machine): Section {
  const { blocks, links } = boardGraph(machine);
  if (blocks.length > MOST_DRAWN || countBends(links) > MOST_BENDS)
    return {
      title: 'Board',
      body: html`<p class="faint">Its ${blocks.length} blocks and ${links.length} links are too many to draw.</p>`,
    };
  const key = legend({
    console: 'processing system',
    good: 'modelled',
    warn: 'placeholder',
    bus: 'bus',
    dma: 'stream',
    spi: 'SPI',
    interrupt: 'interrupt',
  });
  return { title: 'Board', body: [drawGraph(blocks, links), key] };
}

function memoryMapSection({ system }: Machine): Section {
  const rows = system.bus.regions.flatMap(({ base, size: decoded, port }) => {
    const { definition, config } = system.instance(port.block);
    // The DDR controller answers up to 1 GiB, whatever is fitted.
    const isDdr = definition.type === 'ps7_ddr' && port.name === 'memory';
    const size = isDdr ? Math.min(decoded, (config as { size: number }).size - base) : decoded;
    if (size <= 0) return [];
    const what =
      definition.type === PLACEHOLDER_TYPE
        ? html`<span class="badge warn">placeholder</span>${(config as { ip: string }).ip}`
        : definition.type;
    const fitted = isDdr && ` (${formatSize((config as { size: number }).size)} fitted)`;
    return [
      [
        code(hex(base)),
        code(hex(base + size - 1)),
        formatSize(size),
        `${port.block}.${port.name}`,
        [what, fitted],
      ],
    ];
  });
  return { title: 'Memory map', body: table(['From', 'To', 'Size', 'Block', 'Model'], rows) };
}

export function boardSections(machine: Machine): Section[] {
  return [diagramSection(machine), memoryMapSection(machine)];
}
