import { addressFields, type Field } from '../drivers/fields.js';
import { PS_DRIVERS } from '../drivers/lookup.js';
import { baseOf, type PsDriver } from '../drivers/ps-driver.js';
import type { BoardFacts } from './board-facts.js';
import type { Macros } from './macros.js';
import {
  ddrRange,
  enabledUnits,
  GIC_CPU_INTERFACE,
  GIC_DISTRIBUTOR,
  linearFlashSize,
  PS_BLOCKS,
  QSPI_LINEAR,
} from './ps-common.js';

function defineDriver(macros: Macros, facts: BoardFacts, driver: PsDriver): void {
  const units = enabledUnits(facts, driver).flatMap(
    ({ classic, base, size, settings, index }): [string, Field[]][] =>
      driver.classicDevices?.(base, settings, index) ?? [
        [classic, [...addressFields(base, size), ...settings]],
      ],
  );
  if (units.length === 0) return;
  macros.driverSection(driver.classic, units.length);
  for (const [id, [name, fields]] of units.entries()) {
    macros.defineAll(name, [['DEVICE_ID', id], ...fields]);
    macros.essential.set(`XPAR_${name}_BASEADDR`, name.toLowerCase());
    const canonical = fields.map(([suffix, value]): Field => [suffix.replace('MBPS', 'Mbps'), value]);
    macros.defineAll(`${driver.canonical ?? driver.classic}_${id}`, [['DEVICE_ID', id], ...canonical]);
  }
}

export function defineClassicPs(macros: Macros, facts: BoardFacts): void {
  const range = (name: string, base: number, size: number | undefined): void =>
    macros.defineAll(name, size === undefined ? [] : addressFields(base, size, 'S_AXI'));
  macros.section('Processor and memory');
  macros.define('XPAR_CPU_ID', 0);
  for (const name of ['PS7_CORTEXA9_0', 'CPU_CORTEXA9_0'])
    macros.define(`XPAR_${name}_CPU_CLK_FREQ_HZ`, facts.frequency('cpu'));
  const ddr = ddrRange(facts);
  range('PS7_DDR_0', ddr?.base ?? 0, ddr?.size);
  range('PS7_RAM_0', 0, 0x4_0000);
  range('PS7_RAM_1', baseOf('ocm', 'high'), 0x4_0000);
  range('PS7_QSPI_LINEAR_0', QSPI_LINEAR, linearFlashSize(facts));

  macros.driverSection('XSCUGIC', 1);
  for (const [name, stem] of [
    ['PS7_SCUGIC_0', ''],
    ['SCUGIC_0', 'CPU'],
  ])
    macros.defineAll(name, [
      ['DEVICE_ID', 0],
      ...addressFields(GIC_CPU_INTERFACE, 0x100, stem),
      ['DIST_BASEADDR', GIC_DISTRIBUTOR],
    ]);
  for (const driver of PS_DRIVERS) defineDriver(macros, facts, driver);

  macros.section('PS blocks without a driver');
  for (const [name, base, size] of PS_BLOCKS) range(name, base, size);
  range('PS7_CORESIGHT_COMP_0', baseOf('coresight'), 0x10_0000);
  range('PS7_GLOBALTIMER_0', baseOf('global_timer'), 0x100);
  range('PS7_INTC_DIST_0', GIC_DISTRIBUTOR, 0x1000);
  range('PS7_L2CACHEC_0', baseOf('l2'), 0x1000);
  range('PS7_PMU_0_PMU1', baseOf('coresight') + 0x9_3000, 0x1000);
}
