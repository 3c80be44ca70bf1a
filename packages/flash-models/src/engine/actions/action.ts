import type { Command } from '../../description/commands.js';
import type { Core } from '../core.js';

/** The behaviour behind a command. `core.progress` has its address and the count of data bytes so far. */
export interface Action {
  /** Gives the next `count` bytes of the reply. Without it, the data bytes are input. */
  reply?(core: Core, command: Command, into: Uint8Array, offset: number, count: number): void;
  /** The least and most data bytes that it takes. None when left out. */
  takes?(core: Core, command: Command): readonly [least: number, most: number];
  /** The length at which its input wraps, keeping the latest bytes. */
  ring?(core: Core, command: Command): number;
  /** As select rises on a whole command that is allowed. */
  finish?(core: Core, command: Command): void;
}

export const ANY_BYTES = [0, Number.POSITIVE_INFINITY] as const;
export const SOME_BYTES = [1, Number.POSITIVE_INFINITY] as const;

/** A reply that is worked out byte by byte, from the byte's position in it. */
export function eachByte(
  byteAt: (core: Core, position: number, command: Command) => number,
): Action['reply'] {
  return (core, command, into, offset, count) => {
    for (let index = 0; index < count; index++)
      into[offset + index] = byteAt(core, core.progress.count + index, command);
  };
}
