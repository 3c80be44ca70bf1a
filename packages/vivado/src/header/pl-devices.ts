import { presets } from '@zynqsim/board/presets';
import type { TargetPort } from '@zynqsim/core-bus';
import type { Field } from '../drivers/fields.js';
import { plDriverFor } from '../drivers/lookup.js';
import { CLOCK, expandSpec, type MacroSpec, type PlDriver } from '../drivers/pl-driver.js';
import { type InterruptRoute, interruptRoutes, wireEnds } from '../interrupt-routes.js';
import { type BoardFacts, objectOf } from './board-facts.js';
import { macroName } from './macros.js';
import { assignLabels } from './names.js';

export interface PlRange {
  readonly port: string;
  /** What stands before BASEADDR in its classic macros. */
  readonly stem: string;
  readonly base: number;
  readonly size: number;
}

export interface PlInterrupt extends InterruptRoute {
  readonly trigger: string;
}

/** An instance in the PL, as the header sees it. */
export interface PlDevice {
  readonly instance: string;
  /** Vivado's name for it. */
  readonly name: string;
  /** Its name in macros, which no other instance has. */
  readonly label: string;
  /** Vivado's module type. */
  readonly ip: string;
  /** Of the IP, as in 4.1. NaN if the board does not state it. */
  readonly version: number;
  /** Made by Vitis HLS, which writes a driver for it. */
  readonly isHls: boolean;
  readonly driver: PlDriver | undefined;
  /** Its number among those of its IP that the CPU sees. */
  readonly id: number;
  /** In the CPU's view, the main one first. */
  readonly ranges: readonly PlRange[];
  /** Those that reach a controller which the CPU sees. */
  readonly interrupts: readonly PlInterrupt[];
  parameter(name: string): number | undefined;
}

const USUAL_RANGE = 0x1_0000;

function identify(
  facts: BoardFacts,
  name: string,
): { ip: string; library: string; version: number; isVendors: boolean } {
  const { origin, type = '', model, parameters } = facts.board.instances[name];
  const stated =
    typeof origin.ip === 'string'
      ? origin.ip
      : type === 'placeholder'
        ? String(parameters.ip ?? '')
        : model
          ? ''
          : type;
  const [vendor, library, ip, version] = stated.includes(':')
    ? stated.split(':')
    : ['xilinx.com', 'ip', stated];
  return {
    ip: ip ?? '',
    library,
    version: Number(version),
    isVendors: vendor === 'xilinx.com' && library === 'ip',
  };
}

function rangesOf(facts: BoardFacts, name: string, driver: PlDriver | undefined): PlRange[] {
  const { map, origin } = facts.board.instances[name];
  const stems = objectOf(origin.ranges);
  const stemOf = (port: string, index: number): string => {
    if (Object.hasOwn(stems, port)) return macroName(String(stems[port]));
    return index === 0 ? '' : macroName(port);
  };
  const sizeOf = (port: string): number =>
    (facts.portOf(name, port) as Partial<TargetPort> | undefined)?.size ?? USUAL_RANGE;
  const rank = (port: string): number => (port === driver?.mainPort ? 0 : Object.hasOwn(stems, port) ? 2 : 1);
  return Object.entries(map)
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([port, { base, size = sizeOf(port) }], index) => ({ port, stem: stemOf(port, index), base, size }));
}

/** Every instance in the PL that the CPU sees or is interrupted by, in the order of the device IDs. */
export function plDevices(facts: BoardFacts, isReserved?: (label: string) => boolean): PlDevice[] {
  const { instances } = facts;
  const inPs = new Set(Object.keys(presets.zynq7000.instances ?? {}));
  const wires = wireEnds(instances);
  const routes = new Map<string, InterruptRoute[]>();
  for (const route of interruptRoutes(instances, (name) =>
    instances.has(name) ? identify(facts, name).ip : undefined,
  )) {
    const isSeen =
      route.controller === 'gic' || Object.keys(instances.get(route.controller)?.map ?? {}).length > 0;
    if (isSeen) routes.get(route.instance)?.push(route) ?? routes.set(route.instance, [route]);
  }
  const counts = new Map<string, number>();
  const listed = [...instances]
    .filter(([name, { map }]) => !inPs.has(name) && (routes.has(name) || Object.keys(map).length > 0))
    .map(([instance, { origin }]) => ({
      instance,
      origin,
      name: typeof origin.name === 'string' ? origin.name : instance,
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const labels = assignLabels(listed, isReserved);
  return listed.map(({ instance, origin, name }): PlDevice => {
    const { ip, library, version, isVendors } = identify(facts, instance);
    const driver = isVendors ? plDriverFor(ip) : undefined;
    const ranges = rangesOf(facts, instance, driver);
    const id = counts.get(ip) ?? 0;
    if (ranges.length > 0) counts.set(ip, id + 1);
    const usual = driver?.pulses && origin.ip === undefined ? 'EDGE_RISING' : 'LEVEL_HIGH';
    const triggers = new Map(Object.entries(objectOf(origin.triggers)));
    return {
      instance,
      name,
      label: labels.get(instance) as string,
      ip,
      version,
      isHls: library === 'hls',
      driver: ranges.length > 0 ? driver : undefined,
      id,
      ranges,
      interrupts: (routes.get(instance) ?? []).map((route) => ({
        ...route,
        trigger: String(triggers.get(route.port) ?? usual),
      })),
      parameter: (key) =>
        key === CLOCK
          ? facts.clockOf(instance, wires.get(`${instance}.clock`)?.[0])
          : (facts.parameter(instance, key) ?? driver?.fallbacks?.[key]),
    };
  });
}

export function parameterFields(device: PlDevice, specs: readonly MacroSpec[] = []): Field[] {
  return specs
    .map(expandSpec)
    .map(([suffix, parameter]) => [
      suffix,
      device.parameter(parameter) ?? (parameter === CLOCK ? undefined : 0),
    ]);
}

/** The devices that the CPU sees, grouped by IP. */
export function groupByIp(devices: readonly PlDevice[]): PlDevice[][] {
  const groups = new Map<string, PlDevice[]>();
  for (const device of devices)
    if (device.ranges.length > 0) groups.get(device.ip)?.push(device) ?? groups.set(device.ip, [device]);
  return [...groups.values()];
}
