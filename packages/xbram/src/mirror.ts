import { type AccessSize, type BusTarget, PAGE_SIZE, type Ram } from '@zynqsim/core-bus';

/** RAM that repeats through a larger range, as it does when the upper address bits go nowhere. */
export class Mirror implements BusTarget {
  constructor(public ram: Ram) {}

  read(offset: number, size: AccessSize): number {
    return this.ram.read(offset % this.ram.size, size);
  }

  peek(offset: number, size: AccessSize): number {
    return this.read(offset, size);
  }

  write(offset: number, value: number, size: AccessSize): void {
    this.ram.write(offset % this.ram.size, value, size);
  }

  readBytes(offset: number, into: Uint8Array): void {
    this.split(offset, into, (at, piece) => this.ram.readBytes(at, piece));
  }

  writeBytes(offset: number, bytes: Uint8Array): void {
    this.split(offset, bytes, (at, piece) => this.ram.writeBytes(at, piece));
  }

  direct(offset: number): number {
    return this.ram.size % PAGE_SIZE === 0 ? this.ram.direct(offset % this.ram.size) : -1;
  }

  private split(offset: number, bytes: Uint8Array, move: (at: number, piece: Uint8Array) => void): void {
    for (let done = 0; done < bytes.length; ) {
      const at = (offset + done) % this.ram.size;
      const piece = bytes.subarray(done, done + this.ram.size - at);
      move(at, piece);
      done += piece.length;
    }
  }
}
