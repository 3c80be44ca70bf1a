import { checksumOf, wordAt, wordsAt } from './words.js';

/** An image may start at any multiple of this. */
export const SLOT_SIZE: number = 0x8000;
export const WIDTH_WORD: number = 0xaa99_5566;
export const SIGNATURE: number = 0x584c_4e58;
/** The most that the BootROM copies to the OCM. */
export const LARGEST_LOADER: number = 0x3_0000;
export const END_OF_INIT: number = 0xffff_ffff;
export const INIT_PAIRS: number = 256;
/** Where the Quad-SPI controller shows the flash. */
export const LINEAR_BASE: number = 0xfc00_0000;

/** Byte offsets within an image (UG585 chapter 6). */
export const HEADER = {
  checked: 0x20,
  signature: 0x24,
  user: 0x4c,
  imageTable: 0x98,
  partitionTable: 0x9c,
  init: 0xa0,
  end: 0x8a0,
} as const;

/** The ten words that the checksum covers, and the checksum. */
export const CHECKED_SIZE: number = HEADER.user - HEADER.checked;

const KEY_SOURCES: ReadonlyMap<number, 'efuse' | 'bbram'> = new Map([
  [0xa5c3_c5a3, 'efuse'],
  [0x3a5c_3c5a, 'bbram'],
]);

export interface BootHeader {
  /** Where the decryption key is, if the image is encrypted. */
  readonly keySource: 'none' | 'efuse' | 'bbram';
  /** Of the first-stage loader, in bytes from the start of the image. */
  readonly sourceOffset: number;
  /** 0 means execute in place. */
  readonly length: number;
  readonly loadAddress: number;
  readonly entry: number;
  readonly storedLength: number;
  readonly checksum: number;
}

export interface RegisterWrite {
  readonly address: number;
  readonly value: number;
}

/** Why the BootROM passes over a slot. */
export type SlotFault = 'erased' | 'no-signature' | 'bad-checksum';

/** `checked` starts at the width word. That word counts only through the checksum. */
export function slotFault(checked: Uint8Array): SlotFault | undefined {
  if (wordAt(checked, 4) !== SIGNATURE)
    return checked.every((byte) => byte === 0xff) ? 'erased' : 'no-signature';
  const words = wordsAt(checked, 0, CHECKED_SIZE / 4);
  return checksumOf(words.slice(0, 10)) === words[10] ? undefined : 'bad-checksum';
}

export function decodeBootHeader(checked: Uint8Array): BootHeader {
  const [, , key, , sourceOffset, length, loadAddress, entry, storedLength, , checksum] = wordsAt(
    checked,
    0,
    CHECKED_SIZE / 4,
  );
  return {
    keySource: KEY_SOURCES.get(key) ?? 'none',
    sourceOffset,
    length,
    loadAddress,
    entry,
    storedLength,
    checksum,
  };
}

/** `word` reads at an offset within the image. Nothing past the end mark is read. */
export function readRegisterInit(word: (offset: number) => number): RegisterWrite[] {
  const writes: RegisterWrite[] = [];
  for (let offset = HEADER.init; offset < HEADER.end; offset += 8) {
    const address = word(offset);
    if (address === END_OF_INIT) break;
    writes.push({ address, value: word(offset + 4) });
  }
  return writes;
}

/** The offset of everything in `flash` that has a boot header's signature, aligned or not. */
export function findSignatures(flash: Uint8Array, most: number): number[] {
  const offsets: number[] = [];
  const first = SIGNATURE & 0xff;
  for (
    let at = flash.indexOf(first, HEADER.signature);
    at >= 0 && offsets.length < most;
    at = flash.indexOf(first, at + 1)
  ) {
    if (wordAt(flash, at) === SIGNATURE && wordAt(flash, at - 4) === WIDTH_WORD)
      offsets.push(at - HEADER.signature);
  }
  return offsets;
}
