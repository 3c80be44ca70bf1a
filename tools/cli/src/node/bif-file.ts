import { dirname } from 'node:path';
import { type BifEntry, buildImage, parseBif } from '@zynqsim/boot-rom';
import { decodeText } from '@zynqsim/core-bus';
import type { BifImage, BifInput } from '../library/image/bif.js';
import { findBifInput, locateBifInput } from './bif-paths.js';
import { readInput, sizeOf } from './files.js';

const LARGEST_BIF = 2 ** 22;
const LARGEST_PART = 2 ** 28;
/** The vendor's tools save a BIF in the code page of the Windows that they run on. */
const CODE_PAGES: readonly string[] = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257].map((number) => `windows-${number}`),
  ...['gbk', 'shift_jis', 'euc-kr', 'big5'],
];

/** The entries as read in `codePage`, if every file is then found. */
function entriesIn(codePage: string, bytes: Uint8Array, file: string): BifEntry[] | undefined {
  try {
    const entries = parseBif(new TextDecoder(codePage).decode(bytes).replace(/\r\n?/g, '\n'), file);
    return entries.every(({ path }) => findBifInput(path, dirname(file))) ? entries : undefined;
  } catch {
    return undefined;
  }
}

/** Of several code pages, the one that finds the most of each path: a wrong one may still find a short tail. */
function readEntries(file: string): BifEntry[] {
  const bytes = readInput(file, LARGEST_BIF);
  const text = decodeText(bytes, file);
  const found = (entries: readonly BifEntry[]): number =>
    entries.reduce(
      (sum, { path }) => sum + locateBifInput(path, dirname(file)).path.split(/[\\/]/).length,
      0,
    );
  const readings = text.includes('\ufffd') ? CODE_PAGES.map((page) => entriesIn(page, bytes, file)) : [];
  const [best] = readings.filter((entries) => entries !== undefined).sort((a, b) => found(b) - found(a));
  return best ?? parseBif(text, file);
}

/** Builds the boot image that a BIF file describes. */
export function buildBif(file: string, { fill }: { readonly fill?: number } = {}): BifImage {
  const locate = (written: string): BifInput => locateBifInput(written, dirname(file));
  const inputs: BifInput[] = [];
  const read = (written: string): Uint8Array => {
    const input = locate(written);
    inputs.push(input);
    return readInput(input.path, LARGEST_PART);
  };
  const options = { read, sizeOf: (written: string) => sizeOf(locate(written).path), fill, file };
  return { ...buildImage(readEntries(file), options), inputs };
}
