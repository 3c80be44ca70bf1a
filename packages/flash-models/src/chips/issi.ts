import type { ChipDescription } from '../description/types.js';
import {
  basics,
  type Commands,
  ERASES,
  EXTENDED_ADDRESS,
  FOUR_BYTE_MODE,
  FOUR_BYTE_READS,
  fourByteTwins,
  KiB,
  LEGACY_ID,
  MHz,
  MiB,
  POWER_DOWN,
  QUAD_PROGRAM,
  readRegister,
  SFDP,
  SOFTWARE_RESET,
  suspendAndResume,
  TABLE_SOURCES,
  wideReads,
  writeRegister,
} from './common.js';

const BASICS = basics(50 * MHz);
const SET_READ = {
  name: 'set read parameters',
  action: 'write-register',
  registers: ['READ'],
  writeEnable: false,
} as const;

const COMMANDS: Commands = {
  ...BASICS,
  ...ERASES,
  ...POWER_DOWN,
  ...LEGACY_ID,
  ...SFDP,
  ...SOFTWARE_RESET,
  ...suspendAndResume('75', '7A'),
  ...suspendAndResume('B0', '30'),
  D7: ERASES['20'],
  '32': QUAD_PROGRAM,
  '38': QUAD_PROGRAM,
  AF: { name: 'QPI read ID', action: 'read-id', only: 'qpi' },
  '05': readRegister('status', 'SR'),
  '01': writeRegister('status', 'SR'),
  '48': readRegister('function register', 'FR'),
  '42': writeRegister('function register', 'FR'),
  C0: SET_READ,
  '35': { name: 'enter QPI', action: 'set', bits: 'QPI' },
  F5: { name: 'exit QPI', action: 'set', bits: '!QPI', only: 'qpi' },
  '00': { name: 'no operation', action: 'nothing' },
  '4B': { name: 'read unique ID', action: 'read-unique-id', addressBytes: 3, dummy: 8, size: 16 },
  '62': { name: 'program information row', action: 'program', otp: true, time: 'program' },
  '64': { name: 'erase information row', action: 'erase', otp: true, size: 256, time: 'erase4K' },
  '68': { name: 'read information row', action: 'read', otp: true, dummy: 8 },
};

const SMALL_COMMANDS: Commands = {
  ...COMMANDS,
  ...wideReads(8, [4, 4, 8, 4], [6, 4, 8, 10]),
  '0B': { ...BASICS['0B'], qpiDummy: [6, 4, 8, 10] },
};

/** The IS25LP256 gives the dummy clocks outright; 0 means the command's own. */
function clocks(own: number): number[] {
  return Array.from({ length: 16 }, (_, setting) => setting || own);
}

const LARGE_READS: Commands = {
  ...COMMANDS,
  ...wideReads(clocks(8), clocks(4), clocks(6)),
  '0B': { ...BASICS['0B'], dummy: clocks(8), qpiDummy: clocks(6) },
};

const LARGE_COMMANDS: Commands = {
  ...LARGE_READS,
  ...fourByteTwins(LARGE_READS, {
    ...FOUR_BYTE_READS,
    '12': '02',
    '34': '32',
    '21': '20',
    '5C': '52',
    DC: 'D8',
  }),
  B7: FOUR_BYTE_MODE.B7,
  '29': FOUR_BYTE_MODE.E9,
  '16': readRegister('bank register', 'BAR'),
  C8: readRegister('bank register', 'BAR'),
  '17': { name: 'write bank register', action: 'write-register', registers: ['BAR'], writeEnable: false },
  C5: { ...EXTENDED_ADDRESS.C5, name: 'write bank register', registers: ['BAR'] },
  '18': writeRegister('non-volatile bank register', 'BARNV'),
  '61': readRegister('read parameters', 'READ'),
  '63': SET_READ,
};

function is25lp(name: string, capacity: number, chipErase: readonly string[]): ChipDescription {
  const large = 2 ** capacity > 16 * MiB;
  return {
    version: 1,
    name,
    vendor: 'ISSI',
    size: 2 ** capacity,
    pageSize: 256,
    id: [0x9d, 0x60, capacity],
    legacyId: capacity - 1,
    maxHz: 133 * MHz,
    registers: {
      SR: { bits: 'SRP0 QE BP3 BP2 BP1 BP0 WEL WIP' },
      FR: { bits: 'irl3 irl2 irl1 irl0 ESUS PSUS TB -', oneTime: 'irl3 irl2 irl1 irl0 TB' },
      READ: large
        ? { bits: 'holdrst DC3 DC2 DC1 DC0 wrap burst1 burst0', kind: 'volatile' }
        : { bits: 'ods2 ods1 ods0 DC1 DC0 wrap burst1 burst0', kind: 'volatile', initial: 0xe0 },
      ...(large && {
        BAR: { bits: 'ADS - - - - - - BA0', kind: 'volatile' },
        BARNV: { bits: 'ADS - - - - - - BA0', kind: 'startup' },
      }),
    },
    commands: large ? LARGE_COMMANDS : SMALL_COMMANDS,
    times: {
      program: ['0.2ms', '0.8ms'],
      erase4K: ['70ms', '300ms'],
      erase32K: ['100ms', '500ms'],
      erase64K: ['150ms', '1s'],
      chipErase,
      writeStatus: ['2ms', '15ms'],
      suspend: ['100us', '100us'],
      wake: ['3us', '3us'],
      reset: ['35us', '100us'],
    },
    protection: { blockUnit: 64 * KiB },
    otp: [0, 1, 2, 3].map((row) => ({ address: row * 0x1000, size: 256, lockBit: `irl${row}` })),
    continuousRead: 'nibble-a',
    flashromName: name,
    sources: [...TABLE_SOURCES, "Xilinx's qspips examples"],
    unconfirmed: [
      'times, clock limits by command, and the protected ranges',
      '35 enters QPI',
      'the burst wrap bits are stored, and reads do not wrap',
      ...(large ? ['29 leaves 4-byte mode'] : []),
    ],
  };
}

export const ISSI: readonly ChipDescription[] = [
  is25lp('IS25LP064', 0x17, ['16s', '45s']),
  is25lp('IS25LP128', 0x18, ['30s', '90s']),
  is25lp('IS25LP256', 0x19, ['70s', '180s']),
];
