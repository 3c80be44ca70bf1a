import { checksumOf, swapWords, wordsAt } from './words.js';

/** Every record of the tables, and every partition, starts on a multiple of this. */
export const RECORD_SIZE: number = 64;
export const TABLE_VERSION: number = 0x0102_0000;
export const DIGEST_SIZE: number = 16;
/** Where a name starts in an image header. */
export const NAME_OFFSET: number = 16;
/** Far more than the 14 that the stock FSBL takes. */
export const MOST_PARTITIONS: number = 256;

const DESTINATIONS = ['none', 'ps', 'pl'] as const;
const ATTRIBUTE = { destination: 4, md5: 0x1000, signed: 0x8000, uboot: 0x1_0000 } as const;

/** One record of the partition table. Offsets and lengths are in bytes here, though words on disk. */
export interface PartitionHeader {
  readonly storedLength: number;
  readonly plainLength: number;
  readonly totalLength: number;
  /** Bytes of the last word that are not the file's. */
  readonly padding: number;
  readonly loadAddress: number;
  readonly entry: number;
  readonly offset: number;
  readonly destination: (typeof DESTINATIONS)[number];
  readonly owner: 'fsbl' | 'uboot';
  readonly md5: boolean;
  readonly signed: boolean;
  /** The partitions of the same file, in its first; 0 in the others. */
  readonly sections: number;
  readonly digestOffset: number;
  readonly imageHeaderOffset: number;
}

export function encodePartitionHeader(header: PartitionHeader): number[] {
  const attributes =
    header.padding |
    (DESTINATIONS.indexOf(header.destination) << ATTRIBUTE.destination) |
    (header.md5 ? ATTRIBUTE.md5 : 0) |
    (header.owner === 'uboot' ? ATTRIBUTE.uboot : 0);
  const words = [
    ...[
      header.storedLength / 4,
      header.plainLength / 4,
      header.totalLength / 4,
      header.loadAddress,
      header.entry,
    ],
    ...[
      header.offset / 4,
      attributes,
      header.sections,
      header.digestOffset / 4,
      header.imageHeaderOffset / 4,
    ],
    ...[0, 0, 0, 0, 0],
  ];
  return [...words, checksumOf(words)];
}

/** The record at `offset`, unless it is the end mark or fails its checksum. */
export function decodePartitionHeader(
  image: Uint8Array,
  offset: number,
): PartitionHeader | 'end' | 'damaged' {
  const words = wordsAt(image, offset, 15);
  if (checksumOf(words) !== wordsAt(image, offset + 60, 1)[0]) return 'damaged';
  if (words.every((word) => word === 0)) return 'end';
  const [stored, plain, total, loadAddress, entry, data, attributes, sections, digest, imageHeader] = words;
  return {
    storedLength: 4 * stored,
    plainLength: 4 * plain,
    totalLength: 4 * total,
    padding: attributes & 3,
    loadAddress,
    entry,
    offset: 4 * data,
    destination: DESTINATIONS[(attributes >>> ATTRIBUTE.destination) & 15] ?? 'none',
    owner: attributes & ATTRIBUTE.uboot ? 'uboot' : 'fsbl',
    md5: (attributes & ATTRIBUTE.md5) !== 0,
    signed: (attributes & ATTRIBUTE.signed) !== 0,
    sections,
    digestOffset: 4 * digest,
    imageHeaderOffset: 4 * imageHeader,
  };
}

/** Reversed within each word, and followed by a zero word. */
export function encodeName(name: string): Uint8Array {
  const text = new TextEncoder().encode(name);
  const stored = new Uint8Array((text.length & ~3) + 8);
  stored.set(text);
  return swapWords(stored);
}

export function decodeName(image: Uint8Array, imageHeaderOffset: number): string {
  const start = imageHeaderOffset + NAME_OFFSET;
  const stored = swapWords(Uint8Array.from(image.subarray(start, start + 256)));
  // The name reaches terminals, so nothing in it may be a control character.
  return new TextDecoder()
    .decode(stored.subarray(0, Math.max(0, stored.indexOf(0))))
    .replace(/\p{Cc}/gu, '?');
}
