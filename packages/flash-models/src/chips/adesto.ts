import type { ChipDescription } from '../description/types.js';
import {
  basics,
  type Commands,
  ERASES,
  KiB,
  LEGACY_ID,
  MHz,
  MiB,
  OTP_MODE,
  POWER_DOWN,
  readRegister,
  SECURITY_REGISTERS,
  SFDP,
  SOFTWARE_RESET,
  suspendAndResume,
  TABLE_SOURCES,
  wideReads,
  writeRegister,
} from './common.js';

const COMMANDS: Commands = {
  ...basics(50 * MHz),
  ...wideReads(8, 4, 6),
  ...ERASES,
  ...POWER_DOWN,
  ...LEGACY_ID,
  '05': readRegister('status 1', 'SR1'),
  '35': readRegister('status 2', 'SR2'),
  '01': writeRegister('status', 'SR1', 'SR2'),
  '50': { name: 'volatile status write enable', action: 'enable-volatile-write' },
};

const SR1 = { bits: 'SRP0 SEC TB BP2 BP1 BP0 WEL WIP' };
const COMMON = { version: 1, vendor: 'Adesto', pageSize: 256, maxHz: 104 * MHz } as const;
const SOURCES = [...TABLE_SOURCES, "Adesto's standardflash driver"];
const DOUBTS = ['maximum times, clock limits and dummy clocks', 'the place of the suspend bit'];
const SHORT_TIMES = { suspend: ['30us', '30us'], wake: ['3us', '5us'], reset: ['30us', '30us'] };

function at25sf(name: string, device: number, chipErase: readonly string[]): ChipDescription {
  const size = 2 ** (device - 0x84) * 512 * KiB;
  const suspends = size > MiB;
  return {
    ...COMMON,
    name,
    size,
    id: [0x1f, device, 0x01],
    legacyId: Math.log2(size) - 1,
    registers: {
      SR1,
      SR2: { bits: `${suspends ? 'SUS' : '-'} CMP lb3 lb2 lb1 - QE SRP1`, oneTime: 'lb3 lb2 lb1' },
    },
    commands: { ...COMMANDS, ...SECURITY_REGISTERS, ...(suspends && suspendAndResume('75', '7A')) },
    times: {
      ...SHORT_TIMES,
      program: ['0.7ms', '3ms'],
      erase4K: ['70ms', '300ms'],
      erase32K: ['300ms', '1.3s'],
      erase64K: ['600ms', '3s'],
      chipErase,
      writeStatus: ['5ms', '15ms'],
    },
    protection: { blockUnit: 64 * KiB },
    otp: [1, 2, 3].map((number) => ({ address: number * 0x100, size: 256, lockBit: `lb${number}` })),
    continuousRead: 'bits-5-4',
    ignoresExtraBytes: true,
    refusalClearsLatch: true,
    flashromName: name,
    sources: SOURCES,
    unconfirmed: DOUBTS,
  };
}

const QPI_DUMMY = [4, 4, 6, 8];

const SL_COMMANDS: Commands = {
  ...COMMANDS,
  ...SFDP,
  ...SOFTWARE_RESET,
  ...OTP_MODE,
  ...suspendAndResume('75', '7A'),
  '0B': { ...COMMANDS['0B'], qpiDummy: QPI_DUMMY },
  EB: { ...COMMANDS.EB, qpiDummy: QPI_DUMMY },
  '31': writeRegister('status 2', 'SR2'),
  '33': { name: 'quad page program', action: 'program', lanes: '1-4-4', time: 'program' },
  '38': { name: 'enter QPI', action: 'set', bits: 'QPI', needs: 'QE' },
  FF: { name: 'exit QPI', action: 'set', bits: '!QPI', only: 'qpi' },
  C0: {
    name: 'set read parameters',
    action: 'write-register',
    registers: ['READ'],
    writeEnable: false,
    only: 'qpi',
  },
  '2B': readRegister('security register', 'SCUR'),
  '2F': { name: 'lock secured OTP', action: 'set', bits: 'ldso', time: 'writeStatus' },
};

/** A QL part is the SL part shipped with quad enabled. */
function at25sl(name: string, type: number, capacity: number, chipErase: readonly string[]): ChipDescription {
  const size = 2 ** capacity;
  const protects = size > 4 * MiB;
  const quad = name.startsWith('AT25QL');
  return {
    ...COMMON,
    name,
    size,
    id: [0x1f, type, capacity],
    legacyId: capacity - 1,
    registers: {
      SR1: protects ? SR1 : { bits: 'SRP0 - - - - - WEL WIP' },
      SR2: { bits: `SUS ${protects ? 'CMP' : '-'} - - - - QE SRP1`, initial: quad ? 0x02 : 0 },
      READ: { bits: '- - QDC1 QDC0 - - - -', kind: 'volatile' },
      SCUR: { bits: '- - - - - - ldso -', oneTime: 'ldso' },
    },
    commands: SL_COMMANDS,
    times: {
      ...SHORT_TIMES,
      program: ['0.7ms', '5ms'],
      erase4K: ['60ms', '400ms'],
      erase32K: ['200ms', '1.5s'],
      erase64K: ['400ms', '2.5s'],
      chipErase,
      writeStatus: ['5ms', '15ms'],
    },
    protection: protects ? { blockUnit: size / 64 } : {},
    // The first 16 bytes are the serial number.
    otp: [
      { address: 0, size: 16, programmable: 'factory' },
      { address: 16, size: 496, lockBit: 'ldso' },
    ],
    continuousRead: 'nibble-a',
    ...(capacity === 0x18 && { flashromName: 'AT25SL128A' }),
    sources: SOURCES,
    unconfirmed: [...DOUBTS, 'the mode bits of continuous read', ...(quad ? ['QE is set as shipped'] : [])],
  };
}

export const ADESTO: readonly ChipDescription[] = [
  at25sf('AT25SF041', 0x84, ['4s', '10s']),
  at25sf('AT25SF081', 0x85, ['12s', '20s']),
  at25sf('AT25SF161', 0x86, ['15s', '25s']),
  at25sf('AT25SF321', 0x87, ['25s', '60s']),
  at25sl('AT25SF641', 0x32, 0x17, ['80s', '150s']),
  ...['SL', 'QL'].flatMap((series) => [
    at25sl(`AT25${series}321`, 0x42, 0x16, ['20s', '80s']),
    at25sl(`AT25${series}641`, 0x43, 0x17, ['60s', '150s']),
    at25sl(`AT25${series}128A`, 0x42, 0x18, ['60s', '300s']),
  ]),
];
