import { InputError } from '../input-error.js';

/** Little-endian fields of a file, with every table checked against its end before it is read. */
export class ElfReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    private readonly file: string | undefined,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  half(offset: number): number {
    return this.view.getUint16(offset, true);
  }

  word(offset: number): number {
    return this.view.getUint32(offset, true);
  }

  refuse(reason: string): never {
    throw new InputError(reason, { file: this.file });
  }

  slice(what: string, offset: number, length: number): Uint8Array {
    if (offset + length > this.bytes.length) {
      this.refuse(
        `the ELF file is truncated: ${what} ends at byte ${offset + length}, but the file has only ${this.bytes.length}. Copy or build it again.`,
      );
    }
    return this.bytes.subarray(offset, offset + length);
  }

  /** The offset of each entry of a table. */
  entries(what: string, offset: number, count: number, stride: number, least: number): number[] {
    if (count === 0) return [];
    if (stride < least)
      this.refuse(`the ELF file is damaged: the entries of ${what} are ${stride} bytes long.`);
    this.slice(what, offset, count * stride);
    return Array.from({ length: count }, (_, index) => offset + index * stride);
  }
}
