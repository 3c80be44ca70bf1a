import { formatSize, hex, InputError, locateErrors } from '@zynqsim/core-bus';
import { imageFormatOf } from '@zynqsim/flash-models';
import { LARGEST_FLASH, readFlashFile } from '../files/inputs.js';
import type { Host } from '../host.js';
import type { BifInput } from '../image/bif.js';
import {
  endOf,
  type ImageExtent,
  isBif,
  type Placement,
  placementsOf,
  readSparseImage,
} from '../image/image-file.js';
import type { BootFlash } from '../machine/boot-flash.js';

const ERASED = 0xff;

interface PlacedImage {
  readonly name: string;
  readonly address: number;
  /** At their addresses in the flash. */
  readonly extents: readonly ImageExtent[];
}

/** What goes into the flash, read once. It is plain data, so it can be sent to a worker. */
export interface FlashContents {
  /** A state file, which also holds the chip's registers. */
  readonly state?: { readonly name: string; readonly bytes: Uint8Array };
  readonly images: readonly PlacedImage[];
  /** Some file came without an address, so these take the place of what the board put in the flash. */
  readonly replacesAll: boolean;
  /** The files that hold the flash from address 0, to which it may be saved again. */
  readonly wholeFiles: readonly string[];
  /** The files that the BIFs among them name, and the ELFs of those. */
  readonly inputs: readonly BifInput[];
  readonly programs: readonly string[];
}

/** A text format's extents come in whole rows, whose padding must not cover another file's bytes. */
function withoutPadding({ address, bytes }: ImageExtent): ImageExtent {
  const first = Math.max(
    0,
    bytes.findIndex((byte) => byte !== ERASED),
  );
  const end = bytes.findLastIndex((byte) => byte !== ERASED) + 1;
  return { address: address + first, bytes: bytes.subarray(first, end) };
}

/** The first address at which `upper` lies on something that `lower` has programmed. */
function firstCovered(lower: readonly ImageExtent[], upper: readonly ImageExtent[]): number | undefined {
  for (let [below, above] = [0, 0]; below < lower.length && above < upper.length; ) {
    const { address, bytes } = lower[below];
    const start = Math.max(address, upper[above].address);
    const end = upper[above].address + upper[above].bytes.length;
    const shared = bytes.subarray(start - address, Math.max(0, end - address));
    const index = shared.findIndex((byte) => byte !== ERASED);
    if (index >= 0) return start + index;
    if (address + bytes.length < end) below++;
    else above++;
  }
  return undefined;
}

/** Later images go on top of earlier ones, but may cover only what those leave erased. */
function refuseOverlap({ name, extents }: PlacedImage, earlier: readonly PlacedImage[]): void {
  for (const other of earlier) {
    const address = firstCovered(other.extents, extents);
    if (address === undefined) continue;
    throw new InputError(
      `at ${hex(address)} it would overwrite ${other.name}. Give each image its own place, as in golden.bin@0x800000.`,
      { file: name },
    );
  }
}

/** A file that cannot fit a flash of `size` bytes is refused unread. */
export function readFlashContents(
  host: Host,
  placements: readonly Placement[],
  size: number = LARGEST_FLASH,
): FlashContents {
  let state: FlashContents['state'];
  const images: PlacedImage[] = [];
  const inputs: BifInput[] = [];
  const wholeFiles: string[] = [];
  for (const { file, address = 0 } of placements) {
    const name = typeof file === 'string' ? file : 'image';
    const format = isBif(name) ? 'bif' : imageFormatOf(name);
    if (format !== 'bif' && address === 0) wholeFiles.push(name);
    if (format === 'state') {
      if (state || address !== 0)
        throw new InputError('a state file is the whole flash: give one, with no address.', { file: name });
      state = { name, bytes: readFlashFile(host, name) };
      continue;
    }
    const read = readSparseImage(host, file, Math.max(0, size - address));
    const pieces = format === 'dif' || format === 'hex' ? read.extents.map(withoutPadding) : read.extents;
    const extents = pieces.map((piece) => ({ ...piece, address: address + piece.address }));
    const image = { name, address, extents };
    if (endOf(extents) > size)
      throw new InputError(
        `it reaches ${hex(endOf(extents) - 1)}, but the flash holds ${formatSize(size)}.`,
        { file: name },
      );
    refuseOverlap(image, images);
    images.push(image);
    inputs.push(...read.inputs);
  }
  const replacesAll = placements.some(({ address }) => address === undefined);
  const programs = inputs.map(({ path }) => path).filter((path) => /\.elf$/i.test(path));
  return { state, images, replacesAll, wholeFiles, inputs, programs };
}

export function fillFlash(flash: BootFlash, { state, images, replacesAll }: FlashContents): void {
  if (state) flash.load(state.name, state.bytes);
  else if (replacesAll) flash.erase();
  const write = (file: string, { address, bytes }: ImageExtent): void =>
    locateErrors({ file }, () => flash.write(address, bytes));
  // What lies underneath must not show through an image's gaps.
  for (const { name, extents } of state || !replacesAll ? images : []) {
    if (extents.length < 2) continue;
    const [{ address }] = extents;
    write(name, { address, bytes: new Uint8Array(endOf(extents) - address).fill(ERASED) });
  }
  for (const { name, extents } of images) for (const extent of extents) write(name, extent);
}

/** Fills the flash as the library's `flash` option says. */
export function loadFlash(
  host: Host,
  flash: BootFlash,
  files: Placement['file'] | readonly Placement[],
): void {
  fillFlash(flash, readFlashContents(host, placementsOf(files), flash.size));
}
