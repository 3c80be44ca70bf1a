import { CHUNK_SIZE, SparseMemory } from '../storage/sparse.js';
import type { FlashImage } from './image.js';

/** A run of bytes in which two images differ. Runs less than 16 bytes apart count as one. */
export interface FlashDifference {
  readonly address: number;
  readonly length: number;
  /** How many of its bytes differ. */
  readonly count: number;
}

const JOINING_GAP = 16;
const ROW = 16;

export function compareMemories(a: SparseMemory, b: SparseMemory): FlashDifference[] {
  const bases = new Set([...a.pieces(), ...b.pieces()].map(({ address }) => address));
  const runs: { address: number; length: number; count: number }[] = [];
  for (const base of [...bases].sort((x, y) => x - y)) {
    const [left, right] = [a.read(base, CHUNK_SIZE), b.read(base, CHUNK_SIZE)];
    for (let index = 0; index < CHUNK_SIZE; index++) {
      if (left[index] === right[index]) continue;
      const address = base + index;
      const last = runs[runs.length - 1];
      if (last !== undefined && address - (last.address + last.length) < JOINING_GAP) {
        last.length = address + 1 - last.address;
        last.count++;
      } else runs.push({ address, length: 1, count: 1 });
    }
  }
  return runs;
}

/** Where two images differ, taking what either leaves out as erased. */
export function compareImages(a: FlashImage, b: FlashImage): FlashDifference[] {
  return compareMemories(SparseMemory.of(a.extents), SparseMemory.of(b.extents));
}

/** Lines of 16 bytes from `start` up to `end`. Three or more erased lines in a row fold into one. */
export function* dumpLines(memory: SparseMemory, start: number, end: number): Generator<string> {
  const digits = Math.max(6, (end - 1).toString(16).length);
  const label = (address: number): string => address.toString(16).padStart(digits, '0');
  function* rows(from: number, to: number): Generator<string> {
    for (let row = from; row < to; row += ROW) {
      const bytes = memory.read(row, ROW);
      let codes = '';
      let text = '';
      for (let index = 0; index < ROW && row + index < end; index++) {
        const byte = bytes[index];
        const shown = row + index >= start;
        codes += shown ? ` ${byte.toString(16).padStart(2, '0')}` : '   ';
        text += !shown ? ' ' : byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
      }
      yield `${label(row)}:${codes.padEnd(3 * ROW)}  |${text}|`;
    }
  }
  function* erased(from: number, to: number): Generator<string> {
    if (to - from <= 2 * ROW) yield* rows(from, to);
    else yield `${label(Math.max(from, start))}: erased up to ${label(to - 1)}`;
  }
  let next = start - (start % ROW);
  for (const { address, bytes } of start < end ? memory.extents(end, ROW, next) : []) {
    yield* erased(next, address);
    next = address + bytes.length;
    yield* rows(address, next);
  }
  if (start < end) yield* erased(next, end);
}

/** A hex dump of an image, a line at a time. */
export function dumpImage(image: FlashImage, start: number = 0, end: number = image.size): Iterable<string> {
  return dumpLines(SparseMemory.of(image.extents), start, end);
}
