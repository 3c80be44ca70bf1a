import { addressFields, type Field } from '../drivers/fields.js';
import type { PlDevices } from '../drivers/pl-driver.js';
import type { Macros } from './macros.js';
import { defineGenericNames, startGroup } from './pl-common.js';
import { groupByIp, type PlDevice, parameterFields } from './pl-devices.js';
import { GIC_DISTRIBUTOR } from './ps-common.js';
import { GIC_TRIGGERS, numbered, packInterrupt } from './ps-sdt.js';

/** The device tree's codes for an INTC input's trigger. */
const INTC_TRIGGERS: Readonly<Record<string, number>> = {
  EDGE_RISING: 0,
  EDGE_FALLING: 1,
  LEVEL_HIGH: 2,
  LEVEL_LOW: 3,
};

function addresses({ ranges: [main, ...others] }: PlDevice): Field[] {
  return [
    ...addressFields(main.base, main.size),
    ...others.map(({ base }, index): Field => [`BASEADDR_${index + 1}`, base]),
  ];
}

/** A node of the device tree has one interrupt parent, and lists its interrupts in the order of the IP's ports. */
function defineInterrupts(
  macros: Macros,
  device: PlDevice,
  names: readonly string[],
  devices: PlDevices,
): void {
  const [first] = device.interrupts;
  if (!first) return;
  const interrupts = device.interrupts
    .filter(({ controller }) => controller === first.controller)
    .sort((a, b) => a.port.localeCompare(b.port, 'en', { numeric: true }));
  const intc = devices.get(first.controller);
  const packed = interrupts.map(({ id, trigger, input }) => {
    if (intc) return id + INTC_TRIGGERS[trigger] * 2 ** 12;
    // The vendor gives a core's legacy pin its whole ID, and does not mark it private.
    return input.startsWith('legacy')
      ? id + GIC_TRIGGERS[trigger] * 2 ** 12
      : packInterrupt(id, GIC_TRIGGERS[trigger]);
  });
  for (const name of names) {
    // Bit 0 of the parent marks an INTC.
    macros.defineAll(name, [
      ...numbered('INTERRUPTS', packed),
      ['INTERRUPT_PARENT', intc ? intc.ranges[0].base + 1 : GIC_DISTRIBUTOR],
    ]);
    macros.defineAll(
      `FABRIC_${name}`,
      numbered(
        'INTR',
        packed.map((value) => value % 2 ** 12),
      ),
    );
  }
}

export function defineSdtPl(macros: Macros, list: readonly PlDevice[]): void {
  const devices = new Map(list.map((device) => [device.instance, device]));
  for (const group of groupByIp(list)) {
    const [{ driver }] = group;
    const name = startGroup(macros, group);
    for (const device of group) {
      const canonical = `${name}_${device.id}`;
      const names = name && macros.isFreeFor(device, canonical) ? [device.label, canonical] : [device.label];
      const fields = [
        ...addresses(device),
        ...parameterFields(device, driver?.sdt ?? driver?.classic),
        ...(driver?.sdtFields?.(device, devices) ?? []),
      ];
      for (const each of names) macros.defineAll(each, fields);
      macros.essential.set(`XPAR_${device.label}_BASEADDR`, device.instance);
      for (const [macro, value] of driver?.sdtAliases?.(device) ?? []) macros.define(macro, value);
      defineInterrupts(macros, device, names, devices);
    }
  }
  // An AXI port of the design has no type, and is numbered under its own name.
  const named = list.map((device) =>
    /^\w+$/.test(device.ip) ? device : { ...device, ip: device.label, id: 0 },
  );
  defineGenericNames(macros, named, addresses);
}
