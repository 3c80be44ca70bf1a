import type { BoardDescription, InstanceDescription } from '@zynqsim/board';
import {
  type AnyBlockDefinition,
  decodeConfig,
  InputError,
  jsonPath,
  type Port,
  System,
} from '@zynqsim/core-bus';
import { parseNumber } from '../design/design.js';
import { cpu1xOf, type PeripheralFacts } from '../design/peripherals.js';
import { OPTIONAL_DEVICES } from '../drivers/lookup.js';
import { psDevice } from '../drivers/ps-driver.js';

type Json = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

export function numberFrom(value: unknown): number | undefined {
  if (typeof value === 'string') return parseNumber(value.replaceAll('_', ''));
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : undefined;
}

/** What a board that is not from an export has, besides the UART that is its console. */
const USUAL_PERIPHERALS = OPTIONAL_DEVICES.filter(
  (device) => psDevice(device).type && !device.startsWith('uart'),
);

/** What the header is made from: the board, with the defaults of its blocks filled in. */
export class BoardFacts {
  readonly instances: ReadonlyMap<string, InstanceDescription>;
  readonly peripherals: ReadonlyMap<string, PeripheralFacts>;
  private readonly types: ReadonlyMap<string | undefined, AnyBlockDefinition>;
  private readonly configs: Map<string, Json> = new Map();

  constructor(
    readonly board: BoardDescription,
    blocks: readonly AnyBlockDefinition[],
  ) {
    this.instances = new Map(Object.entries(board.instances));
    this.types = new Map(blocks.map((block) => [block.type, block]));
    const usual = [...USUAL_PERIPHERALS, board.console?.split('.')[0] ?? ''].filter((name) =>
      this.instances.has(name),
    );
    const stated = board.origin.peripherals;
    const numbers = (facts: unknown): PeripheralFacts =>
      Object.fromEntries(
        Object.entries(objectOf(facts)).flatMap(([key, value]) =>
          typeof value === 'number' && /^\w+$/.test(key) ? [[key, value]] : [],
        ),
      );
    this.peripherals = new Map(
      stated === undefined
        ? usual.map((name) => [name, {}])
        : Object.entries(objectOf(stated)).map(([name, facts]) => [name, numbers(facts)]),
    );
  }

  /** A parameter as the board states it, as the export did, or as the block defaults it. */
  parameter(instance: string, name: string): number | undefined {
    const { parameters, origin } = this.instances.get(instance) ?? {};
    return numberFrom(
      parameters?.[name] ?? objectOf(origin?.parameters)[name] ?? this.configOf(instance)[name],
    );
  }

  /** One of the PS's clocks, in Hz. */
  frequency(clock: string): number | undefined {
    return numberFrom(objectOf(this.configOf('slcr').frequencies)[clock]);
  }

  get cpu1xHz(): number | undefined {
    const cpu = this.frequency('cpu');
    return cpu && cpu1xOf(cpu, this.configOf('slcr').clockRatio === '4:2:1');
  }

  /** The frequency at an instance's `clock`, given the far end of a wire to it. */
  clockOf(instance: string, wiredTo: string | undefined): number | undefined {
    const fabric = /^slcr\.fclk\[(\d)\]$/.exec(wiredTo ?? '')?.[1];
    if (fabric !== undefined)
      return numberFrom(objectOf(objectOf(this.configOf('slcr').frequencies).fclk)[fabric]);
    if (wiredTo !== undefined) return wiredTo === 'slcr.cpu1xClock' ? this.cpu1xHz : undefined;
    const unwired = (): number | undefined =>
      (this.portOf(instance, 'clock') as { clock?: { hz: number } } | undefined)?.clock?.hz;
    return numberFrom(this.instances.get(instance)?.connect.clock) ?? unwired();
  }

  /** A port of a stock block, for what the board leaves to its defaults. */
  portOf(instance: string, port: string): Port | undefined {
    const { type, parameters } = this.instances.get(instance) ?? {};
    const block = this.types.get(type);
    if (!block) return undefined;
    this.configOf(instance);
    return new System().add(instance, block, parameters).allPorts.get(port);
  }

  private configOf(instance: string): Json {
    let config = this.configs.get(instance);
    if (!config) {
      const { type, parameters = {} } = this.instances.get(instance) ?? {};
      const block = this.types.get(type);
      const locate = (path: readonly string[], reason: string): InputError =>
        new InputError(reason, { place: jsonPath(['instances', instance, 'parameters', ...path]) });
      config = block ? objectOf(decodeConfig(block.config, parameters, locate)) : parameters;
      this.configs.set(instance, config);
    }
    return config;
  }
}
