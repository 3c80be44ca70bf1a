const CHUNK_BITS = 12;
export const CHUNK_SIZE: number = 1 << CHUNK_BITS;
export const ERASED = 0xff;

/** Bytes at an address. */
export interface Extent {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export function isErased(bytes: Uint8Array, start: number = 0, end: number = bytes.length): boolean {
  for (let index = start; index < end; index++) if (bytes[index] !== ERASED) return false;
  return true;
}

/** Below this, a loop beats making a view to copy from. */
const SHORT_COPY = 32;

function copy(from: Uint8Array, start: number, to: Uint8Array, offset: number, count: number): void {
  if (count < SHORT_COPY)
    for (let index = 0; index < count; index++) to[offset + index] = from[start + index];
  else to.set(count === from.length ? from : from.subarray(start, start + count), offset);
}

/** Bytes that read FF until written. Memory follows the data, and a clone shares it until one side writes. */
export class SparseMemory {
  private readonly chunks: Map<number, Uint8Array>;
  /** The chunks that no clone shares. */
  private readonly owned = new Set<number>();

  constructor(chunks?: ReadonlyMap<number, Uint8Array>) {
    this.chunks = new Map(chunks);
  }

  static of(extents: Iterable<Extent>): SparseMemory {
    const memory = new SparseMemory();
    for (const { address, bytes } of extents) memory.write(address, bytes);
    return memory;
  }

  clone(): SparseMemory {
    this.owned.clear();
    return new SparseMemory(this.chunks);
  }

  byte(address: number): number {
    return this.chunks.get(Math.floor(address / CHUNK_SIZE))?.[address % CHUNK_SIZE] ?? ERASED;
  }

  read(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.readInto(address, bytes, 0, length);
    return bytes;
  }

  readInto(address: number, into: Uint8Array, offset: number, length: number): void {
    for (let done = 0; done < length; ) {
      const start = (address + done) & (CHUNK_SIZE - 1);
      const count = Math.min(length - done, CHUNK_SIZE - start);
      const chunk = this.chunks.get((address + done) >>> CHUNK_BITS);
      if (chunk) copy(chunk, start, into, offset + done, count);
      else into.fill(ERASED, offset + done, offset + done + count);
      done += count;
    }
  }

  write(address: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      const start = (address + done) % CHUNK_SIZE;
      const count = Math.min(bytes.length - done, CHUNK_SIZE - start);
      const index = (address + done - start) / CHUNK_SIZE;
      if (this.chunks.has(index) || !isErased(bytes, done, done + count))
        copy(bytes, done, this.own(index), start, count);
      done += count;
    }
  }

  erase(address: number, length: number): void {
    for (const { address: start, bytes } of this.pieces(address, length)) {
      const index = Math.floor(start / CHUNK_SIZE);
      const offset = start % CHUNK_SIZE;
      if (bytes.length < CHUNK_SIZE && !isErased(this.own(index).fill(ERASED, offset, offset + bytes.length)))
        continue;
      this.chunks.delete(index);
      this.owned.delete(index);
    }
  }

  /** Views of the allocated chunks within a range, in order. They are good until the next write. */
  pieces(address: number = 0, length: number = Number.POSITIVE_INFINITY): Extent[] {
    const end = address + length;
    const first = Math.floor(address / CHUNK_SIZE);
    const span = Math.ceil(end / CHUNK_SIZE) - first;
    const indexes =
      span < this.chunks.size
        ? Array.from({ length: span }, (_, step) => first + step)
        : [...this.chunks.keys()]
            .filter((index) => index >= first && index < first + span)
            .sort((a, b) => a - b);
    return indexes.flatMap((index) => {
      const base = index * CHUNK_SIZE;
      const start = Math.max(address, base);
      const bytes = this.chunks.get(index)?.subarray(start - base, Math.min(end - base, CHUNK_SIZE));
      return bytes ? [{ address: start, bytes }] : [];
    });
  }

  /** Copies of the runs of aligned rows that are not all FF, between `from` and `size`. */
  extents(size: number, row: number = 16, from: number = 0): Extent[] {
    const runs: { start: number; end: number }[] = [];
    for (const { address, bytes } of this.pieces(from, size - from)) {
      for (let offset = 0; offset < bytes.length; offset += row) {
        const end = Math.min(offset + row, bytes.length);
        if (isErased(bytes, offset, end)) continue;
        const last = runs.at(-1);
        if (last?.end === address + offset) last.end = address + end;
        else runs.push({ start: address + offset, end: address + end });
      }
    }
    return runs.map(({ start, end }) => ({ address: start, bytes: this.read(start, end - start) }));
  }

  private own(index: number): Uint8Array {
    const chunk = this.chunks.get(index);
    if (chunk && this.owned.has(index)) return chunk;
    const own = chunk ? chunk.slice() : new Uint8Array(CHUNK_SIZE).fill(ERASED);
    this.chunks.set(index, own);
    this.owned.add(index);
    return own;
  }
}
