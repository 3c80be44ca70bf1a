import type { FirmwareSymbol } from '../cpu/symbols.js';
import { hex } from '../text/format.js';
import { checkIdentity } from './identify.js';
import { ElfReader } from './reader.js';
import { readSymbols } from './symbols.js';

export { isElf } from './identify.js';

export interface ElfSegment {
  /** Where it is loaded. */
  readonly physicalAddress: number;
  /** Where the program expects it when it runs. */
  readonly virtualAddress: number;
  /** A view of the file, not a copy. Empty for a segment that is all BSS. */
  readonly bytes: Uint8Array;
  /** At least `bytes.length`; the rest is BSS. */
  readonly memorySize: number;
  readonly executable: boolean;
}

export interface ElfFile {
  /** Bit 0 selects Thumb. */
  readonly entry: number;
  /** The loadable segments that take up memory, in the file's order. */
  readonly segments: readonly ElfSegment[];
  readonly symbols: readonly FirmwareSymbol[];
}

const PROGRAM_HEADER_SIZE = 32;
const PT_LOAD = 1;
const PT_INTERP = 3;
const PF_X = 1;
const MOST_SEGMENTS = 256;

function readSegment(reader: ElfReader, header: number): ElfSegment {
  const physicalAddress = reader.word(header + 12);
  const what = `the segment at ${hex(physicalAddress)}`;
  const fileSize = reader.word(header + 16);
  const memorySize = reader.word(header + 20);
  if (fileSize > memorySize)
    reader.refuse(`the ELF file is damaged: ${what} holds more than it has room for.`);
  if (physicalAddress + memorySize > 2 ** 32) reader.refuse(`${what} runs past the 32-bit address space.`);
  return {
    physicalAddress,
    virtualAddress: reader.word(header + 8),
    bytes: reader.slice(what, fileSize === 0 ? 0 : reader.word(header + 4), fileSize),
    memorySize,
    executable: (reader.word(header + 24) & PF_X) !== 0,
  };
}

/** Reads a bare-metal ARM program. Anything else is an InputError that names `file` and the cause. */
export function parseElf(bytes: Uint8Array, file?: string): ElfFile {
  const reader = new ElfReader(bytes, file);
  checkIdentity(reader);
  const count = reader.half(44);
  if (count > MOST_SEGMENTS) reader.refuse(`it has ${count} segments; the limit is ${MOST_SEGMENTS}.`);
  const headers = reader.entries(
    'its segment table',
    reader.word(28),
    count,
    reader.half(42),
    PROGRAM_HEADER_SIZE,
  );
  const segments = headers
    .filter((header) => reader.word(header) === PT_LOAD && reader.word(header + 20) > 0)
    .map((header) => readSegment(reader, header));
  const needsLinux = headers.some((header) => {
    const path = bytes.subarray(reader.word(header + 4)).subarray(0, 32);
    return reader.word(header) === PT_INTERP && /ld-(linux|musl|uClibc)/.test(String.fromCharCode(...path));
  });
  if (needsLinux)
    reader.refuse('this is a Linux program; expected bare-metal firmware. Build it with arm-none-eabi-gcc.');
  if (segments.every((segment) => segment.bytes.length === 0))
    reader.refuse('the ELF file has nothing to load.');
  return { entry: reader.word(24), segments, symbols: readSymbols(reader) };
}
