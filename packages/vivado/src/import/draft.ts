import { type InstanceJson, PLACEHOLDER_TYPE, type Wire } from '@zynqsim/board';
import { presets } from '@zynqsim/board/presets';
import type { Port } from '@zynqsim/core-bus';
import type { Design, Module, Pin } from '../design/design.js';
import { Nets } from '../design/nets.js';
import { type ProcessingSystem, processingSystemOf } from '../design/processing-system.js';
import { IMPORT_WARNINGS, type ImportWarning, type ImportWarningCode } from './warnings.js';

/** What `--chip` adds. */
const FLASH_NAMES = ['flash', 'flash_upper'];

export interface Window {
  readonly base: string;
  readonly size: string;
  readonly to?: string;
  readonly coherent?: boolean;
}

export function byText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function sortedObject<T>(entries: ReadonlyMap<string, T>): Record<string, T> | undefined {
  return entries.size === 0 ? undefined : Object.fromEntries([...entries].sort(([a], [b]) => byText(a, b)));
}

/** Letters, digits and underscores, starting with a letter. */
function identifier(text: string): string {
  return text
    .slice(0, 200)
    .replace(/\]$/, '')
    .replace(/\W/g, '_')
    .replace(/^(?![A-Za-z])/, 'x');
}

/** An instance of the board while it is being worked out. */
export class InstanceDraft {
  readonly map: Map<string, { base: string; size: string }> = new Map();
  readonly connect: Map<string, Wire> = new Map();
  readonly reach: Map<string, Window[]> = new Map();
  /** For xparameters: what stands before BASEADDR in each range's macros. */
  readonly rangeNames: Map<string, string> = new Map();
  /** For xparameters: the interrupt outputs that are not level-high. */
  readonly triggers: Map<string, string> = new Map();
  origin: Record<string, unknown> = {};
  /** A placeholder that nothing refers to is left out of the board. */
  needed: boolean = false;

  /** `ports` holds the model's ports by lower-case name. A placeholder has none, and accepts any. */
  constructor(
    readonly name: string,
    readonly type: string | undefined,
    readonly parameters: Record<string, unknown>,
    readonly ports?: ReadonlyMap<string, Port>,
  ) {}

  get isPlaceholder(): boolean {
    return this.type === PLACEHOLDER_TYPE;
  }

  /** The board's name for the port that Vivado calls `name`, unless the model has none of that kind. */
  portNamed(name: string, kind: Port['kind']): string | undefined {
    if (!this.ports) return this.type === undefined ? name : identifier(name);
    const found = this.ports.get(name.toLowerCase());
    return found?.kind === kind ? found.name : undefined;
  }

  /** Adds a wire from one of this instance's ports. */
  wire(port: string, to: string): void {
    const earlier = this.connect.get(port);
    if (Array.isArray(earlier)) earlier.push(to);
    else this.connect.set(port, typeof earlier === 'string' ? [earlier, to] : to);
    this.needed = true;
  }

  tie(port: string, value: number): void {
    this.connect.set(port, value);
    this.needed = true;
  }

  toJson(): InstanceJson {
    const origin = {
      ...this.origin,
      ranges: sortedObject(this.rangeNames),
      triggers: sortedObject(this.triggers),
    };
    const filled = (object: Record<string, unknown>): Record<string, unknown> | undefined =>
      Object.values(object).some((value) => value !== undefined) ? object : undefined;
    return {
      type: this.type,
      parameters: filled(this.parameters),
      map: sortedObject(this.map),
      connect: sortedObject(this.connect),
      reach: sortedObject(this.reach),
      origin: filled(origin),
    };
  }
}

/** The design, and the board that the steps of the import make from it. */
export class BoardDraft {
  readonly ps: ProcessingSystem;
  readonly nets: Nets;
  readonly instances: InstanceDraft[] = [];
  readonly byModule: Map<Module, InstanceDraft> = new Map();
  /** What the board changes in the preset's instances. */
  readonly overrides: Map<string, InstanceDraft> = new Map();
  readonly warnings: ImportWarning[] = [];
  private readonly taken: Map<string, number>;
  /** By input: the outputs whose wires to it the board has. */
  private readonly kept: Map<Pin | undefined, Set<Pin | undefined>> = new Map();

  constructor(readonly design: Design) {
    this.ps = processingSystemOf(design);
    this.nets = new Nets(design);
    const reserved = [...Object.keys(presets.zynq7000.instances ?? {}), ...FLASH_NAMES];
    this.taken = new Map(reserved.map((name) => [name, 0]));
  }

  /** A name like `wanted` that no instance has. One that the PS uses gains `pl_`. */
  claimName(wanted: string): string {
    const plain = identifier(wanted);
    const stem = this.taken.get(plain) === 0 ? `pl_${plain}` : plain;
    let name = stem;
    for (let count = this.taken.get(stem) ?? 1; this.taken.has(name); this.taken.set(stem, count))
      name = `${stem}_${++count}`;
    this.taken.set(name, 1);
    return name;
  }

  add(wanted: string, type: string, parameters: Record<string, unknown>): InstanceDraft {
    const instance = new InstanceDraft(this.claimName(wanted), type, parameters);
    instance.needed = true;
    this.instances.push(instance);
    return instance;
  }

  inPreset(name: string): InstanceDraft {
    const instance = this.overrides.get(name) ?? new InstanceDraft(name, undefined, {});
    this.overrides.set(name, instance);
    return instance;
  }

  /** Whether the module is neither the PS nor an instance: an interconnect, a reset block or glue. */
  needsNoInstance(module: Module): boolean {
    return !this.byModule.has(module) && !this.ps.modules.has(module);
  }

  keepWire(source: Pin | undefined, input: Pin | undefined): void {
    this.kept.set(input, (this.kept.get(input) ?? new Set<Pin | undefined>()).add(source));
  }

  keepsWire(source: Pin, input: Pin): boolean {
    return this.kept.get(input)?.has(source) ?? false;
  }

  warn(code: ImportWarningCode, instance: string | undefined, cause: string): void {
    const { class: kind, cure } = IMPORT_WARNINGS[code];
    this.warnings.push({ code, class: kind, ...(instance !== undefined && { instance }), cause, cure });
  }
}
