import type { ChipDescription } from '../description/types.js';
import { basics, erase, KiB, MHz, POWER_DOWN, readRegister, TABLE_SOURCES, writeRegister } from './common.js';

type Row = readonly [
  name: string,
  capacity: number,
  sectorKiB: number,
  protectKiB: number,
  bulkErase: readonly string[],
];

const ROWS: readonly Row[] = [
  ['M25P05-A', 0x10, 32, 64, ['0.85s', '6s']],
  ['M25P10-A', 0x11, 32, 32, ['1.7s', '6s']],
  ['M25P20', 0x12, 64, 64, ['2.5s', '6s']],
  ['M25P40', 0x13, 64, 64, ['4.5s', '10s']],
  ['M25P80', 0x14, 64, 64, ['8s', '20s']],
  ['M25P16', 0x15, 64, 64, ['13s', '40s']],
  ['M25P32', 0x16, 64, 64, ['23s', '80s']],
  ['M25P64', 0x17, 64, 128, ['68s', '160s']],
  ['M25P128', 0x18, 256, 256, ['130s', '250s']],
];

function m25p([name, capacity, sectorKiB, protectKiB, chipErase]: Row): ChipDescription {
  const sleeps = capacity < 0x18;
  return {
    version: 1,
    name,
    aliases: name.endsWith('-A') ? [name.slice(0, -2)] : [],
    vendor: 'Micron',
    size: 2 ** capacity,
    pageSize: 256,
    id: [0x20, 0x20, capacity],
    legacyId: capacity < 0x11 ? 0x05 : capacity - 1,
    maxHz: (capacity > 0x11 && sleeps ? 75 : 50) * MHz,
    registers: { SR: { bits: `SRP0 - - ${capacity > 0x12 ? 'BP2' : '-'} BP1 BP0 WEL WIP` } },
    commands: {
      ...basics(33 * MHz),
      ...(sleeps && POWER_DOWN),
      D8: erase(sectorKiB),
      '05': readRegister('status', 'SR'),
      '01': writeRegister('status', 'SR'),
    },
    times: {
      program: ['0.64ms', '5ms'],
      [`erase${sectorKiB}K`]: sectorKiB > 64 ? ['1.6s', '3s'] : ['600ms', '3s'],
      chipErase,
      writeStatus: ['1.3ms', '15ms'],
      wake: ['30us', '30us'],
    },
    protection: { blockUnit: protectKiB * KiB },
    flashromName: name,
    sources: [...TABLE_SOURCES, "Xilinx's spi examples"],
    unconfirmed: [
      name === 'M25P16' ? 'maximum times and clock limits' : 'times and clock limits',
      ...(sleeps ? [] : ['that it lacks deep power-down']),
    ],
  };
}

export const MICRON_M25P: readonly ChipDescription[] = ROWS.map(m25p);
