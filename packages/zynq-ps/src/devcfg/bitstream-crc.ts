/** CRC-32C, reflected. */
const POLYNOMIAL = 0x82f6_3b78;

function shiftOut(value: number, bits: number): number {
  let crc = value;
  for (let bit = 0; bit < bits; bit++) crc = crc & 1 ? (crc >>> 1) ^ POLYNOMIAL : crc >>> 1;
  return crc;
}

const BY_BYTE: Int32Array = Int32Array.from({ length: 256 }, (_, value) => shiftOut(value, 8));
const BY_ADDRESS: Int32Array = Int32Array.from({ length: 32 }, (_, value) => shiftOut(value, 5));

/** The configuration CRC after one more write: it covers the 32 data bits and then the 5 address bits. */
export function crcAfterWrite(previous: number, register: number, word: number): number {
  let crc = previous ^ word;
  for (let byte = 0; byte < 4; byte++) crc = (crc >>> 8) ^ BY_BYTE[crc & 0xff];
  return ((crc >>> 5) ^ BY_ADDRESS[(crc ^ register) & 31]) >>> 0;
}
