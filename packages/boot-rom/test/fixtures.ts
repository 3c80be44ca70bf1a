import { InputError, seededRandom } from '@zynqsim/core-bus';
import { makeElf } from '../../core-bus/test/make-elf.js';
import { buildImage, parseBif } from '../src/index.js';

export { makeElf };

export function noise(seed: number, length: number) {
  const random = seededRandom(seed);
  return Uint8Array.from({ length }, () => random());
}

/** A .bit file around `data`, which nothing here takes apart. */
export function makeBitFile(data: Uint8Array, part = '7z020clg484') {
  const field = (key: string, text: string) => [
    key.charCodeAt(0),
    0,
    text.length + 1,
    ...new TextEncoder().encode(text),
    0,
  ];
  const fields = [
    field('a', 'top;UserID=0XFFFFFFFF'),
    field('b', part),
    field('c', '2024/01/01'),
    field('d', '00:00:00'),
  ];
  const length = [24, 16, 8, 0].map((shift) => (data.length >>> shift) & 0xff);
  return Uint8Array.from([
    0,
    9,
    15,
    240,
    15,
    240,
    15,
    240,
    15,
    240,
    0,
    0,
    1,
    ...fields.flat(),
    0x65,
    ...length,
    ...data,
  ]);
}

export const LOADER = noise(1, 1001);

const FILES: Record<string, Uint8Array | string> = {
  'fsbl.elf': makeElf({ entry: 0x20, segments: [{ address: 0, bytes: LOADER }] }),
  'app.elf': makeElf({ entry: 0x100000, segments: [{ address: 0x100000, bytes: noise(2, 300) }] }),
  'design.bit': makeBitFile(noise(3, 64)),
  'data.bin': noise(4, 10),
};

/** The image of these BIF entries. */
export function imageOf(entries = '[bootloader]fsbl.elf [checksum=md5]app.elf', files: typeof FILES = {}) {
  const read = (path: string) => {
    const contents = new Map(Object.entries({ ...FILES, ...files })).get(path);
    if (contents === undefined) throw new InputError('there is no such file.', { file: path });
    return typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  };
  return buildImage(parseBif(`all: { ${entries} }`, 'boot.bif'), { read, file: 'boot.bif' }).bytes;
}

/** A copy with these words of the boot header changed, and its checksum made right again. */
export function withHeader(image: Uint8Array, changes: Record<number, number>) {
  const copy = image.slice();
  const words = new Uint32Array(copy.buffer, 0, 0x4c / 4);
  for (const [offset, value] of Object.entries(changes)) words[Number(offset) / 4] = value;
  words[18] = ~words.subarray(8, 18).reduce((sum, word) => sum + word);
  return copy;
}

/** Erased flash with images at these offsets. */
export function flashWith(...images: [offset: number, image: Uint8Array][]) {
  const flash = new Uint8Array(Math.max(...images.map(([offset, image]) => offset + image.length))).fill(
    0xff,
  );
  for (const [offset, image] of images) flash.set(image, offset);
  return flash;
}
