import type { AddressSpace } from '../bus/address-space.js';
import type { SymbolTable } from '../cpu/symbols.js';
import type { Reporter } from '../diagnostics/define.js';
import type { DiagnosticLog } from '../diagnostics/log.js';
import { InputError } from '../input-error.js';
import type { MemoryPool } from '../memory/pool.js';
import { Ram } from '../memory/ram.js';
import { type PortSpecs, type PortsOf, port } from '../ports/declare.js';
import type { Port } from '../ports/port.js';
import type { InputPort, OutputPort } from '../ports/signal.js';
import type { SpiMasterPort } from '../ports/spi.js';
import type { Probes, ResetKind } from '../probes.js';
import { RegisterBank } from '../registers/bank.js';
import { Fifo } from '../state/fifo.js';
import { copyData, type Retention, type Saveable, type SavedValue } from '../state/saved.js';
import { suggest } from '../text/suggest.js';
import { Clock } from '../time/clock.js';
import type { Scheduler } from '../time/scheduler.js';
import type { BlockContext, Requester, SimulationOptions } from './context.js';
import type { BlockDefinition, Model } from './definition.js';

/** What the blocks of one system share. */
export interface Surroundings {
  readonly scheduler: Scheduler;
  readonly bus: AddressSpace;
  readonly pool: MemoryPool;
  readonly probes: Probes;
  readonly symbols: SymbolTable;
  readonly diagnostics: DiagnosticLog;
  readonly options: SimulationOptions;
  readonly requester: Requester;
  requestSystemReset(cause: string): void;
}

export type InstanceState = {
  type: string;
  parts: Record<string, SavedValue>;
  ports: Record<string, SavedValue>;
};

function clears(kind: ResetKind, outlives: Retention): boolean {
  return outlives === 'nothing' || (outlives === 'reset' && kind === 'power-on');
}

/** One block in a system: its ports, its model, and the state that the model registered. */
export class Instance<Config = unknown, Specs extends PortSpecs = PortSpecs, M extends object = object> {
  readonly ports: PortsOf<Specs> & { readonly reset: InputPort };
  readonly model: M & Model;
  /** Every port by name, with arrays spelt out as `name[0]`. */
  readonly allPorts = new Map<string, Port>();
  readonly banks = new Map<string, RegisterBank>();
  private readonly parts = new Map<string, Saveable<unknown>>();
  private readonly clearers: ((kind: ResetKind) => void)[] = [];

  constructor(
    readonly name: string,
    readonly definition: BlockDefinition<Config, Specs, M>,
    readonly config: Config,
    surroundings: Surroundings,
  ) {
    const { scheduler, probes, bus } = surroundings;
    const specs: PortSpecs = definition.ports(config);
    const ports: Record<string, Port | readonly Port[]> = {};
    for (const [portName, spec] of Object.entries<PortSpecs[string]>({ reset: port.input(), ...specs })) {
      ports[portName] = spec({ block: name, name: portName, scheduler, probes, bus });
      for (const made of [ports[portName]].flat()) this.allPorts.set(made.name, made);
    }
    this.ports = ports as typeof this.ports;
    this.model = definition.create(this.context(surroundings));
    // On both edges, so that nothing written while the reset was held survives its release.
    if (!specs.reset) this.ports.reset.onChange(() => resetTogether([this], 'block'));
  }

  port(name: string): Port {
    const found = this.allPorts.get(name);
    if (found) return found;
    throw new InputError(
      `${this.name} (${this.definition.type}) has no port "${name}".${suggest(name, this.allPorts.keys())}`,
    );
  }

  releaseOutputs(): void {
    for (const each of this.allPorts.values()) {
      if (each.kind === 'output') (each as OutputPort).set(0);
      if (each.kind === 'SPI master') (each as SpiMasterPort).deselect();
    }
  }

  clearState(kind: ResetKind): void {
    for (const clear of this.clearers) clear(kind);
  }

  save(): InstanceState {
    const state: InstanceState = { type: this.definition.type, parts: {}, ports: {} };
    for (const [name, part] of this.parts) state.parts[name] = part.save() as SavedValue;
    for (const [name, each] of this.allPorts) {
      if (each.state) state.ports[name] = each.state().save() as SavedValue;
    }
    return state;
  }

  /** A part or port that the state does not name is left alone, so models can gain state between releases. */
  restore({ parts, ports }: InstanceState): void {
    for (const [name, part] of this.parts) if (Object.hasOwn(parts, name)) part.restore(parts[name]);
    for (const [name, each] of this.allPorts)
      if (Object.hasOwn(ports, name)) each.state?.().restore(ports[name]);
  }

  private keep<Part extends Saveable<unknown>>(
    name: string,
    part: Part,
    clear?: (kind: ResetKind) => void,
  ): Part {
    if (this.parts.has(name)) throw new Error(`${this.name} keeps two pieces of state named ${name}.`);
    this.parts.set(name, part);
    if (clear) this.clearers.push(clear);
    return part;
  }

  private context(surroundings: Surroundings): BlockContext<Config, PortsOf<Specs>> {
    const { scheduler, probes, pool, diagnostics, options, requester, symbols } = surroundings;
    const block = this.name;
    const report: Reporter = (definition, cause, details) =>
      diagnostics.report(block, definition, cause, details);
    return {
      name: block,
      config: this.config,
      ports: this.ports,
      scheduler,
      options,
      requester,
      probes,
      symbols,
      pool,
      report,
      registers: (map, name = map.info.block) => {
        const bank = new RegisterBank(map, { block, probes, report });
        this.banks.set(name, bank as RegisterBank);
        return this.keep(name, bank, (kind) => bank.reset(kind === 'power-on'));
      },
      state: (name, initial, outlives = 'nothing') => {
        const live = copyData(initial);
        const restore = (saved: object): void => void Object.assign(live, copyData(initial), copyData(saved));
        this.keep(
          name,
          { save: () => copyData(live), restore },
          (kind) => clears(kind, outlives) && restore({}),
        );
        return live;
      },
      fifo: (name, capacity) => {
        const fifo = new Fifo(capacity);
        return this.keep(name, fifo, () => fifo.clear());
      },
      alarm: (name, fire) => {
        const alarm = scheduler.alarm(`${block}.${name}`, fire);
        this.clearers.push(() => alarm.cancel());
        return alarm;
      },
      ram: (name, size) => {
        const ram = new Ram(pool, size);
        return this.keep(name, ram, (kind) => kind === 'power-on' && ram.clear());
      },
      clock: (name, hz) => this.keep(name, new Clock(scheduler, hz)),
      keep: (name, part) => void this.keep(name, part),
      event: (category, name, detail = {}, duration) => {
        if (probes.block.active) probes.block.emit({ block, category, name, detail, duration });
      },
      quietly: (action) => diagnostics.quietly(action),
      requestSystemReset: (cause) => surroundings.requestSystemReset(cause),
    };
  }
}

/** In phases, so that no block hears from a neighbour that is only half reset. */
export function resetTogether(
  instances: readonly Pick<Instance, 'model' | 'releaseOutputs' | 'clearState'>[],
  kind: ResetKind,
): void {
  for (const instance of instances) instance.model.beforeReset?.(kind);
  for (const instance of instances) instance.releaseOutputs();
  for (const instance of instances) instance.clearState(kind);
  for (const instance of instances) instance.model.reset?.(kind);
}
