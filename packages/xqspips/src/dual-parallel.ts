// UG585 table 12-6: the even bits of each byte go to the lower chip and the odd bits to the upper one,
// so two bytes of the image make one byte in each chip, the first of them in its high nibble.

/** Bits 14, 12, ... 0 of `pair`, packed into a byte. */
function evenBits(pair: number): number {
  let bits = pair & 0x5555;
  bits = (bits | (bits >>> 1)) & 0x3333;
  bits = (bits | (bits >>> 2)) & 0x0f0f;
  return (bits | (bits >>> 4)) & 0xff;
}

function spreadToEvenBits(byte: number): number {
  let bits = (byte | (byte << 4)) & 0x0f0f;
  bits = (bits | (bits << 2)) & 0x3333;
  return (bits | (bits << 1)) & 0x5555;
}

/** Deals `length` bytes out to the two chips. An odd last byte is paired with 0xFF. */
export function deal(bytes: Uint8Array, length: number, lower: Uint8Array, upper: Uint8Array): void {
  for (let i = 0; i < length; i += 2) {
    const pair = (bytes[i] << 8) | (i + 1 < length ? bytes[i + 1] : 0xff);
    lower[i >>> 1] = evenBits(pair);
    upper[i >>> 1] = evenBits(pair >>> 1);
  }
}

/** The reverse of `deal`. */
export function gather(bytes: Uint8Array, length: number, lower: Uint8Array, upper: Uint8Array): void {
  for (let i = 0; i < length; i += 2) {
    const pair = spreadToEvenBits(lower[i >>> 1]) | (spreadToEvenBits(upper[i >>> 1]) << 1);
    bytes[i] = pair >>> 8;
    if (i + 1 < length) bytes[i + 1] = pair;
  }
}

/** What each of two parallel chips must hold for the controller to read `image`. An odd length is padded with 0xFF. */
export function splitDualParallel(image: Uint8Array): { lower: Uint8Array; upper: Uint8Array } {
  const half = Math.ceil(image.length / 2);
  const lower = new Uint8Array(half);
  const upper = new Uint8Array(half);
  deal(image, image.length, lower, upper);
  return { lower, upper };
}

/** What the controller reads from two parallel chips. The shorter one counts as erased past its end. */
export function joinDualParallel(lower: Uint8Array, upper: Uint8Array): Uint8Array {
  const half = Math.max(lower.length, upper.length);
  const padded = (bytes: Uint8Array): Uint8Array => {
    if (bytes.length === half) return bytes;
    const longer = new Uint8Array(half).fill(0xff);
    longer.set(bytes);
    return longer;
  };
  const image = new Uint8Array(2 * half);
  gather(image, image.length, padded(lower), padded(upper));
  return image;
}
