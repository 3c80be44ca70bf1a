import { type PsDevice, psDevices } from '@zynqsim/board/presets';
import type { BoardFacts } from '../header/board-facts.js';
import type { Field } from './fields.js';

/** What a driver is told beyond the address, under the classic names. */
export type Settings = ReadonlyMap<string, number | undefined>;

/** The PCW_ parameters of an export's processing_system7, without that prefix. */
export interface PsParameters {
  number(name: string): number | undefined;
  text(name: string): string | undefined;
  /** Of one of the PS's clocks, in Hz. */
  frequency(clock: string): number | undefined;
  readonly cpu1xHz: number | undefined;
}

/** One device as the vendor's tools name it. */
export interface PsUnit {
  /** Its row in `psDevices`, and the bus target if that has several. */
  readonly device: string;
  readonly port?: string;
  /** As in PCW_UART0_PERIPHERAL_ENABLE. Left out, every design has the device. */
  readonly vivado?: string;
  readonly classic: string;
  /** Left out, the device-tree flow does not list it under the driver. */
  readonly sdt?: string;
}

/** How the vendor's driver for one kind of PS device has its macros named. */
export interface PsDriver {
  readonly classic: string;
  /** The classic canonical name, and the device-tree flow's name, where they differ. */
  readonly canonical?: string;
  readonly sdt?: string;
  readonly units: readonly PsUnit[];
  /** The size that the headers give each range. 4 KiB if left out. */
  readonly size?: number;
  /** Whether the design enables the device, if the usual parameter does not say. */
  isEnabled?(ps: PsParameters): boolean;
  /** The settings that an export decides. */
  fromExport?(ps: PsParameters, unit: number): Record<string, number | undefined>;
  /** The same for the 2014 format, which states them as the device's parameters, after `C_`. */
  readonly stated2014?: RegExp;
  /** The settings that follow from the board, or that no export states. */
  defaults?(board: BoardFacts): Field[];
  /** The classic header's devices for one unit, if not one with its range and settings. */
  classicDevices?(base: number, settings: Settings, unit: number): [name: string, fields: Field[]][];
  /** The settings in the device-tree flow, if not the classic ones. */
  sdtSettings?(settings: Settings, unit: number): Field[];
  /** How many of the device's interrupts the device tree lists. All if left out. */
  readonly sdtInterrupts?: number;
  /** The device tree's flags for them, if not level-high: the trigger, and above it the mask of cores. */
  readonly sdtFlags?: number;
  /** Matches the names of the device's EMIO pins. */
  readonly pins?: RegExp;
  /** The device and the port that drive a bit of an EMIO output, if it is one of this driver's. */
  outputAt?(pin: string, bit: number): { readonly device: string; readonly port: string } | undefined;
}

/** The devices `device0` and `device1`, as Vivado, the classic header and the device tree spell their kind. */
export function pair(
  device: string,
  vivado: string,
  classic: string = vivado,
  sdt: string = vivado,
): PsUnit[] {
  return [0, 1].map((unit) => ({
    device: `${device}${unit}`,
    vivado: `${vivado}${unit}`,
    classic: `PS7_${classic}_${unit}`,
    sdt: `${sdt}${unit}`,
  }));
}

/** The settings, with the one that holds the clock's frequency under its name in the device-tree flow. */
export function withClockFreq(settings: Settings, classic: string): Field[] {
  return [...settings].map(([name, value]) => [name === classic ? 'CLOCK_FREQ' : name, value]);
}

export function psDevice(name: string): PsDevice {
  return psDevices.find((device) => device.name === name) as PsDevice;
}

export function baseOf(device: string, port: string = 'registers'): number {
  const { address = {} } = psDevice(device);
  return typeof address === 'number' ? address : address[port];
}
