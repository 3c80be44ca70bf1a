/// <reference types="node" />
import { chmodSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { formatSize, InputError } from '@zynqsim/core-bus';
import type { FlashChip } from '../chip.js';
import { parseChipDescription } from '../description/catalog.js';
import type { ChipDescription } from '../description/types.js';
import type { FlashDifference } from '../files/compare.js';
import { LARGEST_IMAGE_FILE } from '../files/image.js';

function onFile<T>(file: string, verb: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    throw new InputError(`cannot ${verb} it: ${message.replace(/^\w+: |, .*$/g, '')}.`, { file });
  }
}

function read(file: string): Uint8Array {
  return onFile(file, 'read', () => {
    const stats = statSync(file);
    if (!stats.isFile()) throw new InputError('this is not a file.', { file });
    if (stats.size <= LARGEST_IMAGE_FILE) return readFileSync(file);
    throw new InputError(`the file is larger than the limit of ${formatSize(LARGEST_IMAGE_FILE)}.`, { file });
  });
}

/** Replaces the chip's contents with the file's. A bad file leaves the chip as it was. */
export function loadFile(chip: FlashChip, file: string): void {
  chip.load(read(file), file);
}

/** Writes the chip's contents in the format that the name says. The file appears whole or not at all. */
export function storeFile(chip: FlashChip, file: string): void {
  const bytes = chip.store(file);
  onFile(file, 'write', () => {
    const earlier = statSync(file, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile()) throw new InputError('this is not a file.', { file });
    const target = earlier ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, bytes);
      if (earlier) chmodSync(draft, earlier.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Where the chip's contents differ from the file's. Empty if nowhere. */
export function compareFile(chip: FlashChip, file: string): FlashDifference[] {
  return chip.compare(read(file), file);
}

export function readChipDescription(file: string): ChipDescription {
  return parseChipDescription(read(file), file);
}
