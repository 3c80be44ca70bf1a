import type { ChipDescription, ChipHooks } from '../description/types.js';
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
  notModelled,
  POWER_DOWN,
  QUAD_PROGRAM,
  readRegister,
  SECURITY_REGISTERS,
  SFDP,
  SOFTWARE_RESET,
  suspendAndResume,
  TABLE_SOURCES,
  wideReads,
  writeRegister,
} from './common.js';

/** By W6, W5 and W4 of the byte that 77 sets. W4 turns wrapping off. */
const WRAP = [8, 0, 16, 0, 32, 0, 64, 0];
const WIDE_READS = wideReads(8, 4, 6);

const FIRST_GENERATION: Commands = {
  ...basics(50 * MHz),
  ...WIDE_READS,
  ...ERASES,
  ...POWER_DOWN,
  ...LEGACY_ID,
  ...suspendAndResume('75', '7A'),
  '32': QUAD_PROGRAM,
  '05': readRegister('status 1', 'SR1'),
  '35': readRegister('status 2', 'SR2'),
  '01': writeRegister('status', 'SR1', 'SR2'),
  '4B': { name: 'read unique ID', action: 'read-unique-id', dummy: 8, only: 'spi' },
};

const COMMANDS: Commands = {
  ...FIRST_GENERATION,
  ...SFDP,
  ...SOFTWARE_RESET,
  ...SECURITY_REGISTERS,
  EB: { ...WIDE_READS.EB, wrap: WRAP },
  '77': {
    name: 'set burst with wrap',
    action: 'write-register',
    lanes: '1-4-4',
    addressBytes: 3,
    registers: ['BURST'],
    writeEnable: false,
  },
  '50': { name: 'volatile status write enable', action: 'enable-volatile-write' },
  '15': readRegister('status 3', 'SR3'),
  '31': writeRegister('status 2', 'SR2'),
  '11': writeRegister('status 3', 'SR3'),
  '36': { name: 'lock block', action: 'lock' },
  '39': { name: 'unlock block', action: 'unlock' },
  '3D': { name: 'read block lock', action: 'read-lock' },
  '7E': { name: 'lock all blocks', action: 'lock', addressBytes: 0 },
  '98': { name: 'unlock all blocks', action: 'unlock', addressBytes: 0 },
  '92': notModelled('dual I/O read ID'),
  '94': notModelled('quad I/O read ID'),
};

const QPI_DUMMY = [2, 4, 6, 8];

const WITH_QPI: Commands = {
  ...COMMANDS,
  '0B': { ...COMMANDS['0B'], qpiDummy: QPI_DUMMY },
  EB: { ...COMMANDS.EB, qpiDummy: QPI_DUMMY },
  '38': { name: 'enter QPI', action: 'set', bits: 'QPI', needs: 'QE' },
  FF: { name: 'exit QPI', action: 'set', bits: '!QPI', only: 'qpi' },
  C0: {
    name: 'set read parameters',
    action: 'write-register',
    registers: ['READ'],
    writeEnable: false,
    only: 'qpi',
  },
  E7: { ...WIDE_READS.EB, name: 'quad I/O word read', dummy: 4, wrap: WRAP, only: 'spi' },
  E3: { ...WIDE_READS.EB, name: 'quad I/O octal word read', dummy: 2, only: 'spi' },
};

function large(commands: Commands, twins: Readonly<Record<string, string>>): Commands {
  return {
    ...commands,
    ...FOUR_BYTE_MODE,
    ...EXTENDED_ADDRESS,
    ...fourByteTwins(commands, { ...FOUR_BYTE_READS, ...twins }),
  };
}

/** Every 4-byte address leaves its top byte in the extended address register, which outlasts E9. */
const BANK_FOLLOWS_ADDRESS: ChipHooks = {
  onCommand(chip, { address, addressBytes }): boolean {
    if (addressBytes === 4 && chip.bit('ADS')) chip.setBit('BA0', address >= 16 * MiB);
    return false;
  },
};

const TIMES = {
  program: ['0.7ms', '3ms'],
  erase4K: ['45ms', '400ms'],
  erase32K: ['120ms', '1.6s'],
  erase64K: ['150ms', '2s'],
  writeStatus: ['10ms', '15ms'],
  suspend: ['20us', '20us'],
  wake: ['3us', '3us'],
  reset: ['30us', '30us'],
};

const SR2 = { bits: 'SUS CMP lb3 lb2 lb1 - QE SRP1', oneTime: 'lb3 lb2 lb1' };
/** The JV parts with the ID EF 40 are those whose order code ends in Q. */
const SR2_QUAD = { ...SR2, initial: 0x02, readOnly: 'QE' };
const JV_DOUBTS = ['QE is set for good'];

const REGISTERS = {
  SR1: { bits: 'SRP0 SEC TB BP2 BP1 BP0 WEL WIP' },
  SR2,
  SR3: { bits: 'holdrst drv1 drv0 - - WPS - -', initial: 0x60 },
  BURST: { bits: '- WRAP2 WRAP1 WRAP0 - - - -', kind: 'volatile', initial: 0x10 },
} as const;

const LARGE_REGISTERS = {
  SR1: { bits: 'SRP0 TB BP3 BP2 BP1 BP0 WEL WIP' },
  SR3: { bits: 'holdrst drv1 drv0 - - WPS ADP ADS', initial: 0x60, readOnly: 'ADS' },
  EAR: { bits: '- - - - - - - BA0', kind: 'volatile' },
} as const;

const READ = { bits: '- - QDC1 QDC0 - - - -', kind: 'volatile' } as const;

type PartFields = Pick<ChipDescription, 'name' | 'size' | 'commands' | 'registers'> &
  Partial<ChipDescription>;

function w25q(blockUnit: number, chipErase: readonly string[], own: PartFields): ChipDescription {
  const capacity = Math.log2(own.size);
  return {
    version: 1,
    vendor: 'Winbond',
    pageSize: 256,
    id: [0xef, 0x40, capacity],
    legacyId: capacity - 1,
    maxHz: 104 * MHz,
    protection: { blockUnit, lockSize: 64 * KiB, edgeLockSize: 4 * KiB, lockedAtReset: true },
    otp: [1, 2, 3].map((number) => ({ address: number * 0x1000, size: 256, lockBit: `lb${number}` })),
    continuousRead: 'bits-5-4',
    sources: TABLE_SOURCES,
    ...own,
    times: { ...TIMES, chipErase, ...own.times },
    unconfirmed: ['times and clock limits', ...(own.unconfirmed ?? [])],
  };
}

const LARGE_DOUBTS = ['the place of ADS', 'each 4-byte address overwrites the extended address register'];

export const WINBOND: readonly ChipDescription[] = [
  w25q(64 * KiB, ['5s', '25s'], {
    name: 'W25Q16JV',
    aliases: ['W25Q16'],
    size: 2 * MiB,
    maxHz: 133 * MHz,
    commands: COMMANDS,
    registers: { ...REGISTERS, SR2: SR2_QUAD },
    times: { program: ['0.4ms', '3ms'] },
    flashromName: 'W25Q16.V',
    sources: [...TABLE_SOURCES, 'akaeba/spi_flash_model'],
    unconfirmed: JV_DOUBTS,
  }),
  w25q(128 * KiB, ['15s', '30s'], {
    name: 'W25Q64BV',
    aliases: ['W25Q64'],
    size: 8 * MiB,
    maxHz: 80 * MHz,
    commands: {
      ...FIRST_GENERATION,
      A3: { name: 'high performance mode', action: 'nothing', addressBytes: 3 },
    },
    registers: { SR1: REGISTERS.SR1, SR2: { bits: '- - - - - - QE SRP1' } },
    protection: { blockUnit: 128 * KiB },
    otp: [],
    continuousRead: 'nibble-a',
    flashromName: 'W25Q64BV/W25Q64CV/W25Q64FV',
    sources: [...TABLE_SOURCES, "Xilinx's spi examples"],
    unconfirmed: ['the mode bits of continuous read'],
  }),
  w25q(256 * KiB, ['40s', '200s'], {
    name: 'W25Q128FV',
    size: 16 * MiB,
    commands: WITH_QPI,
    registers: { ...REGISTERS, READ },
    flashromName: 'W25Q128.V',
    unconfirmed: ['the ID in QPI mode'],
  }),
  w25q(256 * KiB, ['40s', '200s'], {
    name: 'W25Q128JV',
    aliases: ['W25Q128'],
    size: 16 * MiB,
    maxHz: 133 * MHz,
    commands: COMMANDS,
    registers: { ...REGISTERS, SR2: SR2_QUAD },
    flashromName: 'W25Q128.V',
    unconfirmed: JV_DOUBTS,
  }),
  w25q(64 * KiB, ['80s', '400s'], {
    name: 'W25Q256FV',
    size: 32 * MiB,
    commands: large(WITH_QPI, {}),
    registers: { ...REGISTERS, ...LARGE_REGISTERS, READ },
    hooks: BANK_FOLLOWS_ADDRESS,
    flashromName: 'W25Q256FV',
    unconfirmed: [...LARGE_DOUBTS, 'the ID in QPI mode'],
  }),
  w25q(64 * KiB, ['80s', '400s'], {
    name: 'W25Q256JV',
    aliases: ['W25Q256'],
    size: 32 * MiB,
    maxHz: 133 * MHz,
    commands: large(COMMANDS, { '12': '02', '34': '32', '21': '20', DC: 'D8' }),
    registers: { ...REGISTERS, ...LARGE_REGISTERS, SR2: SR2_QUAD },
    hooks: BANK_FOLLOWS_ADDRESS,
    flashromName: 'W25Q256JV_Q',
    unconfirmed: [...LARGE_DOUBTS, ...JV_DOUBTS],
  }),
];
