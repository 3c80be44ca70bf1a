import type { ChipDescription } from '../description/types.js';
import {
  basics,
  ERASES,
  KiB,
  LEGACY_ID,
  MHz,
  MiB,
  notModelled,
  readRegister,
  writeRegister,
} from './common.js';

function sst25(name: string, device: number, mebibytes: number, megahertz: number): ChipDescription {
  const commands = basics((name.includes('WF') ? 33 : 25) * MHz);
  return {
    version: 1,
    name,
    vendor: 'SST',
    size: mebibytes * MiB,
    pageSize: 1,
    id: [0xbf, 0x25, device],
    legacyId: device,
    maxHz: megahertz * MHz,
    // BP3 has no effect on parts of these sizes. The whole chip is protected at every power-up.
    registers: {
      SR: { bits: 'SRP0 AAI bp3 BP2 BP1 BP0 WEL WIP', initial: 0x1c, volatile: 'SRP0 bp3 BP2 BP1 BP0' },
    },
    commands: {
      ...commands,
      ...ERASES,
      ...LEGACY_ID,
      AB: LEGACY_ID['90'],
      '02': { ...commands['02'], name: 'byte program' },
      AD: { name: 'auto-increment word program', action: 'program-words', time: 'program' },
      '04': { ...commands['04'], bits: '!WEL !AAI' },
      '05': readRegister('status', 'SR'),
      '01': writeRegister('status', 'SR'),
      '50': { name: 'enable status write', action: 'enable-volatile-write' },
      '70': notModelled('show busy on SO'),
      '80': { name: 'stop showing busy on SO', action: 'nothing' },
    },
    times: {
      program: name.includes('WF') ? ['14us', '25us'] : ['7us', '10us'],
      erase4K: ['18ms', '30ms'],
      erase32K: ['18ms', '30ms'],
      erase64K: ['18ms', '30ms'],
      chipErase: ['35ms', '60ms'],
      writeStatus: [0, 0],
    },
    protection: { blockUnit: 64 * KiB },
    flashromName: name,
    sources: ['flashrom 1.3.0', "Xilinx's spips examples"],
    unconfirmed: [
      'times, clock limits and the protected ranges',
      'what a byte program does with more than one byte',
    ],
  };
}

export const SST: readonly ChipDescription[] = [
  sst25('SST25WF080', 0x05, 1, 75),
  sst25('SST25VF080B', 0x8e, 1, 50),
  sst25('SST25VF016B', 0x41, 2, 50),
  sst25('SST25VF032B', 0x4a, 4, 80),
];
