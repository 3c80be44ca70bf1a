import * as index from './index.js';
import { expandSpec, type PlDriver } from './pl-driver.js';
import type { PsDriver } from './ps-driver.js';

const DRIVERS: readonly (PsDriver | PlDriver)[] = Object.values(index);
const PL_DRIVERS: readonly PlDriver[] = DRIVERS.filter((driver) => 'ip' in driver);

/** In the order of the header's sections, which is that of their names in the device-tree flow. */
export const PS_DRIVERS: readonly PsDriver[] = DRIVERS.filter((driver) => 'units' in driver).sort((a, b) =>
  (a.sdt ?? a.classic) < (b.sdt ?? b.classic) ? -1 : 1,
);

/** The devices of the PS that a design can leave out, by their names in the preset. */
export const OPTIONAL_DEVICES: readonly string[] = PS_DRIVERS.flatMap(({ units }) => units)
  .filter(({ vivado }) => vivado !== undefined)
  .map(({ device }) => device);

export function plDriverFor(ip: string): PlDriver | undefined {
  return PL_DRIVERS.find((driver) => driver.ip === ip);
}

/** The parameters of an IP that xparameters needs, so that the importer keeps them. */
export function headerParametersOf(ip: string): string[] {
  const driver = plDriverFor(ip);
  if (!driver) return [];
  const specs = [...(driver.classic ?? []), ...(driver.sdt ?? [])];
  return [...new Set([...specs.map((spec) => expandSpec(spec)[1]), ...(driver.derivedFrom ?? [])])];
}
