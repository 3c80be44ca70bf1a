import type { ChipDescription, ChipHooks } from '../description/types.js';
import {
  basics,
  type Commands,
  ERASES,
  erase,
  FOUR_BYTE_READS,
  fourByteTwins,
  KiB,
  LEGACY_ID,
  MHz,
  MiB,
  notModelled,
  POWER_DOWN,
  QUAD_PROGRAM,
  readRegister,
  suspendAndResume,
  TABLE_SOURCES,
  wideReads,
  writeRegister,
} from './common.js';

/** By the latency code. */
const FAST_DUMMY = [8, 8, 8, 0];
const BASICS = basics(50 * MHz);
const WIDE_READS = Object.entries(wideReads(FAST_DUMMY, [4, 5, 6, 4], [6, 6, 7, 3]));

const COMMANDS: Commands = {
  ...BASICS,
  ...Object.fromEntries(WIDE_READS.map(([opcode, read]) => [opcode, { ...read, maxHz: 104 * MHz }])),
  ...LEGACY_ID,
  ...suspendAndResume('75', '7A'),
  ...suspendAndResume('85', '8A'),
  '0B': { ...BASICS['0B'], dummy: FAST_DUMMY },
  '32': { ...QUAD_PROGRAM, maxHz: 80 * MHz },
  '38': { ...QUAD_PROGRAM, maxHz: 80 * MHz },
  '60': ERASES['60'],
  '04': { ...BASICS['04'], whileBusy: true },
  AB: { ...POWER_DOWN.AB, name: 'read electronic signature' },
  '05': readRegister('status 1', 'SR1'),
  '07': readRegister('status 2', 'SR2'),
  '35': readRegister('configuration', 'CR1'),
  '01': writeRegister('registers', 'SR1', 'CR1'),
  '30': { name: 'clear status', action: 'set', bits: '!PFAIL !EFAIL', whileBusy: true },
  '16': readRegister('bank register', 'BAR'),
  '17': { name: 'write bank register', action: 'write-register', registers: ['BAR'], writeEnable: false },
  B9: { name: 'bank register access', action: 'nothing', whileBusy: false },
  F0: { name: 'reset', action: 'reset', time: 'reset' },
  '4B': { name: 'read OTP', action: 'read', otp: true, addressBytes: 3, dummy: 8 },
  '42': { name: 'program OTP', action: 'program', otp: true, addressBytes: 3, time: 'program' },
  ...Object.fromEntries(
    ['0D', '0E', 'BD', 'BE', 'ED', 'EE'].map((opcode) => [opcode, notModelled('DDR read')]),
  ),
  ...Object.fromEntries(['14', '15'].map((opcode) => [opcode, notModelled('AutoBoot register access')])),
  ...Object.fromEntries(
    ['2B', '2F', 'A6', 'A7', 'E0', 'E1', 'E2', 'E3', 'E4', 'E7', 'E8', 'E9'].map((opcode) => [
      opcode,
      notModelled('advanced sector protection command'),
    ]),
  ),
};

/** After B9, a register write sets the bank, and needs no write enable. */
const BANK_ACCESS: ChipHooks = {
  onCommand(chip, { opcode, previousOpcode, data }): boolean {
    if (opcode !== 0x01 || previousOpcode !== 0xb9 || data.length === 0) return false;
    chip.setBit('BA0', (data[0] & 1) === 1);
    return true;
  },
};

const SMALL_SECTORS: Commands = { '20': { ...erase(4), within: 128 * KiB }, D8: erase(64) };

function s25fl(megabits: 128 | 256, sectorKiB: 64 | 256): ChipDescription {
  const uniform = sectorKiB === 256;
  const stem = `S25FL${megabits}S`;
  const size = (megabits / 8) * MiB;
  const commands = { ...COMMANDS, ...(uniform ? { D8: erase(256) } : SMALL_SECTORS) };
  const twins = { ...FOUR_BYTE_READS, '12': '02', '34': '32', DC: 'D8', ...(!uniform && { '21': '20' }) };
  return {
    version: 1,
    name: uniform ? `${stem}-256K` : stem,
    aliases: uniform ? [] : [`${stem}-64K`],
    vendor: 'Spansion',
    size,
    pageSize: uniform ? 512 : 256,
    id: [0x01, ...(megabits === 128 ? [0x20, 0x18] : [0x02, 0x19]), 0x4d, uniform ? 0 : 1, 0x80],
    legacyId: Math.log2(size) - 1,
    maxHz: 133 * MHz,
    registers: {
      SR1: { bits: 'SRP0 PFAIL EFAIL BP2 BP1 BP0 WEL WIP' },
      SR2: { bits: '- - - - - - ESUS PSUS', kind: 'volatile' },
      CR1: { bits: 'DC1 DC0 TB - bpnv TBPARM QE FREEZE', volatile: 'FREEZE', oneTime: 'TB bpnv TBPARM' },
      BAR: { bits: `ADS - - - - - - ${megabits > 128 ? 'BA0' : '-'}`, kind: 'volatile' },
    },
    commands: { ...commands, ...fourByteTwins(commands, twins) },
    times: {
      program: [uniform ? '0.34ms' : '0.25ms', '0.75ms'],
      erase4K: ['130ms', '650ms'],
      erase64K: ['130ms', '650ms'],
      erase256K: ['520ms', '2.6s'],
      chipErase: megabits === 128 ? ['33s', '165s'] : ['66s', '330s'],
      writeStatus: ['140ms', '500ms'],
      suspend: ['40us', '45us'],
      reset: ['35us', '35us'],
      wake: [0, 0],
    },
    protection: { blockUnit: size / 64 },
    // Each region of 32 bytes has a lock bit in the bytes from 0x10. The first 16 bytes are a random number.
    otp: [
      { address: 0, size: 16, programmable: 'factory' },
      { address: 16, size: 16, lockCell: 0x80 },
      ...Array.from({ length: 31 }, (_, index) => ({
        address: 32 * (index + 1),
        size: 32,
        lockCell: 0x81 + index,
      })),
    ],
    continuousRead: 'nibble-a',
    failures: 'hold-busy',
    hooks: BANK_ACCESS,
    ...((megabits === 128 || !uniform) && { flashromName: `${stem}......${uniform ? 1 : 0}` }),
    sources: [...TABLE_SOURCES, "Free Model Foundry's S25FL128S model", "Xilinx's FSBL"],
    unconfirmed: [
      'typical times, and the write-enable latch after a refused write',
      "a failure holds the chip busy until 30, which Free Model Foundry's model does not do",
      'BPNV is stored, and the BP bits stay non-volatile',
    ],
  };
}

export const SPANSION: readonly ChipDescription[] = [
  s25fl(128, 64),
  s25fl(128, 256),
  s25fl(256, 64),
  s25fl(256, 256),
];
