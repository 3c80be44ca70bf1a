import { existsSync } from 'node:fs';
import { InputError } from '@zynqsim/core-bus';
import { type FlashContents, fillFlash, readFlashContents } from '../../library/boot/flash-contents.js';
import { endOf, type Placement } from '../../library/image/image-file.js';
import type { BootFlash } from '../../library/machine/boot-flash.js';
import { nodeHost } from '../../node/host.js';

/** Reads `FILE` or `FILE@ADDRESS`. A file whose own name has an @ is taken as it is. */
export function parsePlacement(text: string): Placement & { readonly file: string } {
  const [, file, address] = /^(.+)@([^@/\\]*)$/.exec(text) ?? [];
  if (file === undefined || existsSync(text)) return { file: text };
  const isNumber = /^(0x[0-9a-f]+|\d+)$/i.test(address);
  if (!isNumber && !existsSync(file)) return { file: text };
  if (!isNumber || Number(address) > 0xffff_ffff)
    throw new InputError(`"${address}" is not a 32-bit address, in decimal or with 0x.`, { file });
  return { file, address: Number(address) };
}

/** Fills the flash from the values of `--flash`, and then puts `images` on top, whatever they cover. */
export function loadFlashArguments(
  flash: BootFlash,
  values: readonly string[],
  images: readonly string[] = [],
): FlashContents[] {
  const [base, top] = [values, images].map((texts) =>
    readFlashContents(nodeHost, texts.map(parsePlacement), flash.size),
  );
  // A boot image is a build product, which a dump of the whole flash must not replace.
  const isDump = (file: string): boolean =>
    /\.(json|dif)$/i.test(file) ||
    top.images.some(({ name, extents }) => name === file && endOf(extents) === flash.size);
  if (top.state && values.length > 0)
    throw new InputError('a state file is the whole flash, so it cannot go on top of --flash.', {
      file: top.state.name,
    });
  const layers = [base, { ...top, replacesAll: false, wholeFiles: top.wholeFiles.filter(isDump) }];
  for (const layer of layers) fillFlash(flash, layer);
  return layers;
}
