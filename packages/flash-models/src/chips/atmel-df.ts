import type { ChipDescription, ChipHooks } from '../description/types.js';
import {
  basics,
  type Commands,
  ERASES,
  KiB,
  MHz,
  MiB,
  POWER_DOWN,
  readRegister,
  suspendAndResume,
  TABLE_SOURCES,
  writeRegister,
} from './common.js';

const SR1 = { bits: 'SPRL - FAIL WPP SWP1 SWP0 WEL WIP', volatile: 'SPRL' };

const COMMANDS: Commands = {
  ...basics(33 * MHz),
  ...ERASES,
  ...POWER_DOWN,
  '05': readRegister('status', 'SR1'),
  '01': writeRegister('status', 'SR1'),
  '36': { name: 'protect sector', action: 'lock' },
  '39': { name: 'unprotect sector', action: 'unlock' },
  '3C': { name: 'read sector protection', action: 'read-lock' },
};

const AT26DF321: ChipDescription = {
  version: 1,
  name: 'AT26DF321',
  aliases: ['AT25DF321'],
  vendor: 'Atmel',
  size: 4 * MiB,
  pageSize: 256,
  id: [0x1f, 0x47, 0x00, 0x00],
  maxHz: 66 * MHz,
  registers: { SR1 },
  commands: COMMANDS,
  times: {
    program: ['1.5ms', '5ms'],
    erase4K: ['50ms', '200ms'],
    erase32K: ['350ms', '600ms'],
    erase64K: ['700ms', '1s'],
    chipErase: ['36s', '56s'],
    writeStatus: [0, 0],
    wake: ['3us', '3us'],
  },
  protection: { lockSize: 64 * KiB, lockedAtReset: true, globalLockMask: 0x3c, lockedReply: 0xff },
  ignoresExtraBytes: true,
  refusalClearsLatch: true,
  flashromName: 'AT25DF321',
  sources: [...TABLE_SOURCES, "lin_strong's AT26DF driver and its tests"],
  unconfirmed: [
    'times and clock limits',
    'that 36 and 39 need write enable, and that other global patterns do nothing',
  ],
};

/** Freezing the lockdown state also takes away the bit that enables it. */
const FROZEN_CLEARS_SLE: ChipHooks = {
  onCommand(chip): boolean {
    if (chip.bit('FROZEN')) chip.setBit('sle', false);
    return false;
  },
};

function at25df(
  name: string,
  mebibytes: number,
  id: readonly number[],
  chipErase: readonly string[],
): ChipDescription {
  return {
    ...AT26DF321,
    name,
    aliases: [],
    size: mebibytes * MiB,
    id,
    maxHz: 85 * MHz,
    registers: { SR1, SR2: { bits: '- - - rste sle PSUS ESUS WIP', kind: 'volatile' } },
    commands: {
      ...COMMANDS,
      ...suspendAndResume('B0', 'D0'),
      '03': { ...COMMANDS['03'], maxHz: 50 * MHz },
      '1B': { name: 'fastest read', action: 'read', dummy: 16, maxHz: 100 * MHz },
      '3B': { name: 'dual output read', action: 'read', lanes: '1-1-2', dummy: 8 },
      A2: { name: 'dual page program', action: 'program', lanes: '1-1-2', time: 'program' },
      '05': readRegister('status', 'SR1', 'SR2'),
      '31': writeRegister('status 2', 'SR2'),
      '33': {
        name: 'lock down sector',
        action: 'lock-down',
        needs: 'sle',
        confirm: [0xd0],
        time: 'lockdown',
      },
      '34': {
        name: 'freeze lockdown',
        action: 'freeze-lockdown',
        needs: 'sle',
        confirm: [0x55, 0xaa, 0x40, 0xd0],
        time: 'lockdown',
      },
      '35': { name: 'read sector lockdown', action: 'read-lockdown' },
      '9B': { name: 'program OTP', action: 'program', otp: true, time: 'lockdown' },
      '77': { name: 'read OTP', action: 'read', otp: true, dummy: 16 },
      F0: { name: 'reset', action: 'reset', needs: 'rste', confirm: [0xd0], time: 'reset' },
    },
    times: {
      program: ['1ms', '3ms'],
      erase4K: ['50ms', '200ms'],
      erase32K: ['250ms', '600ms'],
      erase64K: ['400ms', '950ms'],
      chipErase,
      writeStatus: [0, 0],
      lockdown: ['200us', '500us'],
      suspend: ['25us', '40us'],
      wake: ['30us', '30us'],
      reset: ['30us', '30us'],
    },
    otp: [
      { address: 0, size: 64, programmable: 'once' },
      { address: 64, size: 64, programmable: 'factory' },
    ],
    hooks: FROZEN_CLEARS_SLE,
    flashromName: name,
    sources: [...TABLE_SOURCES, "Adesto's standardflash driver"],
    unconfirmed: ['times and clock limits', 'the second status byte, and what F0 resets'],
  };
}

export const ATMEL_DF: readonly ChipDescription[] = [
  AT26DF321,
  at25df('AT25DF321A', 4, [0x1f, 0x47, 0x01, 0x00], ['25s', '40s']),
  {
    ...at25df('AT25DF641A', 8, [0x1f, 0x48, 0x00, 0x01, 0x00], ['70s', '150s']),
    flashromName: 'AT25DF641(A)',
  },
  at25df('AT25DL161', 2, [0x1f, 0x46, 0x03, 0x01, 0x00], ['16s', '28s']),
];
