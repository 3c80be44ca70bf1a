import { PLACEHOLDER_TYPE } from '@zynqsim/board';
import { hex } from '@zynqsim/core-bus';
import { type AddressRange, type Module, numberOf } from '../design/design.js';
import type { BoardDraft, InstanceDraft, Window } from './draft.js';

/** What M_AXI_GP0 and M_AXI_GP1 decode (TRM 4.1). */
const PL_START = 0x4000_0000;
const PL_END = 0xc000_0000;

interface Target {
  readonly instance: InstanceDraft;
  readonly port: string;
}

function span({ base, size }: AddressRange): { base: string; size: string } {
  return { base: hex(base), size: hex(size, 1) };
}

function describe({ target, base, size }: AddressRange): string {
  return `${target} at ${hex(base)}-${hex(base + size - 1)}`;
}

/** `S_AXI` for C_S_AXI_BASEADDR, and nothing for C_BASEADDR. */
function rangeName({ baseName, base }: AddressRange, target: Module | undefined): string {
  // Some packaged IP names no parameter here, but still has the one that holds the address.
  const name = /BASEADDR$/i.test(baseName)
    ? baseName
    : [...(target?.parameters.keys() ?? [])].find(
        (key) => key.endsWith('BASEADDR') && numberOf(target, key) === base,
      );
  return (name ?? '').replace(/^C_/i, '').replace(/_?BASEADDR$/i, '');
}

/** Gives each block its place in the CPU's view, and each bus master its reach. */
class MemoryMapper {
  private readonly modules: Map<string, Module>;
  private readonly standIns: Map<string, InstanceDraft> = new Map();

  constructor(private readonly draft: BoardDraft) {
    this.modules = new Map(draft.design.modules.map((module) => [module.name, module]));
  }

  mapCpuView(): void {
    for (const range of this.withoutConflicts(this.draft.ps.ranges, 'the CPU', PL_START, PL_END)) {
      let { instance, port } = this.targetOf(range);
      if (instance.map.has(port) && !instance.isPlaceholder)
        ({ instance, port } = this.standIn(range, instance));
      if (instance.map.has(port)) port = `${port}_${hex(range.base).slice(2)}`;
      instance.map.set(port, span(range));
      const stem = rangeName(range, this.modules.get(range.target));
      if (stem) instance.rangeNames.set(port, stem);
    }
  }

  limitMasters(module: Module, instance: InstanceDraft): void {
    const ranges = new Map<string | undefined, AddressRange[]>();
    for (const range of module.ranges) {
      const key = range.masterInterface?.toLowerCase();
      ranges.get(key)?.push(range) ?? ranges.set(key, [range]);
    }
    for (const { name, role, protocol, pins } of module.interfaces) {
      const own = ranges.get(name.toLowerCase());
      const isAxi = protocol === undefined ? pins.has('ARADDR') || pins.has('AWADDR') : protocol === 'aximm';
      const port = role === 'master' && (isAxi || own) ? instance.portNamed(name, 'bus master') : undefined;
      if (port === undefined || instance.reach.has(port)) continue;
      // Older exports do not say which master a range belongs to.
      const reached = this.withoutConflicts(
        own ?? ranges.get(undefined) ?? [],
        `${instance.name}.${port}`,
        0,
        2 ** 32,
      );
      if (reached.length === 0 && instance.isPlaceholder) continue;
      instance.reach.set(
        port,
        reached.map((range) => this.windowOn(range)),
      );
      instance.needed = true;
    }
  }

  private windowOn(range: AddressRange): Window {
    const module = this.modules.get(range.target);
    if (module && this.draft.ps.modules.has(module))
      return /ACP/i.test(range.targetInterface ?? range.baseName)
        ? { ...span(range), coherent: true }
        : span(range);
    const { instance, port } = this.targetOf(range);
    return { ...span(range), to: `${instance.name}.${port}` };
  }

  /** In address order, each once. */
  private withoutConflicts(
    ranges: readonly AddressRange[],
    viewer: string,
    start: number,
    end: number,
  ): AddressRange[] {
    const kept: AddressRange[] = [];
    for (const range of ranges.toSorted((a, b) => a.base - b.base || b.size - a.size)) {
      const last = kept.at(-1);
      const overlaps = last !== undefined && range.base < last.base + last.size;
      if (overlaps && last.target === range.target && range.base + range.size <= last.base + last.size)
        continue;
      if (!overlaps && range.base >= start && range.base + range.size <= end && range.base % 4 === 0)
        kept.push(range);
      else {
        const fault = overlaps ? `overlaps ${describe(last)}` : 'is not a range that it can address';
        this.draft.warn(
          'address-conflict',
          undefined,
          `For ${viewer}, ${describe(range)} ${fault}, and is left out.`,
        );
      }
    }
    return kept;
  }

  private targetOf(range: AddressRange): Target {
    const module = this.modules.get(range.target);
    const instance = module && this.draft.byModule.get(module);
    if (!module || !instance) return this.standIn(range, undefined);
    const named = range.targetInterface ?? this.guessInterface(module, range);
    const port = instance.portNamed(named, 'bus target');
    if (port === undefined) return this.standIn(range, instance);
    instance.needed = true;
    return { instance, port };
  }

  /** Before 2016 a range does not name the interface that it belongs to. */
  private guessInterface(module: Module, range: AddressRange): string {
    const slaves = module.interfaces.filter(
      ({ role, pins }) => role === 'slave' && (pins.has('ARADDR') || pins.has('AWADDR')),
    );
    const wanted = rangeName(range, module).toLowerCase();
    return (slaves.find(({ name }) => name.toLowerCase() === wanted) ?? slaves[0])?.name ?? 'S_AXI';
  }

  /** A placeholder for a range that leaves the block design, or that the model of `owner` does not serve. */
  private standIn(range: AddressRange, owner: InstanceDraft | undefined): Target {
    const wanted = owner ? `${owner.name}_${range.targetInterface ?? 'registers'}` : range.target;
    let instance = this.standIns.get(wanted);
    if (!instance) {
      const ip = owner
        ? `${range.targetInterface ?? 'a range'} of ${owner.name}`
        : (this.modules.get(range.target)?.type ?? 'AXI port of the block design');
      instance = this.draft.add(wanted, PLACEHOLDER_TYPE, { ip });
      if (instance.name !== range.target) instance.origin = { name: range.target };
      if (owner)
        this.draft.warn(
          'connection-not-modelled',
          owner.name,
          `The ${owner.type} model does not serve ${describe(range)}, so the placeholder ${instance.name} stands there.`,
        );
      this.standIns.set(wanted, instance);
    }
    return { instance, port: 'S_AXI' };
  }
}

/** Controllers on the two ports of one block memory see the same contents. */
function shareBlockMemories({ design, byModule }: BoardDraft): void {
  const controllers = new Map<string | undefined, InstanceDraft>();
  for (const [{ interfaces }, instance] of byModule) {
    if (instance.isPlaceholder || !instance.portNamed('sharedMemory', 'service user')) continue;
    for (const { bus, role } of interfaces) if (bus && role === 'master') controllers.set(bus, instance);
  }
  for (const { type, interfaces } of design.modules) {
    if (type !== 'blk_mem_gen') continue;
    const [first, second] = new Set(interfaces.flatMap(({ bus }) => controllers.get(bus) ?? []));
    if (!second) continue;
    const [owner, sharer] =
      Number(second.parameters.size) > Number(first.parameters.size) ? [second, first] : [first, second];
    if (!owner.connect.has('sharedMemory')) sharer.connect.set('sharedMemory', `${owner.name}.memory`);
  }
}

export function mapMemory(draft: BoardDraft): void {
  const mapper = new MemoryMapper(draft);
  mapper.mapCpuView();
  for (const [module, instance] of draft.byModule) mapper.limitMasters(module, instance);
  shareBlockMemories(draft);
}
