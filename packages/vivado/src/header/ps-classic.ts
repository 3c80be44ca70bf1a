import type { BoardFacts } from './board-facts.js';
import { addressFields, type Field, type Macros } from './macros.js';
import { ddrRange, enabledDevices, linearFlashSize, settingsOf } from './ps-common.js';
import {
  GIC_CPU_INTERFACE,
  GIC_DISTRIBUTOR,
  PS_BLOCKS,
  PS_DRIVERS,
  type PsDevice,
  type PsDriver,
  QSPI_LINEAR,
} from './ps-devices.js';

/** The driver sees each of a triple timer's counters as a device of its own. */
function counters(facts: BoardFacts, driver: PsDriver, device: PsDevice): [string, Field[]][] {
  const settings = settingsOf(facts, driver, device);
  const first = 3 * driver.devices.indexOf(device);
  return [0, 1, 2].map((counter) => [
    `PS7_TTC_${first + counter}`,
    [
      ['BASEADDR', device.base + 4 * counter],
      ['TTC_CLK_FREQ_HZ', settings.get(`TTC_CLK${counter}_FREQ_HZ`)],
      ['TTC_CLK_CLKSRC', settings.get(`TTC_CLK${counter}_CLKSRC`)],
    ],
  ]);
}

function defineDriver(macros: Macros, facts: BoardFacts, driver: PsDriver): void {
  const units = enabledDevices(facts, driver).flatMap((device): [string, Field[]][] => {
    if (driver.classic === 'XTTCPS') return counters(facts, driver, device);
    // The classic header ends the XADC one byte late.
    const size = driver.classic === 'XADCPS' ? device.size + 1 : device.size;
    return [[device.classic, [...addressFields(device.base, size), ...settingsOf(facts, driver, device)]]];
  });
  if (units.length === 0) return;
  macros.section(driver.classic);
  macros.define(`XPAR_${driver.classic}_NUM_INSTANCES`, units.length);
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
  range('PS7_RAM_1', 0xfffc_0000, 0x4_0000);
  range('PS7_QSPI_LINEAR_0', QSPI_LINEAR, linearFlashSize(facts));

  macros.section('XSCUGIC');
  macros.define('XPAR_XSCUGIC_NUM_INSTANCES', 1);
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
  range('PS7_CORESIGHT_COMP_0', 0xf880_0000, 0x10_0000);
  range('PS7_GLOBALTIMER_0', 0xf8f0_0200, 0x100);
  range('PS7_INTC_DIST_0', GIC_DISTRIBUTOR, 0x1000);
  range('PS7_L2CACHEC_0', 0xf8f0_2000, 0x1000);
  range('PS7_PMU_0_PMU1', 0xf889_3000, 0x1000);
}
