import type { ChipDescription } from '../description/types.js';
import { KiB, MHz, readRegister, WRITE_LATCH, writeRegister } from './common.js';

function eeprom(number: string, kibibytes: number, pageSize: number): ChipDescription {
  return {
    version: 1,
    name: `25LC${number}`,
    aliases: [`25AA${number}`],
    vendor: 'Microchip',
    kind: 'eeprom',
    size: kibibytes * KiB,
    pageSize,
    addressBytes: 2,
    id: [],
    maxHz: 10 * MHz,
    registers: { SR: { bits: 'SRP0 - - - BP1 BP0 WEL WIP' } },
    commands: {
      ...WRITE_LATCH,
      '03': { name: 'read', action: 'read' },
      '02': { name: 'write', action: 'program', time: 'write' },
      '05': readRegister('status', 'SR'),
      '01': writeRegister('status', 'SR'),
    },
    times: { write: ['5ms', '5ms'], writeStatus: ['5ms', '5ms'] },
    protection: { blockUnit: (kibibytes * KiB) / 4 },
    sources: ["Xilinx's spi and spips examples"],
    unconfirmed: ['times, the clock limit and the status register beyond its two low bits'],
  };
}

export const MICROCHIP_EEPROM: readonly ChipDescription[] = [
  eeprom('160A', 2, 16),
  eeprom('320A', 4, 32),
  eeprom('256', 32, 64),
];
