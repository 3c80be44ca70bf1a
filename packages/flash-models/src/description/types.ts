import type { Time } from '@zynqsim/core-bus';

/** What a command does. docs/chip-descriptions.md explains each. */
export const ACTIONS = [
  'read',
  'program',
  'program-words',
  'erase',
  'set',
  'read-register',
  'write-register',
  'enable-volatile-write',
  'read-id',
  'read-legacy-id',
  'read-unique-id',
  'read-sfdp',
  'wake',
  'enable-reset',
  'reset',
  'suspend',
  'resume',
  'lock',
  'unlock',
  'write-lock',
  'read-lock',
  'lock-down',
  'freeze-lockdown',
  'read-lockdown',
  'page-read',
  'buffer-read',
  'buffer-write',
  'buffer-program',
  'buffer-load',
  'buffer-compare',
  'page-rewrite',
  'dataflash-configure',
  'read-protection',
  'nothing',
  'not-modelled',
] as const;

export type ActionName = (typeof ACTIONS)[number];

export const LANE_PATTERNS = ['1-1-1', '1-1-2', '1-2-2', '1-1-4', '1-4-4'] as const;

export interface CommandDescription {
  /** As traces and diagnostics show it. */
  readonly name: string;
  readonly action: ActionName;
  /** Lanes of opcode, address and data. `1-1-1` when left out. */
  readonly lanes?: (typeof LANE_PATTERNS)[number];
  /** Left out: none, or as many as the addressing mode says, whichever the action takes. */
  readonly addressBytes?: number;
  /** Clocks between address and data, mode clocks included. A list is indexed by the DC bits. */
  readonly dummy?: number | readonly number[];
  /** The same in QPI mode. A list is indexed by the QDC bits, or by DC on a chip without them. */
  readonly qpiDummy?: number | readonly number[];
  /** The first dummy clocks carry the mode bits that choose continuous read. */
  readonly modeBits?: boolean;
  /** Burst lengths at which a read wraps, indexed by the WRAP bits; 0 for none. */
  readonly wrap?: readonly number[];
  readonly only?: 'spi' | 'qpi';
  readonly maxHz?: number;
  /** The key in `times` of how long it keeps the chip busy, or asleep. */
  readonly time?: string;
  /** Whether it needs the write-enable latch, where the action's habit is wrong for this chip. */
  readonly writeEnable?: boolean;
  /** Whether a busy chip takes it, where the action's habit is wrong for this chip. */
  readonly whileBusy?: boolean;
  /** Bits that must be 1. */
  readonly needs?: string;
  /** Bytes that must follow the opcode and address. */
  readonly confirm?: readonly number[];
  /** `read`, `program`, `erase`: work on the one-time-programmable area. */
  readonly otp?: boolean;
  /** `erase`: the block's size; the whole chip when left out. `read-unique-id`: the ID's length. */
  readonly size?: number;
  /** `erase`: works only in this many bytes at the bottom of the chip, or at the top with TBPARM. */
  readonly within?: number;
  /** `erase`: the first block is two, split at this address. */
  readonly splitAt?: number;
  /** `read-register`, `write-register`: one register for each data byte, in order. */
  readonly registers?: readonly string[];
  /** `set`: the bits to set, and with `!` to clear. With a `time` the change is non-volatile. */
  readonly bits?: string;
  /** DataFlash: buffer 1 or 2. */
  readonly buffer?: number;
  /** `buffer-program`: erase the page first. */
  readonly erases?: boolean;
}

export interface RegisterDescription {
  /**
   * Eight names from bit 7 down. A name in capitals is one that the model acts on; one in lower case is
   * only stored; `-` reads 0; `!` inverts. A name used twice is one bit.
   */
  readonly bits: string;
  /**
   * `status` (the default) is non-volatile and guarded by the WP pin. `volatile` is neither. `startup`
   * shows and sets what its bits become at the next reset.
   */
  readonly kind?: 'status' | 'volatile' | 'startup';
  /** As shipped. */
  readonly initial?: number;
  readonly volatile?: string;
  readonly readOnly?: string;
  /** Bits that never go back to 0. */
  readonly oneTime?: string;
}

export interface ProtectionDescription {
  /** Bytes that BP = 1 protects. Each step up doubles them. */
  readonly blockUnit?: number;
  /** Bytes under each sector lock. On a chip with a WPS bit, that bit chooses between locks and BP. */
  readonly lockSize?: number;
  /** Bytes under each lock in the first and last sector, where they are finer. */
  readonly edgeLockSize?: number;
  readonly lockedAtReset?: boolean;
  /** The bits of a status write that, all 0 or all 1, unlock or lock every sector. */
  readonly globalLockMask?: number;
  /** What `read-lock` answers for a locked sector. 1 when left out. */
  readonly lockedReply?: number;
}

export interface OtpRegion {
  readonly address: number;
  readonly size: number;
  /** A register bit that locks the region when 1. */
  readonly lockBit?: string;
  /** A bit of the OTP area itself that locks the region when 0, as its byte's address times 8 plus its number. */
  readonly lockCell?: number;
  /** `once`: takes a single program. `factory`: holds a serial number and takes none. */
  readonly programmable?: 'once' | 'factory';
}

/** What a hook may do to its chip. */
export interface HookAccess {
  bit(name: string): boolean;
  setBit(name: string, value: boolean): void;
}

export interface HookedCommand {
  readonly opcode: number;
  /** -1 after a reset. */
  readonly previousOpcode: number;
  /** With the bank added. */
  readonly address: number;
  readonly addressBytes: number;
  /** The first bytes sent after the address. */
  readonly data: Uint8Array;
}

/** For quirks that no table holds. A JSON description has none of its own, but keeps those it extends. */
export interface ChipHooks {
  /** Called as select rises on a whole command, before its checks. Return true to replace its action. */
  onCommand?(chip: HookAccess, command: HookedCommand): boolean;
}

/** All that the model knows of a chip. Apart from `hooks` it is JSON. */
export interface ChipDescription {
  /** Of this format. */
  readonly version: 1;
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly vendor: string;
  /** An `eeprom` overwrites without an erase. A `dataflash` is addressed by page and written through buffers. */
  readonly kind?: 'nor' | 'eeprom' | 'dataflash';
  readonly size: number;
  readonly pageSize: number;
  /** Reads wrap within a die. */
  readonly dieSize?: number;
  /** Outside 4-byte mode. 3 when left out. */
  readonly addressBytes?: number;
  /** The reply to 9F. Empty for a chip that has no identity. */
  readonly id: readonly number[];
  /** The one-byte device ID of AB and 90. */
  readonly legacyId?: number;
  readonly maxHz: number;
  readonly registers: Readonly<Record<string, RegisterDescription>>;
  /** By opcode, as two hex digits. */
  readonly commands: Readonly<Record<string, CommandDescription>>;
  /** Typical and maximum, such as `['0.4ms', '3ms']`. */
  readonly times: Readonly<Record<string, readonly (string | Time)[]>>;
  readonly protection?: ProtectionDescription;
  readonly otp?: readonly OtpRegion[];
  /** The mode bits that keep the chip in continuous read: 5:4 = 10, Ax, complementary nibbles, or a 0 on DQ0. */
  readonly continuousRead?: 'bits-5-4' | 'nibble-a' | 'complement' | 'xip-bit';
  /** Failure flags last until the next operation (the default), until cleared, or until cleared with the chip busy. */
  readonly failures?: 'per-operation' | 'sticky' | 'hold-busy';
  /** Bytes past the end of a command are ignored, where most chips drop the command. */
  readonly ignoresExtraBytes?: boolean;
  /** A write that protection refuses clears the write-enable latch. */
  readonly refusalClearsLatch?: boolean;
  /** The name to give flashrom's `-c`, if it knows the chip. */
  readonly flashromName?: string;
  /** Where the facts came from. */
  readonly sources: readonly string[];
  /** Facts that no source confirmed. */
  readonly unconfirmed?: readonly string[];
  readonly hooks?: ChipHooks;
}

/** A description given as changes to a known chip. Commands, registers and times merge by key; null removes one. */
export interface ChipVariant extends Partial<Omit<ChipDescription, 'commands' | 'registers'>> {
  readonly version: 1;
  readonly name: string;
  readonly extends: string;
  readonly commands?: Readonly<Record<string, CommandDescription | null>>;
  readonly registers?: Readonly<Record<string, RegisterDescription | null>>;
}
