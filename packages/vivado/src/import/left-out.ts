import type { BusInterface, Module, Pin } from '../design/design.js';
import { glueOf } from '../design/nets.js';
import { isStream } from '../design/streams.js';
import { PS_DRIVERS } from '../drivers/lookup.js';
import { psDevice } from '../drivers/ps-driver.js';
import { EMIO_PINS } from '../drivers/xgpiops.js';
import { type BoardDraft, byText } from './draft.js';

/** Wires of the design that the board lacks, from one block to another. Each is a pair of pins, by Vivado's names. */
export interface LeftOutWires {
  readonly from: string;
  readonly to: string;
  readonly pins: readonly (readonly [output: string, input: string])[];
}

/** Their pins are what the board's maps, reach and stream wires stand for. */
const CARRIED_PROTOCOLS = /^(aximm|axis|bram|lmb|ddrx|fixedio)$/;
/** The inputs of the cores and the GIC, and the EMIO inputs of the PS devices that have models. */
const HEARD_BY_THE_PS: readonly RegExp[] = [
  /^(core_?\d|event|irq)(_|$)/i,
  ...PS_DRIVERS.flatMap(({ pins, units }) => (pins && psDevice(units[0].device).type ? [pins] : [])),
];
const RESET = /reset|rst/i;
const MOST_PINS_NAMED = 4;

function isCarried(each: BusInterface): boolean {
  return each.protocol === undefined
    ? isStream(each) || each.pins.has('ARADDR') || each.pins.has('AWADDR')
    : CARRIED_PROTOCOLS.test(each.protocol);
}

/** A pin, or an interface whose pins have no nets of their own. */
type End = Pick<Pin, 'module' | 'name'>;

/** Finds every wire that no step of the import has kept. */
class Audit {
  private readonly groups: Map<
    string,
    { from: Module; to: Module; pins: [string, string][]; heard: string[] }
  > = new Map();

  constructor(private readonly draft: BoardDraft) {}

  examine(module: Module): void {
    const { draft } = this;
    const carried = new Set(module.interfaces.filter(isCarried).flatMap(({ pins }) => [...pins.values()]));
    for (const [key, input] of module.pins) {
      if (input.direction !== 'in' || input.net === undefined || carried.has(key)) continue;
      const modelled = this.hasModel(input);
      for (const source of this.sourcesOf(input, modelled)) {
        if (draft.keepsWire(source, input) || this.isImpliedWire(source, input)) continue;
        const resets = draft.needsNoInstance(module) && RESET.test(input.name);
        this.add(source, input, (modelled || resets) && source.module !== draft.design.outside);
      }
    }
  }

  /** Before 2018 an export may join two interfaces by name alone. */
  examineInterfaces(modules: readonly Module[]): void {
    const { outside } = this.draft.design;
    const hasNets = ({ module, pins }: BusInterface): boolean =>
      [...pins.values()].some((name) => module.pins.get(name)?.net);
    const first = new Map<string, BusInterface>();
    for (const each of modules.flatMap(({ interfaces }) => interfaces)) {
      if (each.bus === undefined) continue;
      const other = first.get(each.bus) ?? each;
      first.set(each.bus, other);
      const inner = [other, each].filter(({ module }) => module !== outside);
      if (other === each || inner.some((end) => isCarried(end) || hasNets(end) || end.pins.size === 0))
        continue;
      const [from, to] = each.role === 'master' ? [each, other] : [other, each];
      if (!this.isWithinThePs(from, to))
        this.add(from, to, inner.length === 2 && inner.some((end) => this.hasModel(end)));
    }
  }

  /** Warns of the wires whose lack the firmware can notice, and returns them all. */
  finish(): LeftOutWires[] {
    const { draft } = this;
    const nameOf = (module: Module): string => draft.byModule.get(module)?.name ?? module.name;
    return [...this.groups.values()]
      .map(({ from, to, pins, heard }) => {
        const more = heard.length > MOST_PINS_NAMED ? `, and ${heard.length - MOST_PINS_NAMED} more` : '';
        if (heard.length > 0)
          draft.warn(
            'connection-not-modelled',
            draft.byModule.get(to)?.name,
            `The board leaves out ${heard.length > 1 ? 'the wires' : 'the wire'} from ${nameOf(from)} to ${nameOf(to)}: ${heard.slice(0, MOST_PINS_NAMED).join(', ')}${more}.`,
          );
        return { from: nameOf(from), to: nameOf(to), pins };
      })
      .sort((a, b) => byText(a.from, b.from) || byText(a.to, b.to));
  }

  /** Glue is seen through only for a model's input, since following every bit of a large design is slow. */
  private sourcesOf(input: Pin, modelled: boolean): Pin[] {
    const { nets } = this.draft;
    const driver = nets.driverOf(input);
    if (modelled && (!driver || glueOf(driver.module))) return nets.sourcesAt(input, EMIO_PINS);
    return driver ? [driver] : [];
  }

  /** A block that only a MicroBlaze can address has no part in a run. */
  private hasModel({ module, name }: End): boolean {
    const { ps, byModule } = this.draft;
    if (ps.modules.has(module)) return HEARD_BY_THE_PS.some((pins) => pins.test(name));
    const instance = byModule.get(module);
    if (!instance?.ports) return false;
    return instance.map.size > 0 || ![...instance.ports.values()].some(({ kind }) => kind === 'bus target');
  }

  /** The 2014 format shows the chip's own wires, which the preset has. */
  private isWithinThePs(from: End, to: End): boolean {
    const { modules } = this.draft.ps;
    return from.module !== to.module && modules.has(from.module) && modules.has(to.module);
  }

  /** Clocks, constants, and the resets that follow the system's. One that the firmware can drive is a wire like any other. */
  private isImpliedWire(source: Pin, input: Pin): boolean {
    const { draft } = this;
    if (
      glueOf(source.module) === 'constant' ||
      (draft.needsNoInstance(source.module) && !glueOf(source.module))
    )
      return true;
    if ((source.role === 'clock' && input.role === 'clock') || this.isWithinThePs(source, input)) return true;
    // Old exports do not say which of their interfaces are a BRAM's.
    const types = [source.module.type, input.module.type];
    if (types.includes('axi_bram_ctrl') && types.includes('blk_mem_gen')) return true;
    const fromPs = draft.ps.modules.has(source.module);
    if (fromPs && /^fclk/i.test(source.name)) return true;
    const firmwareDrives = fromPs
      ? /^gpio/i.test(source.name)
      : this.hasModel(source) && /gpio|generateout/i.test(source.name);
    if (firmwareDrives) return false;
    return RESET.test(input.name) || draft.needsNoInstance(input.module) || /aclk$/i.test(input.name);
  }

  private add(source: End, input: End, heard: boolean): void {
    const key = `${source.module.name} ${input.module.name}`;
    const group = this.groups.get(key) ?? { from: source.module, to: input.module, pins: [], heard: [] };
    this.groups.set(key, group);
    group.pins.push([source.name, input.name]);
    if (heard) group.heard.push(`${source.name} to ${input.name}`);
  }
}

/** Call once every wire has been made. */
export function findLeftOutWires(draft: BoardDraft): LeftOutWires[] {
  const audit = new Audit(draft);
  const modules = [...draft.design.modules, draft.design.outside].filter((module) => !glueOf(module));
  for (const module of modules) audit.examine(module);
  audit.examineInterfaces(modules);
  return audit.finish();
}
