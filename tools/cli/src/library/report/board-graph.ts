import { type Machine, PLACEHOLDER_TYPE } from '@zynqsim/board';
import type { MasterPort, Port } from '@zynqsim/core-bus';
import { isOfTheChip } from '../machine/chip-instances.js';

export type LinkTone = 'bus' | 'spi' | 'dma' | 'interrupt' | 'other';

export interface GraphBlock {
  readonly name: string;
  readonly caption: string;
  readonly part: 'ps' | 'outside';
  readonly placeholder: boolean;
}

export interface GraphLink {
  readonly from: string;
  readonly to: string;
  readonly tone: LinkTone;
  readonly about: string;
}

const ALWAYS_SHOWN: readonly string[] = ['cpu', 'ddr', 'gic'];
const DRIVEN = /input|device|user/;

/** Between two placeholders there are no ports to ask, so the names that Vivado gives must do. */
function toneOf(ends: readonly (Port | undefined)[], names: string): LinkTone | undefined {
  const kind = ends.find((end) => end)?.kind ?? (/axis/i.test(names) ? 'stream' : '');
  if (kind.startsWith('clock') || /\.(clock|reset)\b/.test(names)) return undefined;
  if (kind.startsWith('SPI')) return 'spi';
  if (kind.startsWith('stream')) return 'dma';
  return /irq|fiq|intr|irpt/i.test(names) ? 'interrupt' : 'other';
}

function wireLinks({ board, system }: Machine): GraphLink[] {
  const portAt = (path: string): Port | undefined =>
    system.instances.get(path.split('.')[0])?.allPorts.get(path.slice(path.indexOf('.') + 1));
  return Object.entries(board.description.instances).flatMap(([name, { connect }]) =>
    Object.entries(connect).flatMap(([port, wire]) =>
      [wire].flat().flatMap((far) => {
        if (typeof far !== 'string' || !far.includes('.')) return [];
        const paths = [`${name}.${port}`, far];
        const [near, other] = paths.map(portAt);
        const tone = toneOf([near, other], paths.join(' '));
        if (near ? DRIVEN.test(near.kind) : other && !DRIVEN.test(other.kind)) paths.reverse();
        return tone
          ? [{ from: paths[0].split('.')[0], to: paths[1].split('.')[0], tone, about: paths.join(' to ') }]
          : [];
      }),
    ),
  );
}

function busLinks({ system }: Machine): GraphLink[] {
  const fromCpu = system.bus.regions.map(
    ({ port }): GraphLink => ({
      from: 'cpu',
      to: port.block,
      tone: 'bus',
      about: `${port.block}.${port.name}`,
    }),
  );
  const masters = [...system.instances.values()]
    .flatMap(({ allPorts }) => [...allPorts.values()])
    .filter((port): port is MasterPort => port.kind === 'bus master' && !isOfTheChip(port.block));
  const fromMasters = masters.flatMap(({ block, path, space }) => {
    const reached = space.regions
      .map(({ port }) => port.block)
      .filter((target) => target === 'ddr' || (space !== system.bus && !isOfTheChip(target)));
    return reached.map((to): GraphLink => ({ from: block, to, tone: 'bus', about: `${path} reaches ${to}` }));
  });
  return [...fromCpu, ...fromMasters];
}

/** What is worth drawing: everything outside the chip, and the chip's blocks that it touches. Clocks and resets are left out. */
export function boardGraph(machine: Machine): { blocks: GraphBlock[]; links: GraphLink[] } {
  const { instances, console } = machine.board.description;
  const wires = wireLinks(machine);
  const outside = Object.keys(instances).filter((name) => !isOfTheChip(name));
  const touched = wires
    .filter(({ from, to }) => !isOfTheChip(from) || !isOfTheChip(to))
    .flatMap(({ from, to }) => [from, to]);
  const shown = new Set(
    [...ALWAYS_SHOWN, console?.split('.')[0] ?? '', ...touched, ...outside].filter((name) =>
      Object.hasOwn(instances, name),
    ),
  );
  const blocks = [...shown].map((name): GraphBlock => {
    const { type } = machine.system.instance(name).definition;
    const { ip, part } = instances[name].parameters;
    const caption = [ip, part, type].find((text) => typeof text === 'string') as string;
    return {
      name,
      caption,
      part: isOfTheChip(name) ? 'ps' : 'outside',
      placeholder: type === PLACEHOLDER_TYPE,
    };
  });
  const links = new Map<string, GraphLink>();
  for (const link of [...wires, ...busLinks(machine)]) {
    if (link.from === link.to || !shown.has(link.from) || !shown.has(link.to)) continue;
    // Every board joins the GIC to the CPU, and drawing that loop tangles the rest.
    if (link.to === 'cpu' || (link.from === 'cpu' && link.to === 'gic')) continue;
    const key = `${link.from} ${link.to} ${link.tone}`;
    const earlier = links.get(key);
    links.set(key, earlier ? { ...link, about: `${earlier.about}\n${link.about}` } : link);
  }
  return { blocks, links: [...links.values()] };
}
