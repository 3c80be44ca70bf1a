import type { Command } from '../../description/commands.js';
import { assignRegister, type Register, registerValue } from '../../description/registers.js';
import { Bit } from '../../description/roles.js';
import type { Core } from '../core.js';
import { LOCKED } from '../protection.js';
import { type Action, ANY_BYTES } from './action.js';

/** What Spansion's FREEZE holds until a reset by pin or a power cycle. */
const FROZEN_BITS: readonly number[] = [Bit.FREEZE, Bit.TB, Bit.TBPARM, Bit.BP0, Bit.BP1, Bit.BP2, Bit.BP3];

export function readRegisterValue(core: Core, register: Register): number {
  return registerValue(register, register.kind === 'startup' ? core.storedBits() : core.bits);
}

/** Whether the command before this one was the kind that lets a status write through without the latch. */
export function followsVolatileEnable({ part, progress }: Core, command: Command): boolean {
  return (
    command.action === 'write-register' &&
    progress.previousOpcode >= 0 &&
    part.commands[progress.previousOpcode]?.action === 'enable-volatile-write'
  );
}

function statusLock({ bits }: Core): string | undefined {
  if (bits[Bit.SRP1])
    return `SRP1 locks the status registers ${bits[Bit.SRP0] ? 'for ever' : 'until a power cycle'}`;
  // With quad enabled the pin is a data line.
  const pinLow = !bits[Bit.WPP] && !bits[Bit.QE] && !bits[Bit.QPI];
  if (pinLow && (bits[Bit.SRP0] || bits[Bit.SPRL]))
    return 'the status register is locked and the WP pin is low';
  if (bits[Bit.SUS]) return 'an operation is suspended';
  return undefined;
}

function changeable(core: Core, register: Register, volatileOnly: boolean): number {
  const spent = volatileOnly ? register.oneTime : register.oneTime & readRegisterValue(core, register);
  const frozen = core.bits[Bit.FREEZE]
    ? register.indexes.reduce(
        (mask, index, position) => mask | (Number(FROZEN_BITS.includes(index)) << position),
        0,
      )
    : 0;
  return register.writable & ~spent & ~frozen;
}

function lockGlobally({ protection, bits, part }: Core, value: number): void {
  const mask = protection.spec.globalLockMask;
  if (!mask || bits[Bit.SPRL] || ((value & mask) !== 0 && (value & mask) !== mask)) return;
  protection.setLocks({ address: 0, length: part.size }, value & mask ? LOCKED : 0);
}

export const readRegister: Action = {
  reply(core: Core, { registers }: Command, into: Uint8Array, offset: number, count: number): void {
    const { activity, progress, bits } = core;
    activity.settle();
    for (let index = 0; index < count; index++) {
      const register = registers[(progress.count + index) % registers.length];
      into[offset + index] = readRegisterValue(core, register);
      if (register.showsBusy && bits[Bit.WIP]) activity.polled();
    }
  },
};

export const writeRegister: Action = {
  takes: (_, { registers }) => [1, registers.length],
  finish(core: Core, command: Command): void {
    const { bits, input } = core;
    const registers = command.registers.slice(0, core.progress.count);
    const lock = registers.some(({ kind }) => kind === 'status') ? statusLock(core) : undefined;
    if (lock !== undefined) {
      core.refuse(command, '', lock);
      return;
    }
    const volatileOnly = followsVolatileEnable(core, command);
    const stored = core.storedBits();
    const masks = registers.map((register) => changeable(core, register, volatileOnly));
    if (registers[0].indexes.includes(Bit.SPRL)) lockGlobally(core, input[0]);
    registers.forEach((register, index) => {
      if (register.kind !== 'startup') assignRegister(register, bits, input[index], masks[index]);
      assignRegister(register, stored, input[index], masks[index] & register.nonVolatile);
    });
    if (!volatileOnly && registers.some(({ nonVolatile }) => nonVolatile !== 0))
      core.activity.operate(command, 'write', 'registers', 0, stored);
    else if (command.needsLatch) bits[Bit.WEL] = 0;
  },
};

export const set: Action = {
  takes: () => ANY_BYTES,
  finish(core: Core, command: Command): void {
    const { bits, activity } = core;
    for (const [index, value] of command.sets) bits[index] = value;
    // What takes time is being written for good.
    if (command.spec.time !== undefined) {
      const stored = core.storedBits();
      for (const [index, value] of command.sets) stored[index] = value;
      activity.operate(command, 'write', 'registers', 0, stored);
      return;
    }
    if (command.needsLatch) bits[Bit.WEL] = 0;
    // Clearing the failure flags frees a chip that they held busy.
    if (activity.running === undefined && !bits[Bit.PFAIL] && !bits[Bit.EFAIL]) bits[Bit.WIP] = 0;
  },
};
