import { writeSync } from 'node:fs';

export const EXIT = { success: 0, failed: 1, badInput: 2, internal: 70, interrupted: 130 } as const;

const STDOUT = 1;
const STDERR = 2;

/** Writes at once and in order, without the cost of starting process.stdout. False once the reader has gone. */
function writeAll(descriptor: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET') return false;
      if (code !== 'EAGAIN') throw error;
      // A full non-blocking pipe: give its reader a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
  return true;
}

export function writeOutput(data: string | Uint8Array): boolean {
  return writeAll(STDOUT, data);
}

export function writeError(data: string | Uint8Array): boolean {
  return writeAll(STDERR, data);
}

export function print(line: string): void {
  writeOutput(`${line}\n`);
}

export function printError(line: string): void {
  writeError(`${line}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}
