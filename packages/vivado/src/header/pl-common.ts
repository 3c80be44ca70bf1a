import type { Field } from '../drivers/fields.js';
import { type Macros, macroName } from './macros.js';
import type { PlDevice } from './pl-devices.js';

/** Starts the section for the instances of one IP. Returns the name of its driver, if it has one. */
export function startGroup(macros: Macros, group: readonly PlDevice[]): string | undefined {
  const [{ ip, driver, isHls }] = group;
  const name = driver?.name ?? (isHls ? `X${macroName(ip)}` : undefined);
  if (name) macros.driverSection(name, group.length);
  else macros.section(macroName(ip) || 'Other blocks');
  return name;
}

/** IP without a driver is also known by its type and number, unless an instance has that name. */
export function defineGenericNames(
  macros: Macros,
  devices: readonly PlDevice[],
  fieldsOf: (device: PlDevice) => Field[],
): void {
  macros.section('IP without a driver, by type');
  for (const device of devices) {
    // The vendor drops a number that ends the type, as in `oled_v1_0`.
    const name = `${macroName(device.ip).replace(/_\d+$/, '')}_${device.id}`;
    if (
      !device.driver &&
      !device.isHls &&
      device.ranges.length > 0 &&
      /^\w+$/.test(device.ip) &&
      !macros.labels.has(name)
    )
      macros.defineAll(name, fieldsOf(device));
  }
}
