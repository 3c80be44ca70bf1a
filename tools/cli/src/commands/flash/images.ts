import { formatSize, hex, InputError } from '@zynqsim/core-bus';
import {
  compareImages,
  dumpImage,
  FlashChip,
  type FlashImage,
  formatImage,
  imageFormatOf,
  parseImage,
} from '@zynqsim/flash-models';
import { LARGEST_CHIP, readFlashFile } from '../../library/files/inputs.js';
import { plural } from '../../library/text/plural.js';
import { writeAtomically } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { EXIT, print, printJson, writeOutput } from '../../node/terminal.js';
import { openPart } from './parts.js';
import { inFormatOf } from './write-back.js';

const MOST_RANGES_SHOWN = 50;
const MOST_BYTES_SHOWN = 8;
const OUTPUT_PIECE = 2 ** 16;

interface DumpOptions {
  readonly start?: number;
  readonly length?: number;
  readonly json?: boolean;
}

function openImage(file: string): FlashImage {
  return parseImage(readFlashFile(nodeHost, file, LARGEST_CHIP), file);
}

/** The parts of the image's extents that lie in a range. */
function within({ extents }: FlashImage, start: number, end: number): { address: number; bytes: Buffer }[] {
  return extents
    .filter(({ address, bytes }) => address < end && address + bytes.length > start)
    .map(({ address, bytes }) => ({
      address: Math.max(address, start),
      bytes: Buffer.from(bytes.subarray(Math.max(start - address, 0), end - address)),
    }));
}

export function dump(file: string, { start = 0, length, json }: DumpOptions): void {
  const image = openImage(file);
  if (length === undefined && start > 0 && start >= image.size)
    throw new InputError(`--start ${hex(start)} is past the end of the image, ${hex(image.size)}.`, { file });
  const end = length === undefined ? image.size : start + length;
  if (json) {
    const extents = within(image, start, end).map(({ address, bytes }) => ({
      address,
      hex: bytes.toString('hex'),
    }));
    printJson({ size: image.size, part: image.part ?? null, extents });
    return;
  }
  let text = '';
  for (const line of dumpImage(image, start, end)) {
    text += `${line}\n`;
    if (text.length < OUTPUT_PIECE) continue;
    if (!writeOutput(text)) return;
    text = '';
  }
  writeOutput(text);
}

function sample(image: FlashImage, start: number, length: number): string {
  const shown = Buffer.alloc(Math.min(length, MOST_BYTES_SHOWN), 0xff);
  for (const { address, bytes } of within(image, start, start + shown.length))
    shown.set(bytes, address - start);
  return `${shown.toString('hex').replace(/(..)\B/g, '$1 ')}${length > shown.length ? ' ...' : ''}`;
}

export function diff(first: string, second: string, { json }: { readonly json?: boolean }): void {
  const images = [openImage(first), openImage(second)] as const;
  const differences = compareImages(...images);
  const count = differences.reduce((sum, each) => sum + each.count, 0);
  process.exitCode = count === 0 ? EXIT.success : EXIT.failed;
  if (json) {
    printJson({ same: count === 0, count, differences });
    return;
  }
  for (const { address, length } of differences.slice(0, MOST_RANGES_SHOWN)) {
    const [before, after] = images.map((image) => sample(image, address, length));
    print(`${hex(address)}-${hex(address + length - 1)}  ${before} -> ${after}`);
  }
  if (differences.length > MOST_RANGES_SHOWN)
    print(`and ${differences.length - MOST_RANGES_SHOWN} more; --json lists all`);
  print(
    count === 0
      ? 'The contents are the same.'
      : `${plural(count, 'byte differs', 'bytes differ')}, in ${plural(differences.length, 'range')}.`,
  );
}

export function convert(input: string, output: string, options: { readonly chip?: string }): void {
  const named = options.chip === undefined ? undefined : openPart(options.chip);
  const bytes = readFlashFile(nodeHost, input, named?.size ?? LARGEST_CHIP);
  const image = options.chip === undefined ? parseImage(bytes, input) : undefined;
  let converted: Uint8Array;
  if (image && imageFormatOf(output) !== 'state') converted = formatImage(image, output);
  else {
    const part = named ?? image?.part;
    if (part === undefined)
      throw new InputError('a state file is of one chip: name it with --chip.', { file: output });
    const chip = new FlashChip(part);
    chip.load(bytes, input);
    converted = chip.store(output);
  }
  // With a chip, a file may be padded or checked in place.
  writeAtomically(output, converted, {
    replaces: options.chip === undefined ? [] : inFormatOf(output, [input]),
  });
  print(`Wrote ${output} (${formatSize(converted.length)}).`);
}
