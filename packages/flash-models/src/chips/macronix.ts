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
  notModelled,
  OTP_MODE,
  POWER_DOWN,
  readRegister,
  SFDP,
  SOFTWARE_RESET,
  suspendAndResume,
  TABLE_SOURCES,
  wideReads,
  writeRegister,
} from './common.js';

/** By the DC bits of the configuration register. */
const FAST_DUMMY = [8, 6, 8, 10];
const BASICS = basics(50 * MHz);
const WIDE_READS = wideReads(FAST_DUMMY, [4, 6, 8, 10], [6, 4, 8, 10]);

const COMMANDS: Commands = {
  ...BASICS,
  ...WIDE_READS,
  ...ERASES,
  ...POWER_DOWN,
  ...LEGACY_ID,
  ...SFDP,
  ...SOFTWARE_RESET,
  ...OTP_MODE,
  ...suspendAndResume('B0', '30'),
  '0B': { ...BASICS['0B'], dummy: FAST_DUMMY, only: 'spi' },
  BB: { ...WIDE_READS.BB, modeBits: false },
  '38': { name: 'quad page program', action: 'program', lanes: '1-4-4', time: 'program', only: 'spi' },
  '9F': { ...BASICS['9F'], only: 'spi' },
  AF: { name: 'QPI read ID', action: 'read-id', only: 'qpi' },
  '05': readRegister('status', 'SR'),
  '15': readRegister('configuration', 'CR'),
  '01': writeRegister('status', 'SR', 'CR'),
  '2B': readRegister('security register', 'SCUR'),
  '2F': { name: 'lock secured OTP', action: 'set', bits: 'ldso', writeEnable: true, time: 'program' },
  '35': { name: 'enter QPI', action: 'set', bits: 'QPI' },
  F5: { name: 'exit QPI', action: 'set', bits: '!QPI', only: 'qpi' },
  '00': { name: 'no operation', action: 'nothing' },
  C0: notModelled('set burst length'),
  ...Object.fromEntries(
    ['16', '17', '18'].map((opcode) => [opcode, notModelled('fast boot register access')]),
  ),
  ...Object.fromEntries(
    ['68', '7E', '98', '2C', '2D', 'E0', 'E1', 'E2', 'E3', 'E4'].map((opcode) => [
      opcode,
      notModelled('advanced sector protection command'),
    ]),
  ),
};

const LARGE_COMMANDS: Commands = {
  ...COMMANDS,
  ...FOUR_BYTE_MODE,
  ...EXTENDED_ADDRESS,
  ...fourByteTwins(COMMANDS, {
    ...FOUR_BYTE_READS,
    '12': '02',
    '3E': '38',
    '21': '20',
    '5C': '52',
    DC: 'D8',
  }),
};

function mx25l(
  name: string,
  aliases: readonly string[],
  mebibytes: number,
  flashromName: string,
): ChipDescription {
  const large = mebibytes > 16;
  const capacity = Math.log2(mebibytes * MiB);
  return {
    version: 1,
    name,
    aliases,
    vendor: 'Macronix',
    size: mebibytes * MiB,
    pageSize: 256,
    id: [0xc2, 0x20, capacity],
    legacyId: capacity - 1,
    maxHz: 133 * MHz,
    registers: {
      SR: { bits: 'SRP0 QE BP3 BP2 BP1 BP0 WEL WIP' },
      CR: {
        bits: `DC1 DC0 ${large ? 'ADS' : '-'} - TB ods2 ods1 ods0`,
        initial: 0x07,
        volatile: 'DC1 DC0 ods2 ods1 ods0',
        oneTime: 'TB',
        readOnly: large ? 'ADS' : '',
      },
      SCUR: { bits: '- EFAIL PFAIL - ESUS PSUS ldso -', oneTime: 'ldso' },
      ...(large && { EAR: { bits: '- - - - - - - BA0', kind: 'volatile' } }),
    },
    commands: large ? LARGE_COMMANDS : COMMANDS,
    times: {
      program: ['0.5ms', '1.5ms'],
      erase4K: ['30ms', '120ms'],
      erase32K: ['150ms', '650ms'],
      erase64K: ['280ms', '650ms'],
      chipErase: large ? ['110s', '150s'] : ['50s', '80s'],
      writeStatus: ['40ms', '40ms'],
      suspend: ['20us', '20us'],
      wake: ['30us', '30us'],
      reset: ['40us', '40us'],
    },
    protection: { blockUnit: 64 * KiB },
    otp: [{ address: 0, size: 512, lockBit: 'ldso' }],
    continuousRead: 'complement',
    refusalClearsLatch: true,
    flashromName,
    sources: [...TABLE_SOURCES, "Xilinx's FSBL"],
    unconfirmed: ['times, and clock limits by command', 'the opcodes of suspend and resume'],
  };
}

export const MACRONIX: readonly ChipDescription[] = [
  mx25l('MX25L12835F', ['MX25L128'], 16, 'MX25L12833F/MX25L12835F/MX25L12845E/MX25L12865E/MX25L12873F'),
  mx25l('MX25L25635F', ['MX25L256', 'MX25L25645G'], 32, 'MX25L25635F/MX25L25645G'),
];
