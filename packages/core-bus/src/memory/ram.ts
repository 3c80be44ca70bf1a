import type { AccessSize, BusTarget } from '../bus/target.js';
import { type MemoryPool, PAGE_SIZE } from './pool.js';

/** The pages that were written, as offset and contents. */
export type RamState = { offset: number; bytes: Uint8Array }[];

/** Little-endian memory in the pool. It reads zero after power-on and survives every other reset. */
export class Ram implements BusTarget {
  /** The pool address of the first byte. */
  readonly base: number;

  constructor(
    private readonly pool: MemoryPool,
    readonly size: number,
  ) {
    this.base = pool.allocate(size);
  }

  read(offset: number, size: AccessSize): number {
    const { view } = this.pool;
    const address = this.base + offset;
    if (size === 4) return view.getUint32(address, true);
    return size === 2 ? view.getUint16(address, true) : view.getUint8(address);
  }

  peek(offset: number, size: AccessSize): number {
    return this.read(offset, size);
  }

  write(offset: number, value: number, size: AccessSize): void {
    const { view } = this.pool;
    const address = this.base + offset;
    this.pool.noteWrite(address, size);
    if (size === 4) view.setUint32(address, value, true);
    else if (size === 2) view.setUint16(address, value, true);
    else view.setUint8(address, value);
  }

  borrow(offset: number, length: number): Uint8Array {
    return this.pool.bytes.subarray(this.base + offset, this.base + offset + length);
  }

  readBytes(offset: number, into: Uint8Array): void {
    into.set(this.borrow(offset, into.length));
  }

  writeBytes(offset: number, bytes: Uint8Array): void {
    this.pool.noteWrite(this.base + offset, bytes.length);
    this.pool.bytes.set(bytes, this.base + offset);
  }

  direct(offset: number): number {
    return this.base + offset;
  }

  clear(): void {
    for (const offset of this.touchedPages()) this.pool.clearPage(this.base + offset);
  }

  save(): RamState {
    return this.touchedPages().map((offset) => ({ offset, bytes: this.borrow(offset, PAGE_SIZE).slice() }));
  }

  restore(pages: RamState): void {
    this.clear();
    for (const { offset, bytes } of pages) {
      if (!(offset >= 0 && offset < this.size) || offset % PAGE_SIZE !== 0 || bytes.length !== PAGE_SIZE) {
        throw new Error('a saved page lies outside this memory');
      }
      this.writeBytes(offset, bytes);
    }
  }

  private touchedPages(): number[] {
    return this.pool.touchedPages(this.base, this.size).map((address) => address - this.base);
  }
}
