import { formatSize, InputError } from '@zynqsim/core-bus';
import { Inflate } from 'fflate';
import { LIMITS } from './limits.js';

// fflate's own unzip neither checks CRCs nor stops at a member's stated size, so only its inflater is used.

const END_RECORD = 0x0605_4b50;
const ZIP64_LOCATOR = 0x0706_4b50;
const DIRECTORY_ENTRY = 0x0201_4b50;
const LOCAL_HEADER = 0x0403_4b50;
const IN_ZIP64 = 0xffff_ffff;
const STORED = 0;
const DEFLATED = 8;
/** Deflate expands at most 1,032 times, so one step yields 8 MiB at worst. */
const STEP = 8192;

export interface ZipMember {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
  readonly headerOffset: number;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb8_8320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function extendCrc(previous: number, bytes: Uint8Array): number {
  let crc = ~previous;
  for (let index = 0; index < bytes.length; index++)
    crc = CRC_TABLE[(crc ^ bytes[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(cause: string): InputError {
  return new InputError(`the archive is damaged: ${cause}. Export the hardware again.`);
}

export function isZip([first, second, third]: Uint8Array): boolean {
  return first === 0x50 && second === 0x4b && (third === 3 || third === 5);
}

/** Lists a zip file's members, and inflates those that are asked for. */
export class ZipArchive {
  readonly members: ZipMember[] = [];
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { count, offset } = this.findDirectory();
    for (; count > 0; count--) offset = this.readEntry(offset);
  }

  /** Hands over a member piece by piece. It is known to be whole only once this returns. */
  stream(member: ZipMember, limit: number, take: (piece: Uint8Array) => void): void {
    const { name, size, method } = member;
    if (member.encrypted) throw new InputError(`${name} is encrypted. Vivado writes no such archive.`);
    if (method !== STORED && method !== DEFLATED)
      throw new InputError(`${name} is packed by zip method ${method}; only deflate is read.`);
    if (size > limit)
      throw new InputError(`${name} unpacks to ${formatSize(size)}; the limit is ${formatSize(limit)}.`);
    if (size > LIMITS.denseBytes && size > LIMITS.density * member.packedSize)
      throw new InputError(
        `${name} unpacks from ${formatSize(member.packedSize)} to ${formatSize(size)}, which no real export does.`,
      );
    let [length, crc] = [0, 0];
    const pieces: Uint8Array[] = [];
    const inflater = new Inflate((piece) => void pieces.push(piece));
    const packed = this.packedBytes(member);
    for (let at = 0; at < packed.length; at += STEP) {
      const step = packed.subarray(at, at + STEP);
      try {
        if (method === STORED) pieces.push(step);
        else inflater.push(step, at + STEP >= packed.length);
      } catch {
        throw damaged(`${name} does not inflate`);
      }
      for (const piece of pieces.splice(0)) {
        length += piece.length;
        if (length > size) throw damaged(`${name} is longer than the ${size} bytes that it claims`);
        crc = extendCrc(crc, piece);
        take(piece);
      }
    }
    if (length !== size || crc !== member.crc) throw damaged(`${name} fails its checksum`);
  }

  private packedBytes({ name, headerOffset, packedSize }: ZipMember): Uint8Array {
    if (this.number(headerOffset, 4) !== LOCAL_HEADER)
      throw damaged(`${name} is not where the directory says`);
    const start = headerOffset + 30 + this.number(headerOffset + 26, 2) + this.number(headerOffset + 28, 2);
    if (start + packedSize > this.bytes.length) throw damaged(`${name} is cut short`);
    return this.bytes.subarray(start, start + packedSize);
  }

  private findDirectory(): { count: number; offset: number } {
    const last = this.bytes.length - 22;
    for (let at = last; at >= Math.max(0, last - 0xffff); at--) {
      if (this.number(at, 4) !== END_RECORD) continue;
      if (at < 20 || this.number(at - 20, 4) !== ZIP64_LOCATOR)
        return { count: this.number(at + 10, 2), offset: this.number(at + 16, 4) };
      const record = this.number(at - 12, 8);
      return { count: this.number(record + 32, 8), offset: this.number(record + 48, 8) };
    }
    throw damaged('it ends before its directory, as a cut-off download does');
  }

  /** Returns where the next entry starts. */
  private readEntry(at: number): number {
    if (this.number(at, 4) !== DIRECTORY_ENTRY) throw damaged('its directory is not where it should be');
    const extraStart = at + 46 + this.number(at + 28, 2);
    const extraEnd = extraStart + this.number(at + 30, 2);
    let wide = extraStart;
    while (wide < extraEnd && this.number(wide, 2) !== 1) wide += 4 + this.number(wide + 2, 2);
    // The Zip64 field holds, in this order, whichever of these did not fit.
    const [size, packedSize, headerOffset] = [24, 20, 42].map((field) => {
      const value = this.number(at + field, 4);
      if (value !== IN_ZIP64 || wide >= extraEnd) return value;
      wide += 8;
      return this.number(wide - 4, 8);
    });
    this.members.push({
      name: new TextDecoder().decode(this.bytes.subarray(at + 46, extraStart)),
      size,
      packedSize,
      headerOffset,
      encrypted: (this.number(at + 8, 2) & 1) === 1,
      method: this.number(at + 10, 2),
      crc: this.number(at + 16, 4),
    });
    return extraEnd + this.number(at + 32, 2);
  }

  private number(at: number, size: 2 | 4 | 8): number {
    if (at + size > this.bytes.length) throw damaged('its directory points past the end of the file');
    if (size === 2) return this.view.getUint16(at, true);
    const low = this.view.getUint32(at, true);
    return size === 4 ? low : low + this.view.getUint32(at + 4, true) * 2 ** 32;
  }
}
