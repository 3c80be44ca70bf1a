import type { CommandDescription } from '../description/types.js';

/** Commands that many vendors share, for descriptions to pick from. Keys of `times` are named as here. */
export type Commands = Readonly<Record<string, CommandDescription>>;

export const KiB = 1024;
export const MiB: number = 1024 * KiB;
export const MHz = 1e6;

export const WRITE_LATCH: Commands = {
  '06': { name: 'write enable', action: 'set', bits: 'WEL' },
  '04': { name: 'write disable', action: 'set', bits: '!WEL' },
};

/** What every NOR chip has. `readHz` is the limit of the read without dummy clocks. */
export function basics(readHz: number): Commands {
  return {
    ...WRITE_LATCH,
    '03': { name: 'read', action: 'read', maxHz: readHz, only: 'spi' },
    '0B': { name: 'fast read', action: 'read', dummy: 8 },
    '02': { name: 'page program', action: 'program', time: 'program' },
    '9F': { name: 'read ID', action: 'read-id' },
    C7: { name: 'chip erase', action: 'erase', time: 'chipErase' },
  };
}

export function readRegister(name: string, ...registers: string[]): CommandDescription {
  return { name: `read ${name}`, action: 'read-register', registers };
}

export function writeRegister(name: string, ...registers: string[]): CommandDescription {
  return { name: `write ${name}`, action: 'write-register', registers, time: 'writeStatus' };
}

export function erase(kibibytes: number): CommandDescription {
  return {
    name: `erase ${kibibytes} KiB`,
    action: 'erase',
    size: kibibytes * KiB,
    time: `erase${kibibytes}K`,
  };
}

export function notModelled(name: string): CommandDescription {
  return { name, action: 'not-modelled' };
}

export const ERASES: Commands = {
  '20': erase(4),
  '52': erase(32),
  D8: erase(64),
  '60': { name: 'chip erase', action: 'erase', time: 'chipErase' },
};

export const POWER_DOWN: Commands = {
  B9: { name: 'deep power-down', action: 'set', bits: 'DPD' },
  AB: { name: 'release from power-down', action: 'wake', dummy: 24, qpiDummy: 6, time: 'wake' },
};

export const LEGACY_ID: Commands = {
  '90': { name: 'read manufacturer and device ID', action: 'read-legacy-id' },
};

export const SFDP: Commands = { '5A': { name: 'read SFDP', action: 'read-sfdp', dummy: 8 } };

export const SOFTWARE_RESET: Commands = {
  '66': { name: 'reset enable', action: 'enable-reset' },
  '99': { name: 'reset', action: 'reset', time: 'reset' },
};

export function suspendAndResume(suspend: string, resume: string): Commands {
  return {
    [suspend]: { name: 'suspend', action: 'suspend', time: 'suspend' },
    [resume]: { name: 'resume', action: 'resume' },
  };
}

type Clocks = number | readonly number[];

/** The dual and quad reads, given the dummy clocks of the output reads, of 1-2-2 and of 1-4-4. */
export function wideReads(output: Clocks, dualIo: Clocks, quadIo: Clocks): Commands {
  return {
    '3B': { name: 'dual output read', action: 'read', lanes: '1-1-2', dummy: output, only: 'spi' },
    '6B': { name: 'quad output read', action: 'read', lanes: '1-1-4', dummy: output, only: 'spi' },
    BB: { name: 'dual I/O read', action: 'read', lanes: '1-2-2', dummy: dualIo, modeBits: true, only: 'spi' },
    EB: { name: 'quad I/O read', action: 'read', lanes: '1-4-4', dummy: quadIo, modeBits: true },
  };
}

export const QUAD_PROGRAM: CommandDescription = {
  name: 'quad page program',
  action: 'program',
  lanes: '1-1-4',
  time: 'program',
  only: 'spi',
};

export const SECURITY_REGISTERS: Commands = {
  '44': { name: 'erase security register', action: 'erase', otp: true, size: 256, time: 'erase4K' },
  '42': { name: 'program security register', action: 'program', otp: true, time: 'program' },
  '48': { name: 'read security register', action: 'read', otp: true, dummy: 8 },
};

export const OTP_MODE: Commands = {
  B1: { name: 'enter secured OTP', action: 'set', bits: 'OTP' },
  C1: { name: 'exit secured OTP', action: 'set', bits: '!OTP' },
};

/** The twins of commands that always take a 4-byte address, as `{ twin: original }`. */
export function fourByteTwins(commands: Commands, twins: Readonly<Record<string, string>>): Commands {
  return Object.fromEntries(
    Object.entries(twins).map(([twin, original]) => [
      twin,
      { ...commands[original], name: `4-byte ${commands[original].name}`, addressBytes: 4 },
    ]),
  );
}

export const FOUR_BYTE_READS = {
  '13': '03',
  '0C': '0B',
  '3C': '3B',
  '6C': '6B',
  BC: 'BB',
  EC: 'EB',
} as const;

export const FOUR_BYTE_MODE: Commands = {
  B7: { name: 'enter 4-byte mode', action: 'set', bits: 'ADS' },
  E9: { name: 'exit 4-byte mode', action: 'set', bits: '!ADS' },
};

export const EXTENDED_ADDRESS: Commands = {
  C8: readRegister('extended address', 'EAR'),
  C5: { name: 'write extended address', action: 'write-register', registers: ['EAR'] },
};

export const TABLE_SOURCES: readonly string[] = [
  'flashrom 1.3.0',
  'the part tables of QEMU, U-Boot and ufprog',
];
