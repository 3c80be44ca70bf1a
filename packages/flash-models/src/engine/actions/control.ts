import type { Command } from '../../description/commands.js';
import { Bit } from '../../description/roles.js';
import type { Core } from '../core.js';
import { buildSfdp } from '../sfdp.js';
import { type Action, ANY_BYTES, eachByte } from './action.js';

const UNIQUE_ID_BYTES = 8;

/** A command that does nothing itself, though the next one may ask whether it came first. */
export const nothing: Action = { takes: () => ANY_BYTES };

export const readId: Action = { reply: eachByte(({ part }, position) => part.description.id[position] ?? 0) };

/** Manufacturer and device in turn. An odd address starts with the device. */
export const readLegacyId: Action = {
  reply: eachByte(({ part: { description }, progress }, position) =>
    (progress.sentAddress + position) % 2 ? (description.legacyId ?? 0) : description.id[0],
  ),
};

export const readUniqueId: Action = {
  reply: eachByte(
    (core, position, { spec: { size = UNIQUE_ID_BYTES } }) => core.serialNumber(size)[position % size],
  ),
};

export const readSfdp: Action = {
  reply({ part, progress }: Core, _: Command, into: Uint8Array, offset: number, count: number): void {
    const table = buildSfdp(part);
    for (let index = 0; index < count; index++)
      into[offset + index] = table[progress.sentAddress + progress.count + index] ?? 0xff;
  },
};

/** Leaves deep power-down however short the command, and gives the device ID after its dummy clocks. */
export const wake: Action = {
  reply: eachByte(({ part }) => part.description.legacyId ?? 0xff),
  finish({ bits, activity, host }: Core, command: Command): void {
    if (bits[Bit.DPD]) activity.unresponsiveUntil = host.now() + activity.duration(command);
    bits[Bit.DPD] = 0;
  },
};

export const reset: Action = {
  finish(core: Core, command: Command): void {
    const { commands } = core.part;
    const enabler = commands.find((each) => each?.action === 'enable-reset');
    if (enabler && core.progress.previousOpcode !== enabler.opcode) {
      core.warn(
        'flash-command-refused',
        `${command.label} was ignored: ${enabler.label} must come just before it.`,
        command,
      );
      return;
    }
    // Only the pin or the power lifts a freeze.
    const frozen = core.bits[Bit.FREEZE];
    core.reset(command.label);
    core.bits[Bit.FREEZE] = frozen;
    core.activity.unresponsiveUntil = core.host.now() + core.activity.duration(command);
  },
};

export const suspend: Action = { finish: ({ activity }, command) => activity.suspend(command) };

export const resume: Action = { finish: ({ activity }) => activity.resume() };
