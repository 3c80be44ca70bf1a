// One reader for each kind of file, which refuses by its size and first bytes what it would be slow to read in vain.

import { formatSize, InputError } from '@zynqsim/core-bus';
import { isElf } from '@zynqsim/core-bus/elf';
import { imageFormatOf } from '@zynqsim/flash-models';
import type { Host } from '../host.js';
import { beginsWith, classOf, isBytes } from '../text/bytes.js';
import { checkSize, LARGEST_INPUT } from './limits.js';

const MIB = 2 ** 20;
/** The largest that can be described. A board may have two. */
export const LARGEST_CHIP: number = 256 * MIB;
export const LARGEST_FLASH: number = 2 * LARGEST_CHIP;
/** The limits that the parsers apply again, for callers that bring bytes. */
const LARGEST = { board: 16 * MIB, handoff: 128 * MIB, chip: MIB, textImage: 500 * MIB } as const;

/** Not even UTF-32 has so many zero bytes in a row. */
function checkText(head: Uint8Array, what: string): void {
  if (String.fromCharCode(...head).includes('\0'.repeat(8))) throw new InputError(`this is not ${what}.`);
}

/** For callers in JavaScript, who may pass an ArrayBuffer or forget an `await`. */
export function checkNameOrBytes(given: unknown, what: string): void {
  if (typeof given === 'string' || isBytes(given)) return;
  const found = given === undefined || given === null ? given : classOf(given);
  throw new InputError(`give ${what} as a file's name or a Uint8Array (got ${found}).`);
}

export function readElf(host: Host, file: string): Uint8Array {
  return host.read(file, LARGEST_INPUT, (head) => {
    if (!isElf(head)) throw new InputError('this is not an ELF file.');
  });
}

export function readBoardOrExport(host: Host, file: string): Uint8Array {
  if (/\.jsonc?$/i.test(file)) return host.read(file, LARGEST.board);
  return host.read(file, LARGEST_INPUT, (head, size) => {
    if (beginsWith(head, 'PK')) return;
    checkText(head, 'a Vivado export or a board file');
    checkSize(size, LARGEST.handoff);
  });
}

export function readChipDescription(host: Host, file: string): Uint8Array {
  return host.read(file, LARGEST.chip);
}

/** A file in one of the flash formats, for a flash that has `room` bytes for it. */
export function readFlashFile(host: Host, file: string, room: number = LARGEST_FLASH): Uint8Array {
  if (imageFormatOf(file) !== 'bin')
    return host.read(file, LARGEST.textImage, (head) => checkText(head, 'the text file that its name says'));
  return host.read(file, LARGEST_INPUT, (_head, size) => {
    if (size > room)
      throw new InputError(
        `the image is ${formatSize(size)} (${size} bytes), but the flash has room for ${formatSize(room)}.`,
      );
  });
}
