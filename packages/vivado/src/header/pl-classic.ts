import { addressFields, type Field } from '../drivers/fields.js';
import { canonicalName, type PlDevices } from '../drivers/pl-driver.js';
import { type Macros, macroName } from './macros.js';
import { defineGenericNames, startGroup } from './pl-common.js';
import { groupByIp, type PlDevice, parameterFields } from './pl-devices.js';

function allRanges({ ranges }: PlDevice): Field[] {
  return ranges.flatMap(({ base, size, stem }) => addressFields(base, size, stem));
}

function defineGroup(macros: Macros, group: readonly PlDevice[], devices: PlDevices): void {
  const [{ driver }] = group;
  const name = startGroup(macros, group);
  for (const [macro, value] of driver?.classicCommons?.(group) ?? []) macros.define(macro, value);
  for (const device of group) {
    const { label, id, ranges } = device;
    const identity: Field[] = name ? [['DEVICE_ID', id]] : [];
    const main = addressFields(ranges[0].base, ranges[0].size);
    const parameters = parameterFields(device, driver?.classic);
    const [own, canonical] = driver?.classicFields?.(device, devices) ?? [[], []];
    macros.defineAll(label, [
      ...identity,
      ...(driver ? main : []),
      ...allRanges(device),
      ...parameters,
      ...own,
    ]);
    macros.essential.set(`XPAR_${label}_${allRanges(device)[0][0]}`, device.instance);
    if (!name) continue;
    const alias = `${driver ? canonicalName(driver) : name}_${id}`;
    const fields = driver ? [...main, ...parameters, ...canonical] : allRanges(device);
    if (macros.isFreeFor(device, alias)) macros.defineAll(alias, [...identity, ...fields]);
  }
}

function defineInterrupts(macros: Macros, device: PlDevice, devices: PlDevices): void {
  const { label, driver, interrupts } = device;
  const counts = new Map<string, number>();
  for (const { controller } of interrupts) counts.set(controller, (counts.get(controller) ?? 0) + 1);
  for (const { port, controller, input, id, through } of interrupts) {
    const intc = devices.get(controller);
    const source = `${label}_${macroName(port)}`;
    const name = `XPAR_${intc?.label ?? 'FABRIC'}_${source}_INTR`;
    macros.define(name, id);
    if (driver && !through && !input.startsWith('legacy') && !port.startsWith('gpio'))
      macros.essential.set(name, `${device.instance}.${port}`);
    if (intc) macros.define(`XPAR_${source}_MASK`, 2 ** id);
    if (!driver) continue;
    // The vendor names the port only if the block has several on the controller, but its examples always name it.
    const canonical = `XPAR_${intc ? `INTC_${intc.id}` : 'FABRIC'}_${canonicalName(driver)}_${device.id}`;
    if (counts.get(controller) === 1) macros.define(`${canonical}_VEC_ID`, id);
    if (counts.get(controller) !== 1 || /^(mm2s|s2mm)_/.test(port))
      macros.define(`${canonical}_${macroName(port)}_VEC_ID`, id);
  }
}

export function defineClassicPl(macros: Macros, list: readonly PlDevice[]): void {
  const devices = new Map(list.map((device) => [device.instance, device]));
  for (const group of groupByIp(list)) defineGroup(macros, group, devices);
  macros.section('Interrupts from the PL');
  for (const device of list) defineInterrupts(macros, device, devices);
  defineGenericNames(macros, list, allRanges);
}
