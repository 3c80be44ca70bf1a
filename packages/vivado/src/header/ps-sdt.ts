import { addressFields, type Field } from '../drivers/fields.js';
import { PS_DRIVERS } from '../drivers/lookup.js';
import { baseOf, type PsDriver, psDevice } from '../drivers/ps-driver.js';
import type { BoardFacts } from './board-facts.js';
import type { Macros } from './macros.js';
import {
  ddrRange,
  type EnabledUnit,
  enabledUnits,
  GIC_CPU_INTERFACE,
  GIC_DISTRIBUTOR,
  linearFlashSize,
  PS_BLOCKS,
  QSPI_LINEAR,
} from './ps-common.js';

/** The device tree's codes for a GIC interrupt's trigger. */
export const GIC_TRIGGERS: Readonly<Record<string, number>> = {
  EDGE_RISING: 1,
  EDGE_FALLING: 2,
  LEVEL_HIGH: 4,
  LEVEL_LOW: 8,
};

/** Bits 11:0 count from the first private or shared interrupt, 19:12 hold the flags, and bit 20 marks a private one. */
export function packInterrupt(id: number, flags: number): number {
  return (id < 32 ? id - 16 + 2 ** 20 : id - 32) + flags * 2 ** 12;
}

export function numbered(suffix: string, values: readonly number[]): Field[] {
  return values.map((value, index) => [index === 0 ? suffix : `${suffix}_${index}`, value]);
}

function fieldsOf(driver: PsDriver, { device, index, base, size, settings }: EnabledUnit): Field[] {
  const interrupts = Object.values(psDevice(device).interrupts ?? {})
    .slice(0, driver.sdtInterrupts)
    .map((id) => packInterrupt(id, driver.sdtFlags ?? GIC_TRIGGERS.LEVEL_HIGH));
  return [
    ...addressFields(base, size),
    ...(driver.sdtSettings?.(settings, index) ?? settings),
    ...numbered('INTERRUPTS', interrupts),
    ['INTERRUPT_PARENT', interrupts.length > 0 ? GIC_DISTRIBUTOR : undefined],
  ];
}

function defineDriver(
  macros: Macros,
  name: string,
  units: readonly (readonly [label: string, fields: readonly Field[]])[],
): void {
  if (units.length === 0) return;
  macros.driverSection(name, units.length);
  for (const [id, [label, fields]] of units.entries()) {
    macros.defineAll(label, fields);
    macros.essential.set(`XPAR_${name}_${id}_BASEADDR`, label.toLowerCase());
    macros.defineAll(`${name}_${id}`, fields);
  }
}

export function defineSdtPs(macros: Macros, facts: BoardFacts): void {
  const memory = (name: string, base: number, size: number | undefined): void =>
    macros.defineAll(
      name,
      size === undefined
        ? []
        : [
            ['BASEADDRESS', base],
            ['HIGHADDRESS', base + size - 1],
          ],
    );
  macros.section('Processor and memory');
  macros.define('XPAR_CPU_CORE_CLOCK_FREQ_HZ', facts.frequency('cpu'));
  macros.define('XPAR_CPU_TIMESTAMP_CLK_FREQ', 0);
  const ddr = ddrRange(facts);
  memory('PS7_DDR_0', ddr?.base ?? 0, ddr?.size);
  memory('PS7_RAM_0', 0, 0x3_0000);
  memory('PS7_RAM_1', 0xffff_0000, 0xfe00);
  memory('PS7_QSPI_LINEAR_0', QSPI_LINEAR, linearFlashSize(facts));

  defineDriver(macros, 'XSCUGIC', [
    [
      'INTC',
      [...addressFields(GIC_DISTRIBUTOR, 0x1000), ['BASEADDR_1', GIC_CPU_INTERFACE], ['HANDLER_TABLE', 0]],
    ],
  ]);
  defineDriver(macros, 'XCORESIGHTPS_DCC', [['CORESIGHT', addressFields(baseOf('coresight'), 0x10_0000)]]);
  for (const driver of PS_DRIVERS) {
    const units = enabledUnits(facts, driver).flatMap((unit) =>
      unit.sdt ? [[unit.sdt, fieldsOf(driver, unit)] as const] : [],
    );
    defineDriver(macros, driver.sdt ?? driver.classic, units);
  }

  macros.section('PS blocks without a driver');
  const blocks: typeof PS_BLOCKS = [
    ...PS_BLOCKS,
    ['PS7_GLOBALTIMER_0', baseOf('global_timer'), 0x20, 'GLOBAL_TIMER'],
    ['PS7_DMA_0', baseOf('dmac', 'nonSecure'), 0x1000, 'PS7_DMA_NS'],
  ];
  for (const [name, base, size, label = name] of blocks)
    for (const each of [label, name]) macros.defineAll(each, addressFields(base, size));
}
