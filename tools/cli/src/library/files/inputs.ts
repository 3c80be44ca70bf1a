// One reader for each kind of file, which refuses by its size and first bytes what it would be slow to read in vain.
import { formatSize, InputError } from '@zynqsim/core-bus';
import { isElf } from '@zynqsim/core-bus/elf';
import { imageFormatOf } from '@zynqsim/flash-models';
import { checkSize, LARGEST_INPUT, readInput } from '../../node/files.js';

const MIB = 2 ** 20;
/** The largest that can be described. A board may have two. */
export const LARGEST_CHIP: number = 256 * MIB;
export const LARGEST_FLASH: number = 2 * LARGEST_CHIP;
/** The limits that the parsers apply again, for callers that bring bytes. */
const LARGEST = { board: 16 * MIB, handoff: 128 * MIB, chip: MIB, textImage: 500 * MIB } as const;

function beginsWith(head: Uint8Array, text: string): boolean {
  return Buffer.from(head).toString('latin1').startsWith(text);
}

/** Not even UTF-32 has so many zero bytes in a row. */
function checkText(head: Uint8Array, what: string): void {
  if (Buffer.from(head).includes(Buffer.alloc(8))) throw new InputError(`this is not ${what}.`);
}

export function readElf(file: string): Uint8Array {
  return readInput(file, LARGEST_INPUT, (head) => {
    if (!isElf(head)) throw new InputError('this is not an ELF file.');
  });
}

export function readSnapshot(file: string): Uint8Array {
  return readInput(file, LARGEST_INPUT, (head) => {
    if (!beginsWith(head, 'ZYNQSNAP')) throw new InputError('this is not a zynqsim snapshot.');
  });
}

export function readBoardOrExport(file: string): Uint8Array {
  if (/\.jsonc?$/i.test(file)) return readInput(file, LARGEST.board);
  return readInput(file, LARGEST_INPUT, (head, size) => {
    if (beginsWith(head, 'PK')) return;
    checkText(head, 'a Vivado export or a board file');
    checkSize(size, LARGEST.handoff);
  });
}

export function readChipDescription(file: string): Uint8Array {
  return readInput(file, LARGEST.chip);
}

/** A file in one of the flash formats, for a flash that has `room` bytes for it. */
export function readFlashFile(file: string, room: number = LARGEST_FLASH): Uint8Array {
  if (imageFormatOf(file) !== 'bin')
    return readInput(file, LARGEST.textImage, (head) => checkText(head, 'the text file that its name says'));
  return readInput(file, LARGEST_INPUT, (_head, size) => {
    if (size > room)
      throw new InputError(
        `the image is ${formatSize(size)} (${size} bytes), but the flash has room for ${formatSize(room)}.`,
      );
  });
}
