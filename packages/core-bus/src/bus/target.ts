import type { RegisterSlot } from '../registers/declare.js';
import { hex } from '../text/format.js';
import type { Clock } from '../time/clock.js';
import type { Time } from '../time/time.js';

export type AccessSize = 1 | 2 | 4;

/**
 * How a location behaves under repeated reads, which decides whether a polling loop can be skipped.
 * - `steady`: changes only through a write, an input or an alarm, or at `steadyUntil`.
 * - `counter`: follows the clock with no alarm; reading has no side effect. It is also peeked with the
 *   clock put forward or back for a moment, so its peek, `beforeAccess` included, must change nothing.
 * - `consuming`: reading changes the device.
 */
export type ReadKind = 'steady' | 'counter' | 'consuming';

/** A word that rises by one every `divisor` cycles of `clock`, counted from the cycle `since`, and wraps. */
export interface Ramp {
  readonly clock: Clock;
  readonly since: number;
  readonly divisor: number;
}

/**
 * All that repeatable accesses can change in a device, time stamps apart, as text to compare; undefined
 * while something is in flight. From equal summaries, the same accesses must get the same answers after
 * the same delays, and must leave no mark outside the device that grows with their number.
 */
export type StateSummary = () => string | undefined;

/** Anything that answers on the bus. Offsets count from the start of its range; values are unsigned. */
export interface BusTarget {
  read(offset: number, size: AccessSize): number;
  write(offset: number, value: number, size: AccessSize): void;
  /** A debugger's read: no side effect, no diagnostic, no trace. */
  peek(offset: number, size: AccessSize): number;
  /** Bulk forms. Without them the bus falls back on word accesses. */
  readBytes?(offset: number, into: Uint8Array): void;
  writeBytes?(offset: number, bytes: Uint8Array): void;
  /** The bytes in place, to be read at once and never written. */
  borrow?(offset: number, length: number): Uint8Array;
  /** The pool address behind `offset`, good for its whole 4 KiB page, or -1 if it is not plain RAM. */
  direct?(offset: number): number;
  /** `steady` when left out. */
  readKind?(offset: number): ReadKind;
  /** When a lazily computed `steady` value next changes by itself. NEVER when left out. */
  steadyUntil?(offset: number): Time;
  /** When a `counter` next wraps, reloads or stops; until then it moves one way. Without it, a poll of the counter runs in full. */
  wrapsAt?(offset: number): Time | undefined;
  /** Given for a location that a skipped loop may write, or read though that is `consuming`. */
  repeatable?(offset: number): StateSummary | undefined;
  /** For a register that drives or shows pins: the bits that come from outside the design, as a button's does. */
  outsideBits?(offset: number): number | undefined;
  /**
   * Lets the CPU answer repeated reads of a word itself, until its next other access or the next alarm:
   * the word follows a Ramp, or keeps its value until a Time. Only for reads that nothing observes.
   */
  forecast?(offset: number): Ramp | Time | undefined;
  registerAt?(offset: number): RegisterSlot | undefined;
  /** Set by a placeholder: what it stands for. */
  readonly standsFor?: string;
}

/** An AXI error response: DECERR when nothing answers, SLVERR when the target refuses. */
export class BusError extends Error {
  override readonly name: string = 'BusError';
  /** Set if no response comes at all. A core then locks up, and a master that cannot wait takes it as SLVERR. */
  hang?: { readonly cure: string };

  constructor(
    readonly response: 'decode' | 'slave',
    reason: string,
  ) {
    super(reason);
  }

  static unmapped(address: number): BusError {
    return new BusError('decode', `nothing is mapped at ${hex(address)}`);
  }

  static unanswered(reason: string, cure: string): BusError {
    return Object.assign(new BusError('slave', reason), { hang: { cure } });
  }
}

export function isBusError(error: unknown): error is BusError {
  return error instanceof Error && error.name === 'BusError';
}
