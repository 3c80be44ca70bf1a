import {
  AddressSpace,
  type AnyBlockDefinition,
  type BusGate,
  busGate,
  hex,
  InputError,
  isInputError,
  type MasterPort,
  type Port,
  type PortKind,
  type PortSpec,
  type ServicePort,
  type SimulationOptions,
  System,
  suggest,
  type TargetPort,
} from '@zynqsim/core-bus';
import type { BoardDescription, InstanceDescription } from '../format/description.js';
import type { Board } from '../load/layers.js';
import { FACING_PORTS, PLACEHOLDER_TARGET, PLACEHOLDER_TYPE, placeholderWith } from './placeholder.js';
import { type BoardWire, makeWire, parseEnd, type WireEnd, wiresOf } from './wiring.js';

const MOST_INSTANCES = 20_000;
const INSTANCE_NAME = /^[A-Za-z_][\w-]{0,254}$/;

export interface ComposeOptions extends Partial<SimulationOptions> {
  /** The blocks that a `type` can name. A later one replaces an earlier one of the same type. */
  readonly blocks: readonly AnyBlockDefinition[];
  /** The block of each instance that names a `model`, by instance name. */
  readonly models?: ReadonlyMap<string, AnyBlockDefinition>;
}

/** Builds one System from a board, step by step, blaming each failure on the JSON that caused it. */
class Composer {
  readonly system: System;
  private readonly description: BoardDescription;
  private readonly instances: [string, InstanceDescription][];
  private readonly wires: BoardWire[];
  private readonly types: Map<string, AnyBlockDefinition>;

  constructor(
    private readonly board: Board,
    private readonly options: ComposeOptions,
  ) {
    this.system = new System(options);
    this.description = board.description;
    this.instances = Object.entries(board.description.instances);
    this.wires = wiresOf(board.description);
    this.types = new Map(options.blocks.map((block) => [block.type, block]));
  }

  compose(): void {
    if (this.instances.length > MOST_INSTANCES) {
      throw this.board.problem(
        ['instances'],
        `there are ${this.instances.length} instances; the limit is ${MOST_INSTANCES}.`,
      );
    }
    for (const [name, instance] of this.instances)
      if (!this.isPlaceholder(name)) this.add(name, this.blockOf(name, instance));
    for (const [name, ports] of this.placeholderPorts()) this.add(name, placeholderWith(ports));
    for (const [name, instance] of this.instances) this.mapTargets(name, instance);
    for (const [name, instance] of this.instances) this.addGates(name, instance);
    for (const [name, instance] of this.instances)
      if (!this.isPlaceholder(name)) this.limitMasters(name, instance);
    // Wires before constants, so that a port given both is caught whichever the board lists first.
    const ordered = this.wires.toSorted(
      (a, b) => Number(typeof a.to === 'number') - Number(typeof b.to === 'number'),
    );
    for (const wire of ordered)
      this.at(wire.path, () => makeWire(this.system, this.description, wire, (end) => this.mayLack(end)));
    this.markUnmodelledSources();
    const { console } = this.description;
    if (console !== undefined) this.at(['console'], () => this.expect(this.portAt(console), 'serial'));
    this.system.start();
  }

  private isPlaceholder(name: string): boolean {
    const { type, model } = this.description.instances[name];
    return type === PLACEHOLDER_TYPE && model === undefined;
  }

  /** An export wires a clock to every block, and a user's model that replaces one need not have any. */
  private mayLack({ instance, port }: WireEnd): boolean {
    return (
      this.isPlaceholder(instance) ||
      (port === 'clock' && this.description.instances[instance].model !== undefined)
    );
  }

  private blockOf(name: string, { type, model }: InstanceDescription): AnyBlockDefinition {
    if (model !== undefined) {
      const loaded = this.options.models?.get(name);
      if (loaded) return loaded;
      throw this.board.problem(['instances', name, 'model'], `the model ${model} was not loaded.`);
    }
    if (type === undefined) {
      const inherited = this.instances
        .filter(([, other]) => other.type ?? other.model)
        .map(([other]) => other);
      const hint = suggest(name, inherited);
      throw this.board.problem(
        ['instances', name],
        `a new instance needs a "type" or a "model".${hint.startsWith(' Did') ? hint : ''}`,
      );
    }
    const block = this.types.get(type);
    if (block) return block;
    throw this.board.problem(
      ['instances', name, 'type'],
      `unknown block type "${type}".${suggest(type, [...this.types.keys(), PLACEHOLDER_TYPE])}`,
    );
  }

  private add(name: string, block: AnyBlockDefinition): void {
    const path = ['instances', name];
    if (!INSTANCE_NAME.test(name)) {
      throw this.board.problem(
        path,
        'an instance name starts with a letter and holds only letters, digits, _ and -.',
      );
    }
    const { parameters } = this.description.instances[name];
    const locate = (within: readonly string[], reason: string): InputError =>
      this.board.problem([...path, 'parameters', ...within], reason);
    this.at([...path, 'parameters'], () => this.system.add(name, block, parameters, locate));
  }

  /** A placeholder has whatever ports the board uses: one for each range, and one facing each modelled neighbour. */
  private placeholderPorts(): Map<string, Record<string, PortSpec<Port>>> {
    const placeholders = new Map(
      this.instances
        .filter(([name]) => this.isPlaceholder(name))
        .map(([name]) => [name, {} as Record<string, PortSpec<Port>>]),
    );
    const give = ({ instance, port }: WireEnd, spec: PortSpec<Port> | undefined): void => {
      const ports = placeholders.get(instance);
      if (ports && spec) ports[port] = spec;
    };
    const facing = ({ instance, port }: WireEnd): PortSpec<Port> | undefined => {
      const kind = this.system.instances.get(instance)?.allPorts.get(port)?.kind;
      return kind && FACING_PORTS[kind];
    };
    for (const [instance, { map, reach }] of this.instances) {
      for (const port of Object.keys(map)) give({ instance, port }, PLACEHOLDER_TARGET);
      for (const { to } of Object.values(reach).flat()) {
        if (to !== undefined)
          give(
            this.at(['instances', instance, 'reach'], () => parseEnd(to, this.description)),
            PLACEHOLDER_TARGET,
          );
      }
    }
    for (const { path, from, to } of this.wires) {
      if (typeof to === 'number') continue;
      const far = this.at(path, () => parseEnd(to, this.description));
      give(from, facing(far));
      give(far, facing(from));
    }
    return placeholders;
  }

  /** A placeholder drives no signal. The inputs that it would drive are told, so that their blocks can say so. */
  private markUnmodelledSources(): void {
    const mark = (source: string, reference: string): void => {
      if (!this.isPlaceholder(source)) return;
      const [instance, ...name] = reference.split('.');
      const input = this.system.instances.get(instance)?.allPorts.get(name.join('.'));
      const { ip } = this.description.instances[source].parameters;
      if (input?.kind === 'input')
        input.unmodelledSource = typeof ip === 'string' ? `${source} (${ip})` : source;
    };
    for (const [name, { parameters }] of this.instances)
      if (Array.isArray(parameters.drives)) for (const input of parameters.drives) mark(name, String(input));
    for (const { from, to } of this.wires) {
      if (typeof to === 'number') continue;
      mark(from.instance, to);
      mark(parseEnd(to, this.description).instance, `${from.instance}.${from.port}`);
    }
  }

  private mapTargets(name: string, { map }: InstanceDescription): void {
    for (const [portName, { base, size }] of Object.entries(map)) {
      this.at(['instances', name, 'map', portName], () => {
        const target = this.expect<TargetPort>(this.system.instance(name).port(portName), 'bus target');
        if (base % 4 !== 0) throw new InputError(`the base ${hex(base)} is not a multiple of 4.`);
        this.system.bus.map(base, size ?? target.size, target);
      });
    }
  }

  private addGates(name: string, { gates = {} }: InstanceDescription): void {
    for (const [portName, ranges] of Object.entries(gates)) {
      this.at(['instances', name, 'gates', portName], () => {
        const port = this.system.instance(name).port(portName) as Partial<ServicePort<BusGate>>;
        const gate = port.protocol?.name === busGate.name ? port.service : undefined;
        if (gate === undefined) throw new InputError(`${port.path} is not a bus gate.`);
        for (const { base, size } of ranges) this.system.bus.addGate(base, size, gate);
      });
    }
  }

  private limitMasters(name: string, { reach }: InstanceDescription): void {
    for (const [portName, windows] of Object.entries(reach)) {
      const path = ['instances', name, 'reach', portName];
      const master = this.at(path, () =>
        this.expect<MasterPort>(this.system.instance(name).port(portName), 'bus master'),
      );
      const space = new AddressSpace();
      windows.forEach(({ base, size, to, coherent }, index) => {
        this.at([...path, String(index)], () => {
          if (to === undefined) space.mapWindow(this.system.bus, base, size, coherent);
          else space.map(base, size, this.expect<TargetPort>(this.portAt(to), 'bus target'), { coherent });
        });
      });
      master.space = space;
    }
  }

  private portAt(reference: string): Port {
    const { instance, port } = parseEnd(reference, this.description);
    return this.system.instance(instance).port(port);
  }

  private expect<Kind extends Port>(port: Port, kind: PortKind): Kind {
    if (port.kind === kind) return port as Kind;
    const fitting = [...this.system.instance(port.block).allPorts.values()].filter(
      (other) => other.kind === kind,
    );
    throw new InputError(
      `${port.path} is not a ${kind} port.${suggest(
        port.name,
        fitting.map(({ name }) => name),
      )}`,
    );
  }

  private at<T>(path: readonly string[], action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw isInputError(error) && error.file === undefined ? this.board.problem(path, error.message) : error;
    }
  }
}

/** Makes, maps and wires every instance of a board, and powers the result on. */
export function compose(board: Board, options: ComposeOptions): System {
  const composer = new Composer(board, options);
  composer.compose();
  return composer.system;
}
