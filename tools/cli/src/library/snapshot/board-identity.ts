import { type Machine, PLACEHOLDER_TYPE } from '@zynqsim/board';
import { hex, type Instance, type MasterPort, type Region, type System } from '@zynqsim/core-bus';
import { isOfTheChip } from '../machine/chip-instances.js';

/** For each modelled instance, the facts that make it that instance on that board, each under a name for messages. */
export type BoardIdentity = Record<string, Record<string, string>>;

const PARAMETER = 'parameter ';

function isModelled(system: System, block: string): boolean {
  return system.instance(block).definition.type !== PLACEHOLDER_TYPE;
}

function describeRange({ base, size }: Region): string {
  return `${hex(base)}-${hex(base + size - 1)}`;
}

function factsOf(
  system: System,
  { name, definition, config, allPorts }: Instance,
  ranges: readonly Region[],
): Record<string, string> {
  const facts: Record<string, string> = { type: definition.type };
  for (const [key, value] of Object.entries(config ?? {})) {
    const text: string | undefined = JSON.stringify(value);
    // Where a file lies differs from machine to machine.
    if (text !== undefined && !/^file$|File$/.test(key)) facts[PARAMETER + key] = text;
  }
  for (const port of allPorts.values()) {
    const mapped = ranges.filter((region) => region.port.name === port.name);
    if (mapped.length > 0) facts[`the range of ${port.name}`] = mapped.map(describeRange).join(', ');
    const peers = port.peers.filter(({ block }) => isModelled(system, block)).map(({ path }) => path);
    // The driven end has one peer, whatever a later release adds to the driving end.
    if (peers.length > 0 && /input|device|user/.test(port.kind))
      facts[`the wire to ${port.name}`] = peers.join(', ');
    if (port.kind === 'bus master' && (port as MasterPort).space !== system.bus) {
      const reached = (port as MasterPort).space.regions.filter(
        (region) => !isOfTheChip(region.port.block) && region.port.block !== name,
      );
      facts[`the reach of ${port.name}`] = reached.map(describeRange).join(', ');
    }
  }
  return facts;
}

export function identifyBoard({ system }: Machine): BoardIdentity {
  const modelled = [...system.instances.values()].filter(({ name }) => isModelled(system, name));
  const rangesOf = (name: string): Region[] => system.bus.regions.filter(({ port }) => port.block === name);
  return Object.fromEntries(
    modelled.map((instance) => [instance.name, factsOf(system, instance, rangesOf(instance.name))]),
  );
}

function brief(fact: string | undefined): string {
  if (fact === undefined || fact === '') return 'nothing';
  return fact.length > 120 ? `${fact.slice(0, 117)}...` : fact;
}

function contrast(what: string, saved: string | undefined, current: string | undefined): string {
  return `${what} is ${brief(saved)} there and ${brief(current)} here`;
}

/** Compares leaf by leaf. A leaf that `saved` lacks does not count: a later release may have added it, with a default. */
function findChangedLeaf(path: string, saved: unknown, current: unknown): string | undefined {
  const isBranch = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null;
  if (!isBranch(saved) || !isBranch(current))
    return saved === current ? undefined : contrast(path, JSON.stringify(saved), JSON.stringify(current));
  for (const [key, value] of Object.entries(saved)) {
    const inner = Array.isArray(saved) ? `${path}[${key}]` : `${path}.${key}`;
    const change = findChangedLeaf(inner, value, Object.hasOwn(current, key) ? current[key] : undefined);
    if (change) return change;
  }
  return undefined;
}

function findChange(fact: string, saved: string, current: string | undefined): string | undefined {
  if (saved === current) return undefined;
  return fact.startsWith(PARAMETER) && current !== undefined
    ? findChangedLeaf(fact, JSON.parse(saved), JSON.parse(current))
    : contrast(fact, saved, current);
}

/** The first way in which `current` is not the board that `saved` describes. Facts that a later release adds do not count. */
export function findDifference(saved: BoardIdentity, current: BoardIdentity): string | undefined {
  const missing = Object.keys(saved).find((name) => !Object.hasOwn(current, name));
  if (missing) return `it has ${missing} (${saved[missing].type}), and this board does not`;
  // The chip is the same on every board, though a later release may model more of it.
  const added = Object.keys(current).find((name) => !Object.hasOwn(saved, name) && !isOfTheChip(name));
  if (added) return `this board has ${added} (${current[added].type}), and that one did not`;
  for (const [name, facts] of Object.entries(saved).map((entry) => withoutSplitRanges(entry, current))) {
    for (const [fact, value] of Object.entries(facts)) {
      const change = findChange(fact, value, current[name][fact]);
      if (change) return `for ${name}, ${change}`;
    }
  }
  return undefined;
}

/** A later release may give the end of a chip block's range to another block, so only its start counts. */
function withoutSplitRanges(
  [name, facts]: [string, Record<string, string>],
  current: BoardIdentity,
): [string, Record<string, string>] {
  const start = (range?: string): string | undefined => range?.split('-')[0];
  const isSplit = ([fact, range]: [string, string]): boolean =>
    isOfTheChip(name) && fact.startsWith('the range of') && start(range) === start(current[name][fact]);
  return [name, Object.fromEntries(Object.entries(facts).filter((fact) => !isSplit(fact)))];
}
