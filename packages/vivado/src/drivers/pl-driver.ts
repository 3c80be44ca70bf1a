import type { PlDevice } from '../header/pl-devices.js';
import { addressFields, type Field } from './fields.js';

/** By instance. */
export type PlDevices = ReadonlyMap<string, PlDevice>;

/** A macro's suffix, and the parameter that gives its value (`C_` and the suffix if left out). */
export type MacroSpec = string | readonly [suffix: string, parameter: string];

/** How the vendor's driver for one kind of IP has its macros named. */
export interface PlDriver {
  /** Vivado's module type. */
  readonly ip: string;
  /** As in XPAR_XAXIDMA_NUM_INSTANCES, and in the device-tree flow XPAR_XAXIDMA_0_BASEADDR. */
  readonly name: string;
  /** As in the classic XPAR_AXIDMA_0_BASEADDR. The name without its X if left out. */
  readonly canonical?: string;
  /** The value of a parameter that neither the board nor the block gives, if not 0. */
  readonly fallbacks?: Readonly<Record<string, number>>;
  readonly classic?: readonly MacroSpec[];
  /** The same as `classic` if left out. */
  readonly sdt?: readonly MacroSpec[];
  /** The bus target that holds the registers or the memory, if the IP has several. */
  readonly mainPort?: string;
  /** Whether the interrupt is a pulse, for a board that does not come from an export. */
  readonly pulses?: boolean;
  /** Further parameters that the macros below are worked out from. */
  readonly derivedFrom?: readonly string[];
  /** The classic macros that do not follow from one parameter each: those of the instance, and the canonical ones. */
  classicFields?(device: PlDevice, devices: PlDevices): [own: Field[], canonical: Field[]];
  /** The classic macros that belong to no one instance, by their whole names. */
  classicCommons?(group: readonly PlDevice[]): Field[];
  sdtFields?(device: PlDevice, devices: PlDevices): Field[];
  /** Further macros of an instance in the device-tree flow, by their whole names. */
  sdtAliases?(device: PlDevice): Field[];
}

/** Stands for the frequency of the block's clock. */
export const CLOCK = 'clock';

export function canonicalName(driver: PlDriver): string {
  return driver.canonical ?? driver.name.slice(1);
}

export function expandSpec(spec: MacroSpec): readonly [suffix: string, parameter: string] {
  return typeof spec === 'string' ? [spec, `C_${spec}`] : spec;
}

/** The range of a bus target that the IP may be built without, when the headers give it the address `absent`. */
export function optionalRange({ ranges }: PlDevice, port: string, stem: string, absent: number): Field[] {
  const range = ranges.find((each) => each.port === port);
  return addressFields(range?.base ?? absent, range?.size ?? 1, stem);
}
