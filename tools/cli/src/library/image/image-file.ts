import { InputError } from '@zynqsim/core-bus';
import { isElf } from '@zynqsim/core-bus/elf';
import { imageFormatOf, parseImage } from '@zynqsim/flash-models';
import { checkNameOrBytes, readFlashFile } from '../files/inputs.js';
import type { Host } from '../host.js';
import type { BifInput } from './bif.js';

/** A file, or its bytes, and where they go. */
export interface Placement {
  readonly file: string | Uint8Array;
  /** 0 when left out. */
  readonly address?: number;
}

export interface ImageExtent {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface SparseImage {
  /** In order, from the file's address 0. Only a text format has gaps. */
  readonly extents: readonly ImageExtent[];
  /** The files that a BIF names. */
  readonly inputs: readonly BifInput[];
}

/** The library's `flash` option, in which a lone file stands for the whole flash. */
export function placementsOf(files: Placement['file'] | readonly Placement[]): readonly Placement[] {
  return Array.isArray(files) ? files : [{ file: files as Placement['file'] }];
}

export function isBif(file: string): boolean {
  return /\.bif$/i.test(file);
}

/** What a .bin, .mcs or other flash file holds, or the image that a .bif describes. `room` is where it has to fit. */
export function readSparseImage(host: Host, file: string | Uint8Array, room?: number): SparseImage {
  const whole = (bytes: Uint8Array, inputs: readonly BifInput[] = []): SparseImage => ({
    extents: [{ address: 0, bytes }],
    inputs,
  });
  checkNameOrBytes(file, 'an image');
  if (typeof file !== 'string') return whole(file);
  if (isBif(file)) {
    const { bytes, inputs } = host.buildBif(file);
    return whole(bytes, inputs);
  }
  const raw = readFlashFile(host, file, room);
  if (raw.length === 0) throw new InputError('the file is empty.', { file });
  if (isElf(raw))
    throw new InputError('this is an ELF, not an image. List it in a BIF, or use `zynqsim run`.', { file });
  return imageFormatOf(file) === 'bin' ? whole(raw) : { extents: parseImage(raw, file).extents, inputs: [] };
}

/** The address after the last extent. */
export function endOf(extents: readonly ImageExtent[]): number {
  const last = extents.at(-1);
  return last ? last.address + last.bytes.length : 0;
}

/** The extents in one piece from address 0, with erased bytes in the gaps. */
export function joinExtents(extents: readonly ImageExtent[]): Uint8Array {
  if (extents.length === 1 && extents[0].address === 0) return extents[0].bytes;
  const bytes = new Uint8Array(endOf(extents)).fill(0xff);
  for (const extent of extents) bytes.set(extent.bytes, extent.address);
  return bytes;
}

/** As `readSparseImage`, in one piece. */
export function readImageFile(host: Host, file: string | Uint8Array): Uint8Array {
  return joinExtents(readSparseImage(host, file).extents);
}
