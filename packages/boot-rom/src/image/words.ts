/** Little-endian. Past the end of `bytes` it reads as erased flash. */
export function wordAt(bytes: Uint8Array, offset: number): number {
  let word = 0;
  for (let lane = 0; lane < 4; lane++) word |= (bytes[offset + lane] ?? 0xff) << (8 * lane);
  return word >>> 0;
}

export function wordsAt(bytes: Uint8Array, offset: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => wordAt(bytes, offset + 4 * index));
}

export function toBytes(words: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * words.length));
  for (const [index, word] of words.entries()) view.setUint32(4 * index, word, true);
  return new Uint8Array(view.buffer);
}

/** The checksum of the boot header and of partition headers: the inverse of the wrapping sum. */
export function checksumOf(words: readonly number[]): number {
  return ~words.reduce((sum, word) => (sum + word) | 0, 0) >>> 0;
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

/** Reverses each whole word in place, and returns `bytes`. */
export function swapWords(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4)
    view.setUint32(offset, view.getUint32(offset), true);
  return bytes;
}

/** A copy of `length` bytes, with `fill` past the end of `bytes`. */
export function padded(bytes: Uint8Array, length: number, fill: number = 0): Uint8Array {
  const copy = new Uint8Array(length).fill(fill, bytes.length);
  copy.set(bytes.subarray(0, length));
  return copy;
}
