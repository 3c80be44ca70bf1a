import { type BoardFacts, numberFrom } from './board-facts.js';
import type { Field } from './macros.js';
import type { PsDevice, PsDriver } from './ps-devices.js';

const MIB = 2 ** 20;
const QSPI_MODES = { single: 0, stacked: 1, parallel: 2 } as const;

/** Settings that only the ZynqMP's SD controller has. The shared driver still needs them. */
const SD_CONSTANTS = [
  'BUS_WIDTH',
  'MIO_BANK',
  'HAS_EMIO',
  'SLOT_TYPE',
  'IS_CACHE_COHERENT',
  'CLK_50_SDR_ITAP_DLY',
  'CLK_50_SDR_OTAP_DLY',
  'CLK_50_DDR_ITAP_DLY',
  'CLK_50_DDR_OTAP_DLY',
  'CLK_100_SDR_OTAP_DLY',
  'CLK_200_SDR_OTAP_DLY',
];

export function enabledDevices(facts: BoardFacts, { devices }: PsDriver): PsDevice[] {
  return devices.filter(({ peripheral }) => peripheral === undefined || facts.peripherals.has(peripheral));
}

function defaultsOf(facts: BoardFacts, { classic }: PsDriver): Field[] {
  switch (classic) {
    case 'XUARTPS':
      return [['HAS_MODEM', 0]];
    case 'XQSPIPS':
      return [
        ['QSPI_MODE', QSPI_MODES[facts.board.qspi]],
        ['QSPI_BUS_WIDTH', 2],
      ];
    case 'XWDTPS':
      return [['WDT_CLK_FREQ_HZ', facts.cpu1xHz]];
    case 'XTTCPS':
      return [0, 1, 2].flatMap((counter): Field[] => [
        [`TTC_CLK${counter}_FREQ_HZ`, facts.cpu1xHz],
        [`TTC_CLK${counter}_CLKSRC`, 0],
      ]);
    case 'XSDPS':
      return SD_CONSTANTS.map((name) => [name, 0]);
    case 'XEMACPS':
      return [
        ['ENET_TSU_CLK_FREQ_HZ', 0],
        ['IS_CACHE_COHERENT', 0],
      ];
    default:
      return [];
  }
}

/** What a device's driver is told beyond its address, under the classic names. */
export function settingsOf(
  facts: BoardFacts,
  driver: PsDriver,
  { peripheral = '' }: PsDevice,
): Map<string, number | undefined> {
  const clock: Field[] = driver.clock ? [[driver.clock[1], facts.frequency(driver.clock[0])]] : [];
  return new Map([
    ...clock,
    ...defaultsOf(facts, driver),
    ...Object.entries(facts.peripherals.get(peripheral) ?? {}),
  ]);
}

/** The part of DDR that the BSP uses: all but the first megabyte, where on-chip memory may lie. */
export function ddrRange(facts: BoardFacts): { base: number; size: number } | undefined {
  const base = numberFrom(facts.board.origin.ddrBase) ?? MIB;
  const size = (facts.parameter('ddr', 'size') ?? 0) - base;
  return size > 0 ? { base, size } : undefined;
}

export function linearFlashSize({ board, peripherals }: BoardFacts): number | undefined {
  if (!peripherals.has('qspi')) return undefined;
  return board.qspi === 'single' ? 16 * MIB : 32 * MIB;
}
