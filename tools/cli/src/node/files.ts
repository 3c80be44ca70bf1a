import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { locateErrors } from '@zynqsim/core-bus';
import { checkSize, LARGEST_INPUT, type Vetting } from '../library/files/limits.js';
import { joinBytes } from '../library/text/bytes.js';
import { noteInput } from './file-guard.js';
import { accessFile } from './system-errors.js';

export { AtomicFile, writeAtomically } from './atomic-file.js';

const PIECE = 2 ** 16;
/** A smaller file is read at once, and its parser says what is wrong with it. */
const VETTED_ABOVE = 2 ** 20;
const HEAD = 256;

export function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}

function readAll(descriptor: number, limit: number, vet: Vetting | undefined): Uint8Array {
  const { size } = fstatSync(descriptor);
  if (vet && size > VETTED_ABOVE) {
    const head = new Uint8Array(HEAD);
    readSync(descriptor, head, 0, HEAD, 0);
    vet(head, size);
  }
  checkSize(size, limit);
  const pieces: Uint8Array[] = [];
  for (let total = 0; ; ) {
    const piece = new Uint8Array(Math.max(size - total, PIECE));
    const count = readSync(descriptor, piece);
    if (count === 0) return pieces.length === 1 ? pieces[0] : joinBytes(pieces);
    pieces.push(count < piece.length / 2 ? piece.slice(0, count) : piece.subarray(0, count));
    total += count;
    // A pipe's size shows only as it is read.
    if (total > Math.max(size, VETTED_ABOVE)) vet?.(Buffer.concat(pieces.slice(0, HEAD), HEAD), total);
    checkSize(total, limit);
  }
}

/** The whole of a file or a pipe. One that is larger than `limit`, or that `vet` refuses, is not read. */
export function readInput(file: string, limit: number = LARGEST_INPUT, vet?: Vetting): Uint8Array {
  return accessFile(file, 'read', () => {
    const descriptor = openSync(file, 'r');
    try {
      noteInput(file);
      return locateErrors({ file }, () => readAll(descriptor, limit, vet));
    } finally {
      closeSync(descriptor);
    }
  });
}
