import { type Module, numberOf, parseNumber } from './design.js';

/** What a peripheral's driver is told, under the names of the classic xparameters.h. */
export type PeripheralFacts = Readonly<Record<string, number>>;

type Facts = Record<string, number | undefined>;

function known(facts: Facts): PeripheralFacts {
  return Object.fromEntries(
    Object.entries(facts).filter((fact): fact is [string, number] => Number.isSafeInteger(fact[1])),
  );
}

/** The frequency that Vivado achieved for a clock, or else the one asked for, in Hz. */
export function megahertz(ps: Module, clock: string): number | undefined {
  const mhz =
    numberOf(ps, `PCW_ACT_${clock}_PERIPHERAL_FREQMHZ`) ?? numberOf(ps, `PCW_${clock}_PERIPHERAL_FREQMHZ`);
  return mhz !== undefined && mhz > 0 ? Math.round(mhz * 1e6) : undefined;
}

export function hasSlowRatio(ps: Module): boolean {
  return ps.parameters.get('PCW_APU_CLK_RATIO_ENABLE') === '4:2:1';
}

/** CPU_1x, to the precision that Vivado gives it: megahertz in a 32-bit float. */
export function cpu1xOf(cpuHz: number, slowRatio: boolean): number {
  return Math.round(Math.fround(cpuHz / (slowRatio ? 4e6 : 6e6)) * 1e6);
}

/** The divisors with which the driver changes the link speed. They are known for the usual 1 GHz IO PLL or EMIO. */
function ethernetDivisors(ps: Module, unit: number): Facts {
  const source = ps.parameters.get(`PCW_ENET${unit}_PERIPHERAL_CLKSRC`);
  if (source !== 'IO PLL' || Math.round(numberOf(ps, 'PCW_IO_IO_PLL_FREQMHZ') ?? 0) !== 1000) return {};
  return {
    ENET_SLCR_1000MBPS_DIV0: 8,
    ENET_SLCR_1000MBPS_DIV1: 1,
    ENET_SLCR_100MBPS_DIV0: 8,
    ENET_SLCR_100MBPS_DIV1: 5,
    ENET_SLCR_10MBPS_DIV0: 8,
    ENET_SLCR_10MBPS_DIV1: 50,
  };
}

function qspiBusWidth(ps: Module): number | undefined {
  const lanes = ['SINGLE', 'DUAL_STACK', 'DUAL_PARALLEL']
    .map((wiring) => ps.parameters.get(`PCW_${wiring}_QSPI_DATA_MODE`) ?? '')
    .find((mode) => /^x\d$/.test(mode));
  return lanes === undefined ? undefined : Math.log2(Number(lanes[1]));
}

function timerClocks(ps: Module, unit: number): Facts {
  return Object.fromEntries(
    [0, 1, 2].flatMap((counter) => [
      [`TTC_CLK${counter}_FREQ_HZ`, megahertz(ps, `TTC${unit}_CLK${counter}`)],
      [
        `TTC_CLK${counter}_CLKSRC`,
        Number(ps.parameters.get(`PCW_TTC${unit}_CLK${counter}_PERIPHERAL_CLKSRC`) === 'External'),
      ],
    ]),
  );
}

/** The enabled peripherals of a processing_system7 module, by their names in the preset. */
export function peripheralsOf(ps: Module): Map<string, PeripheralFacts> {
  const found = new Map<string, PeripheralFacts>();
  const pcw = (name: string): number | undefined => numberOf(ps, `PCW_${name}`);
  const add = (name: string, vivadoName: string, facts: Facts = {}): void => {
    if (pcw(`${vivadoName}_PERIPHERAL_ENABLE`) ?? pcw(`EN_${vivadoName}`)) found.set(name, known(facts));
  };
  if (pcw('EN_GPIO') || pcw('GPIO_MIO_GPIO_ENABLE') || pcw('GPIO_EMIO_GPIO_ENABLE')) found.set('gpio', {});
  add('qspi', 'QSPI', { QSPI_BUS_WIDTH: qspiBusWidth(ps) });
  add('swdt', 'WDT', { WDT_CLK_FREQ_HZ: megahertz(ps, 'WDT') });
  add('nand', 'NAND', { NAND_CLK_FREQ_HZ: megahertz(ps, 'SMC') });
  // The I2C controllers run from CPU_1x, which their own frequency parameters do not follow.
  const cpuHz = megahertz(ps, 'APU');
  const cpu1x = cpuHz && cpu1xOf(cpuHz, hasSlowRatio(ps));
  for (const unit of [0, 1]) {
    add(`uart${unit}`, `UART${unit}`, { HAS_MODEM: pcw(`UART${unit}_GRP_FULL_ENABLE`) });
    add(`spi${unit}`, `SPI${unit}`);
    add(`usb${unit}`, `USB${unit}`);
    add(`i2c${unit}`, `I2C${unit}`, { I2C_CLK_FREQ_HZ: cpu1x });
    add(`can${unit}`, `CAN${unit}`, { CAN_CLK_FREQ_HZ: megahertz(ps, 'CAN') });
    add(`ttc${unit}`, `TTC${unit}`, timerClocks(ps, unit));
    add(`gem${unit}`, `ENET${unit}`, {
      ENET_CLK_FREQ_HZ: megahertz(ps, `ENET${unit}`),
      ...ethernetDivisors(ps, unit),
    });
    add(`sd${unit}`, `SD${unit}`, {
      SDIO_CLK_FREQ_HZ: megahertz(ps, 'SDIO'),
      HAS_CD: pcw(`SD${unit}_GRP_CD_ENABLE`),
      HAS_WP: pcw(`SD${unit}_GRP_WP_ENABLE`),
    });
  }
  return new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
}

const NAMES_2014: ReadonlyMap<string, string> = new Map([
  ['gpio_0', 'gpio'],
  ['qspi_0', 'qspi'],
  ['wdt_0', 'swdt'],
  ['nand_0', 'nand'],
  ['ethernet_0', 'gem0'],
  ['ethernet_1', 'gem1'],
]);

const FACT_2014 =
  /^C_(HAS_(MODEM|CD|WP)|ENET_SLCR_\w+|TTC_CLK\d_\w+|(ENET|SDIO|I2C|CAN|WDT|NAND)_CLK_FREQ_HZ)$/;

/** The same for the 2014 format, which has a module for each and states the driver's parameters outright. */
export function peripheralsOf2014(modules: readonly Module[]): Map<string, PeripheralFacts> {
  const found = new Map<string, PeripheralFacts>();
  for (const module of modules) {
    const short = module.name.replace(/^ps7_/, '');
    const name = /^(uart|spi|usb|i2c|can|ttc|sd)_[01]$/.test(short)
      ? short.replace('_', '')
      : NAMES_2014.get(short);
    const facts = [...module.parameters].filter(([key]) => FACT_2014.test(key));
    if (name)
      found.set(
        name,
        known(Object.fromEntries(facts.map(([key, value]) => [key.slice(2), parseNumber(value)]))),
      );
  }
  return new Map([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
}
