import { InputError } from '@zynqsim/core-bus';
import { LIMITS } from '../read/limits.js';
import { type AddressRange, type Design, type Module, numberOf } from './design.js';

/** A copy of the inner design's modules under the container's name, with their nets and buses joined to its own. */
function contentsOf(container: Module, inner: Design): Module[] {
  const scoped = (name: string): string => `${container.name}_${name}`;
  const nets = new Map([...inner.outside.pins].map(([key, { net }]) => [net, container.pins.get(key)?.net]));
  const outer = new Map(container.interfaces.map(({ name, bus }) => [name, bus]));
  const buses = new Map(inner.outside.interfaces.map(({ name, bus }) => [bus, outer.get(name)]));
  const joined = (
    names: Map<string | undefined, string | undefined>,
    name: string | undefined,
  ): string | undefined => name && (names.get(name) ?? `${container.name}/${name}`);
  const names = new Set(inner.modules.map(({ name }) => name));
  const leaving = new Map<string | undefined, AddressRange[]>();
  for (const range of container.ranges)
    leaving.get(range.masterInterface)?.push(range) ?? leaving.set(range.masterInterface, [range]);
  let ranges = 0;
  const reached = (range: AddressRange): AddressRange[] => {
    if (names.has(range.target)) return [{ ...range, target: scoped(range.target) }];
    const beyond = leaving.get(range.target) ?? [range];
    ranges += beyond.length;
    if (ranges > LIMITS.elements)
      throw new InputError(`${container.name} has more than ${LIMITS.elements} address ranges.`);
    return beyond.map((each) => ({ ...each, masterInterface: range.masterInterface }));
  };
  return inner.modules.map((module) => {
    const copy: Module = {
      ...module,
      name: scoped(module.name),
      path: `${container.path ?? `/${container.name}`}${module.path ?? `/${module.name}`}`,
      pins: new Map(),
      interfaces: [],
      ranges: module.ranges.flatMap(reached),
    };
    for (const [key, pin] of module.pins)
      copy.pins.set(key, { ...pin, module: copy, net: joined(nets, pin.net) });
    for (const each of module.interfaces)
      copy.interfaces.push({ ...each, module: copy, bus: joined(buses, each.bus) });
    return copy;
  });
}

/** Points the ranges that name a container at the block inside it that has the same base. */
function retarget({ ranges }: Module, bases: ReadonlyMap<string, Module>): void {
  for (const [index, range] of ranges.entries()) {
    const target = bases.get(`${range.target}@${range.base}`);
    if (target) ranges[index] = { ...range, target: target.name, targetInterface: undefined };
  }
}

/** Replaces each block design container by its contents. One whose design `read` does not find stays as it is. */
export function openContainers(design: Design, read: (name: string) => Design | undefined): Design {
  const bases = new Map<string, Module>();
  const modules: Module[] = [];
  const open = (module: Module, within: readonly Module[]): void => {
    const inner = module.contains === undefined ? undefined : read(module.contains);
    if (within.length > LIMITS.containerNesting)
      throw new InputError(`block design containers are nested more than ${LIMITS.containerNesting} deep.`);
    if (inner) {
      for (const each of contentsOf(module, inner)) open(each, [...within, module]);
      return;
    }
    if (modules.push(module) > LIMITS.modules)
      throw new InputError(`the design has more than ${LIMITS.modules} modules.`);
    for (const key of within.length > 0 ? module.parameters.keys() : []) {
      if (key.endsWith('BASEADDR'))
        for (const { name } of within) bases.set(`${name}@${numberOf(module, key)}`, module);
    }
  };
  for (const module of design.modules) open(module, []);
  for (const module of modules) retarget(module, bases);
  return { ...design, modules };
}
