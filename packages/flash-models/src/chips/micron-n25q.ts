import type { ChipDescription, CommandDescription } from '../description/types.js';
import {
  basics,
  type Commands,
  EXTENDED_ADDRESS,
  erase,
  FOUR_BYTE_MODE,
  FOUR_BYTE_READS,
  fourByteTwins,
  KiB,
  MHz,
  MiB,
  POWER_DOWN,
  readRegister,
  SOFTWARE_RESET,
  suspendAndResume,
  TABLE_SOURCES,
  writeRegister,
} from './common.js';

/** The configuration register gives the dummy clocks outright; 0 and 15 mean the command's own. */
function clocks(own: number): number[] {
  return Array.from({ length: 16 }, (_, setting) => (setting % 15 === 0 ? own : setting));
}

const WRAP = [16, 32, 64, 0];

function fastRead(name: string, lanes: CommandDescription['lanes'], dummy: number): CommandDescription {
  return {
    name,
    action: 'read',
    lanes,
    dummy: clocks(dummy),
    qpiDummy: clocks(10),
    modeBits: true,
    wrap: WRAP,
  };
}

function program(name: string, lanes: CommandDescription['lanes']): CommandDescription {
  return { name, action: 'program', lanes, time: 'program' };
}

const { C7: BULK_ERASE, ...BASICS } = basics(54 * MHz);

const COMMANDS: Commands = {
  ...BASICS,
  ...SOFTWARE_RESET,
  ...suspendAndResume('75', '7A'),
  '03': { ...BASICS['03'], wrap: WRAP },
  '0B': fastRead('fast read', '1-1-1', 8),
  '3B': { ...fastRead('dual output read', '1-1-2', 8), only: 'spi' },
  BB: { ...fastRead('dual I/O read', '1-2-2', 8), only: 'spi' },
  '6B': fastRead('quad output read', '1-1-4', 8),
  EB: fastRead('quad I/O read', '1-4-4', 10),
  A2: program('dual page program', '1-1-2'),
  D2: program('dual I/O page program', '1-2-2'),
  '32': program('quad page program', '1-1-4'),
  '20': erase(4),
  D8: erase(64),
  '9F': { ...BASICS['9F'], only: 'spi' },
  '9E': { ...BASICS['9F'], only: 'spi' },
  AF: { name: 'multiple I/O read ID', action: 'read-id' },
  '5A': { name: 'read SFDP', action: 'read-sfdp', dummy: 8, qpiDummy: 10 },
  '05': readRegister('status', 'SR'),
  '01': writeRegister('status', 'SR'),
  '70': readRegister('flag status', 'FSR'),
  '50': { name: 'clear flag status', action: 'set', bits: '!EFAIL !PFAIL !PROT' },
  B5: readRegister('non-volatile configuration', 'NVCR0', 'NVCR1'),
  B1: { ...writeRegister('non-volatile configuration', 'NVCR0', 'NVCR1'), time: 'writeConfiguration' },
  '85': readRegister('volatile configuration', 'VCR'),
  '81': { name: 'write volatile configuration', action: 'write-register', registers: ['VCR'] },
  '65': readRegister('enhanced volatile configuration', 'EVCR'),
  '61': { name: 'write enhanced volatile configuration', action: 'write-register', registers: ['EVCR'] },
  E8: { name: 'read lock register', action: 'read-lock' },
  E5: { name: 'write lock register', action: 'write-lock' },
  '4B': { name: 'read OTP', action: 'read', otp: true, dummy: clocks(8), qpiDummy: clocks(10) },
  '42': { name: 'program OTP', action: 'program', otp: true, time: 'program' },
};

const LARGE_COMMANDS: Commands = {
  ...EXTENDED_ADDRESS,
  ...fourByteTwins(COMMANDS, { ...FOUR_BYTE_READS, '12': '02', '34': '32', '21': '20', DC: 'D8' }),
  B7: { ...FOUR_BYTE_MODE.B7, writeEnable: true },
  E9: { ...FOUR_BYTE_MODE.E9, writeEnable: true },
};

const SIZES = {
  128: {
    capacity: 0x18,
    chipErase: ['170s', '250s'],
    commands: { C7: BULK_ERASE, '12': program('quad I/O page program', '1-4-4') },
  },
  256: { capacity: 0x19, chipErase: ['240s', '480s'], commands: { C7: BULK_ERASE, ...LARGE_COMMANDS } },
  512: {
    capacity: 0x20,
    chipErase: ['240s', '480s'],
    commands: {
      ...LARGE_COMMANDS,
      C4: { name: 'die erase', action: 'erase', size: 32 * MiB, time: 'chipErase' },
    },
  },
} as const;

function n25q(megabits: keyof typeof SIZES, volts: 3 | 1.8): ChipDescription {
  const { capacity, chipErase, commands } = SIZES[megabits];
  const large = megabits > 128;
  const low = volts === 1.8;
  const stem = `N25Q${megabits}`;
  return {
    version: 1,
    name: low ? `${stem}A11` : stem,
    aliases: low ? [] : [`${stem}A`, `${stem}A13`],
    vendor: 'Micron',
    size: (megabits / 8) * MiB,
    dieSize: Math.min(megabits / 8, 32) * MiB,
    pageSize: 256,
    id: [0x20, low ? 0xbb : 0xba, capacity, 0x10],
    maxHz: 108 * MHz,
    registers: {
      SR: { bits: 'SRP0 BP3 TB BP2 BP1 BP0 WEL WIP' },
      FSR: { bits: `!WIP ESUS EFAIL PFAIL - PSUS PROT ${large ? 'ADS' : '-'}`, kind: 'volatile' },
      NVCR0: {
        bits: `drive1 drive0 !- hold !QPI !DPI ${large ? '!BAP !ADS' : '!- !-'}`,
        kind: 'startup',
        initial: 0xff,
      },
      NVCR1: { bits: 'DC3 DC2 DC1 DC0 xip2 xip1 xip0 drive2', kind: 'startup', initial: 0xff },
      VCR: { bits: 'DC3 DC2 DC1 DC0 !XIP - WRAP1 WRAP0', kind: 'volatile', initial: 0xfb },
      EVCR: { bits: '!QPI !DPI - hold vpp drive2 drive1 drive0', kind: 'volatile', initial: 0xdf },
      ...(large && { EAR: { bits: `- - - - - - ${megabits > 256 ? 'BA1' : '-'} BA0`, kind: 'volatile' } }),
    },
    commands: { ...COMMANDS, ...commands, ...(low && POWER_DOWN) },
    times: {
      program: ['0.5ms', '5ms'],
      erase4K: ['250ms', '800ms'],
      erase64K: ['700ms', '3s'],
      chipErase,
      writeStatus: ['1.3ms', '8ms'],
      writeConfiguration: ['200ms', '3s'],
      suspend: ['15us', '30us'],
      reset: ['40ns', '40ns'],
      wake: ['30us', '30us'],
    },
    protection: { blockUnit: 64 * KiB, lockSize: 64 * KiB },
    otp: [{ address: 0, size: 65, lockCell: 64 * 8 }],
    continuousRead: 'xip-bit',
    failures: 'sticky',
    flashromName: `${stem}..${low ? 1 : 3}${megabits === 512 ? 'G' : 'E'}`,
    sources: [...TABLE_SOURCES, "Xilinx's qspips and spi examples"],
    unconfirmed: [
      'typical times, clock limits, and the ID after its third byte',
      'suspend, the lock registers and the OTP area',
      'the XIP bits of NVCR are stored, and the chip never powers up in XIP',
      ...(low ? [] : ['that the 3 V part lacks deep power-down']),
      ...(large ? ['only some order codes have 12, 21, 34 and DC'] : []),
      ...(megabits === 512 ? ['reads wrap within a die; polling the flag status is not enforced'] : []),
    ],
  };
}

export const MICRON_N25Q: readonly ChipDescription[] = ([128, 256, 512] as const).flatMap((megabits) => [
  n25q(megabits, 3),
  n25q(megabits, 1.8),
]);
