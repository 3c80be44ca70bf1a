import { fstatSync, writeSync } from 'node:fs';
import { InputError } from '@zynqsim/core-bus';
import { printable } from '../library/text/printable.js';
import { systemCause } from './system-errors.js';

export const EXIT = { success: 0, failed: 1, badInput: 2, internal: 70, interrupted: 130 } as const;

const STDOUT = 1;
const STDERR = 2;

/** Writes at once and in order, without the cost of starting process.stdout. False once the reader or the terminal has gone. */
function writeAll(descriptor: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET' || (code === 'EIO' && !fstatSync(descriptor).isFile()))
        return false;
      if (code !== 'EAGAIN') throw error;
      // A full non-blocking pipe: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}

export function writeOutput(data: string | Uint8Array): boolean {
  try {
    return writeAll(STDOUT, data);
  } catch (error) {
    throw new InputError(`cannot write standard output: ${systemCause(error)}.`);
  }
}

export function writeError(data: string | Uint8Array): boolean {
  try {
    return writeAll(STDERR, data);
  } catch {
    // There is nowhere left to say so, and the exit status still tells the outcome.
    return false;
  }
}

export function print(line: string): void {
  writeOutput(`${printable(line)}\n`);
}

export function printError(line: string): void {
  writeError(`${printable(line)}\n`);
}

export function printJson(value: unknown): void {
  // JSON.stringify leaves these control characters as they are.
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  writeOutput(`${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
}
