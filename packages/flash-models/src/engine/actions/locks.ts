import { hex } from '@zynqsim/core-bus';
import type { Command } from '../../description/commands.js';
import { lockRange } from '../../description/ranges.js';
import { Bit } from '../../description/roles.js';
import type { Core } from '../core.js';
import { LOCK_HELD, LOCKED } from '../protection.js';
import { type Action, eachByte } from './action.js';

/** A command without an address changes every lock. */
function changeLock(core: Core, command: Command, value: number): void {
  const { protection, progress, bits, part } = core;
  const { address } = progress;
  if (bits[Bit.SPRL]) core.refuse(command, '', 'SPRL locks the sector protection registers');
  else if (protection.locks[protection.pieceOf(address)] & LOCK_HELD)
    core.refuse(command, ` at ${hex(address, 6)}`, 'the lock is held until a reset');
  else
    protection.setLocks(
      command.addressBytes ? lockRange(core.part, address) : { address, length: part.size },
      value,
    );
  bits[Bit.WEL] = 0;
}

export function lockDownSector(core: Core, command: Command, address: number): void {
  const { protection } = core;
  const sector = lockRange(core.part, address);
  const first = protection.pieceOf(sector.address);
  const pieces = protection.pieceOf(sector.address + sector.length) - first;
  core.activity.operate(command, 'program', 'lockdown', first, new Uint8Array(pieces));
}

export const lock: Action = { finish: (core, command) => changeLock(core, command, LOCKED) };

export const unlock: Action = { finish: (core, command) => changeLock(core, command, 0) };

export const writeLock: Action = {
  takes: () => [1, 1],
  finish: (core, command) => changeLock(core, command, core.input[0] & (LOCKED | LOCK_HELD)),
};

export const readLock: Action = {
  reply: eachByte(({ protection, progress }) => {
    const value = protection.locks[protection.pieceOf(progress.address)];
    return value === LOCKED ? (protection.spec.lockedReply ?? LOCKED) : value;
  }),
};

export const lockDown: Action = {
  finish(core: Core, command: Command): void {
    if (core.bits[Bit.FROZEN]) core.refuse(command, '', 'the lockdown state is frozen');
    else lockDownSector(core, command, core.progress.address);
  },
};

export const freezeLockdown: Action = {
  finish(core: Core, command: Command): void {
    core.activity.operate(command, 'write', 'registers', Bit.FROZEN, Uint8Array.of(1));
    core.bits[Bit.FROZEN] = 1;
  },
};

export const readLockdown: Action = {
  reply: eachByte((core, position) => {
    const { protection, progress, part } = core;
    const bitsFor = (address: number, mask: number): number => (protection.isLockedDown(address) ? mask : 0);
    if (part.kind !== 'dataflash') return bitsFor(progress.address, 0xff);
    // DataFlash lists every sector, with 0a and 0b sharing the first byte.
    const { lockSize = part.size } = protection.spec;
    const sector = position % core.protectionBytes;
    return sector > 0 ? bitsFor(sector * lockSize, 0xff) : bitsFor(0, 0xc0) | bitsFor(lockSize - 1, 0x30);
  }),
};
