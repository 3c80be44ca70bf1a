import { hex, InputError, locateErrors } from '@zynqsim/core-bus';
import { imageFormatOf } from '@zynqsim/flash-models';
import type { BootFlash } from '../api/boot-flash.js';
import { isBif, type Placement, readImageFile } from '../image/image-file.js';
import { readInput } from '../io/files.js';

/** What goes into the flash, read once. It is plain data, so it can be sent to a worker. */
export interface FlashContents {
  /** A state file, which also holds the chip's registers. */
  readonly state?: { readonly name: string; readonly bytes: Uint8Array };
  readonly images: readonly { readonly name: string; readonly address: number; readonly bytes: Uint8Array }[];
  /** The ELFs that the BIFs among them name. */
  readonly programs: readonly string[];
}

export function readFlashContents(placements: readonly Placement[]): FlashContents {
  let state: FlashContents['state'];
  const images: FlashContents['images'][number][] = [];
  const programs: string[] = [];
  for (const { file, address = 0 } of placements) {
    const name = typeof file === 'string' ? file : 'image';
    if (!isBif(name) && imageFormatOf(name) === 'state') {
      if (state || address !== 0)
        throw new InputError('a state file is the whole flash: give one, with no address.', { file: name });
      state = { name, bytes: readInput(name) };
      continue;
    }
    const image = readImageFile(file);
    images.push({ name, address, bytes: image.bytes });
    programs.push(...image.programs);
  }
  return { state, images, programs };
}

/** Later images go on top of earlier ones, but may cover only what those leave erased. */
export function fillFlash(flash: BootFlash, { state, images }: FlashContents): void {
  if (state) flash.load(state.name, state.bytes);
  for (const [index, { name, address, bytes }] of images.entries()) {
    const covered = images
      .slice(0, index)
      .find((earlier) =>
        earlier.bytes
          .subarray(
            Math.max(0, address - earlier.address),
            Math.max(0, address + bytes.length - earlier.address),
          )
          .some((byte) => byte !== 0xff),
      );
    if (covered)
      throw new InputError(
        `at ${hex(address)} it would overwrite ${covered.name}. Give each image its own place, as in golden.bin@0x800000.`,
        { file: name },
      );
    locateErrors({ file: name }, () => flash.write(address, bytes));
  }
}
