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

/** The device tree's codes for a GIC interrupt's trigger. */
export const GIC_TRIGGERS: Readonly<Record<string, number>> = {
  EDGE_RISING: 1,
  EDGE_FALLING: 2,
  LEVEL_HIGH: 4,
  LEVEL_LOW: 8,
};

/** Interrupts whose flags in the device tree are not plain level-high: the trigger, and above it the mask of cores. */
const OTHER_FLAGS: ReadonlyMap<number, number> = new Map([
  [29, 0x31],
  [30, 0x04],
  [41, 0x01],
]);

/** Settings that the device-tree flow names differently, or (as undefined) does not have. */
const RENAMED: ReadonlyMap<string, string | undefined> = new Map([
  ['UART_CLK_FREQ_HZ', 'CLOCK_FREQ'],
  ['QSPI_CLK_FREQ_HZ', 'CLOCK_FREQ'],
  ['I2C_CLK_FREQ_HZ', 'CLOCK_FREQ'],
  ['TTC_CLK0_FREQ_HZ', 'CLOCK_FREQ'],
  ['CAN_CLK_FREQ_HZ', undefined],
]);

/** The number of a device's clock in the device tree. */
const CLOCK_IDS: ReadonlyMap<string | undefined, number> = new Map([
  ['sd0', 21],
  ['sd1', 22],
  ['uart0', 23],
  ['uart1', 24],
  ['i2c0', 38],
  ['i2c1', 39],
]);

/** Bits 11:0 count from the first private or shared interrupt, 19:12 hold the flags, and bit 20 marks a private one. */
export function packInterrupt(id: number, flags: number): number {
  return (id < 32 ? id - 16 + 2 ** 20 : id - 32) + flags * 2 ** 12;
}

export function numbered(suffix: string, values: readonly number[]): Field[] {
  return values.map((value, index) => [index === 0 ? suffix : `${suffix}_${index}`, value]);
}

function fieldsOf(facts: BoardFacts, driver: PsDriver, device: PsDevice): Field[] {
  const settings = settingsOf(facts, driver, device);
  const renamed = [...settings].flatMap(([name, value]): Field[] => {
    const suffix = RENAMED.has(name) ? RENAMED.get(name) : /^(ENET|TTC)_/.test(name) ? undefined : name;
    return suffix ? [[suffix, value]] : [];
  });
  const interrupts = device.interrupts.map((id) =>
    packInterrupt(id, OTHER_FLAGS.get(id) ?? GIC_TRIGGERS.LEVEL_HIGH),
  );
  return [
    ...addressFields(device.base, device.size),
    ...renamed,
    ['CONNECTION_MODE', settings.get('QSPI_MODE')],
    ['CTS_OVERRIDE', settings.get('HAS_MODEM') === 0 ? 1 : undefined],
    ['CLOCKS', CLOCK_IDS.get(device.peripheral)],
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
  macros.section(name);
  macros.define(`XPAR_${name}_NUM_INSTANCES`, units.length);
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
  defineDriver(macros, 'XCORESIGHTPS_DCC', [['CORESIGHT', addressFields(0xf880_0000, 0x10_0000)]]);
  for (const driver of PS_DRIVERS) {
    const units = enabledDevices(facts, driver).flatMap((device) =>
      device.sdt ? [[device.sdt, fieldsOf(facts, driver, device)] as const] : [],
    );
    defineDriver(macros, driver.sdt ?? driver.classic, units);
  }

  macros.section('PS blocks without a driver');
  const blocks: typeof PS_BLOCKS = [
    ...PS_BLOCKS,
    ['PS7_GLOBALTIMER_0', 0xf8f0_0200, 0x20, 'GLOBAL_TIMER'],
    ['PS7_DMA_0', 0xf800_4000, 0x1000, 'PS7_DMA_NS'],
  ];
  for (const [name, base, size, label = name] of blocks)
    for (const each of [label, name]) macros.defineAll(each, addressFields(base, size));
}
