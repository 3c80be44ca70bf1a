import { InputError } from '../input-error.js';
import { formatSize } from '../text/format.js';

export const PAGE_SIZE: number = 4096;

const WASM_PAGE = 65_536;
/** Keeps every pool address a positive 32-bit integer. */
const POOL_LIMIT = 2 ** 31 - WASM_PAGE;
/** Growing a large memory costs a full garbage collection, so each growth leaves room for the small memories to come. */
const HEADROOM = 1 / 3;
const TOUCHED = 1;
const WATCHED = 2;

/**
 * One WebAssembly.Memory that holds all the RAM of a board, so that translated code reaches it
 * directly. The host commits a page only when it is first written.
 */
export class MemoryPool {
  /** Replaced by `allocate`: cache these no earlier than a model's `start`. */
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** Told of a write to a watched page, before it happens. The translator drops stale code here. */
  onWatchedWrite: (address: number, length: number) => void = () => {};

  private top: number = 0;
  private wasm: WebAssembly.Memory | undefined;
  private pageFlags: Uint8Array = new Uint8Array(0);

  get memory(): WebAssembly.Memory {
    this.wasm ??= new WebAssembly.Memory({ initial: 0 });
    return this.wasm;
  }

  /** Reserves zeroed space on a 64 KiB boundary and returns its pool address. */
  allocate(size: number): number {
    const address = this.top;
    if (address + size > POOL_LIMIT) {
      throw new InputError(
        `the board's memories add up to ${formatSize(address + size)}; the limit is just under 2 GiB.`,
      );
    }
    this.top += Math.ceil(size / WASM_PAGE) * WASM_PAGE;
    if (this.top > this.bytes.length)
      this.reserve(Math.min(Math.ceil((this.top * (1 + HEADROOM)) / WASM_PAGE) * WASM_PAGE, POOL_LIMIT));
    return address;
  }

  /** Whoever writes RAM directly calls this first; once for a page is enough while it is not watched. */
  noteWrite(address: number, length: number): void {
    if (length <= 0) return;
    let seen = 0;
    for (let page = address >>> 12, last = (address + length - 1) >>> 12; page <= last; page++) {
      seen |= this.pageFlags[page];
      this.pageFlags[page] |= TOUCHED;
    }
    if (seen & WATCHED) this.onWatchedWrite(address, length);
  }

  /** Whether the page at `address` may hold anything but zeros. */
  isTouched(address: number): boolean {
    return (this.pageFlags[address >>> 12] & TOUCHED) !== 0;
  }

  isWatched(address: number): boolean {
    return (this.pageFlags[address >>> 12] & WATCHED) !== 0;
  }

  watch(address: number, watched: boolean): void {
    if (watched) this.pageFlags[address >>> 12] |= WATCHED;
    else this.pageFlags[address >>> 12] &= ~WATCHED;
  }

  /** The pages within a range that may hold anything but zeros, by address. */
  touchedPages(address: number, length: number): number[] {
    const first = address >>> 12;
    const flags = this.pageFlags.subarray(first, first + Math.ceil(length / PAGE_SIZE));
    const pages: number[] = [];
    // A native search, since a power cycle goes through a gigabyte of mostly untouched pages.
    for (const wanted of [TOUCHED, TOUCHED | WATCHED]) {
      for (let page = flags.indexOf(wanted); page >= 0; page = flags.indexOf(wanted, page + 1))
        pages.push((first + page) * PAGE_SIZE);
    }
    return pages.sort((a, b) => a - b);
  }

  /** Zeroes a page and forgets that it was written, so direct writers must call `noteWrite` anew. */
  clearPage(address: number): void {
    this.noteWrite(address, PAGE_SIZE);
    this.bytes.fill(0, address, address + PAGE_SIZE);
    this.pageFlags[address >>> 12] &= ~TOUCHED;
  }

  private reserve(length: number): void {
    if (this.wasm) this.wasm.grow((length - this.bytes.length) / WASM_PAGE);
    else this.wasm = new WebAssembly.Memory({ initial: length / WASM_PAGE });
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.view = new DataView(this.wasm.buffer);
    const flags = new Uint8Array(length / PAGE_SIZE);
    flags.set(this.pageFlags);
    this.pageFlags = flags;
  }
}
