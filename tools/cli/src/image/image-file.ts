import { InputError } from '@zynqsim/core-bus';
import { isElf } from '@zynqsim/core-bus/elf';
import { imageFormatOf, parseImage } from '@zynqsim/flash-models';
import { readInput } from '../io/files.js';
import { buildBif } from './bif-file.js';

/** A file, or its bytes, and where they go. */
export interface Placement {
  readonly file: string | Uint8Array;
  /** 0 when left out. */
  readonly address?: number;
}

export interface ImageFile {
  /** From the file's address 0, with erased bytes in its gaps. */
  readonly bytes: Uint8Array;
  /** The ELFs that a BIF names. */
  readonly programs: readonly string[];
}

/** Reads `FILE` or `FILE@ADDRESS`. */
export function parsePlacement(text: string): Placement & { readonly file: string } {
  const [, file, address] = /^(.+)@(0x[0-9a-f]+|\d+)$/i.exec(text) ?? [];
  if (file === undefined) return { file: text };
  if (Number(address) > 0xffff_ffff) throw new InputError(`${address} is not a 32-bit address.`, { file });
  return { file, address: Number(address) };
}

export function isBif(file: string): boolean {
  return /\.bif$/i.test(file);
}

/** The bytes of a .bin, .mcs or other flash file, or of the image that a .bif describes. */
export function readImageFile(file: string | Uint8Array): ImageFile {
  if (typeof file !== 'string') return { bytes: file, programs: [] };
  if (isBif(file)) {
    const { bytes, inputs } = buildBif(file);
    return { bytes, programs: inputs.map(({ path }) => path).filter((path) => /\.elf$/i.test(path)) };
  }
  const raw = readInput(file);
  if (raw.length === 0) throw new InputError('the file is empty.', { file });
  if (isElf(raw))
    throw new InputError('this is an ELF, not an image. List it in a BIF, or use `zynqsim run`.', { file });
  if (imageFormatOf(file) === 'bin') return { bytes: raw, programs: [] };
  const { extents, size } = parseImage(raw, file);
  const bytes = new Uint8Array(size).fill(0xff);
  for (const extent of extents) bytes.set(extent.bytes, extent.address);
  return { bytes, programs: [] };
}
