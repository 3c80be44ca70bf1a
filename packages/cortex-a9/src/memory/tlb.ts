import type { MemoryPool } from '@zynqsim/core-bus';

/** Where each table starts, in entries. */
export enum Table {
  Read = 0,
  Write = 0x100000,
  /** Added to Read or Write in User mode. */
  User = 0x200000,
  /** Has a Read and a Write table that stay empty, so that every access is seen. */
  Empty = 0x400000,
  End = 0x600000,
}

/** The low bits of an entry; the rest is what to add to a virtual address to get its pool address. */
export enum EntrySpan {
  /** The next page continues this one, so an access may run over into it unchecked. */
  TwoPages = 1,
  /** Only for aligned accesses, and for writes only to words that the PageWatch does not cover. */
  OnePage = 2,
}

/**
 * The fast path to RAM: tables with an entry for every virtual page, so there are no tags to compare and
 * no conflicts. The host commits only the parts that are used. It is a pure cache, and may be emptied at will.
 */
export class Tlb {
  /** The pool address of the first entry. */
  readonly base: number;
  entries: Int32Array = new Int32Array(0);
  /** Counts the entries ever made. */
  fills: number = 0;
  private readonly filledReads: number[] = [];
  private readonly filledWrites: number[] = [];

  constructor(private readonly pool: MemoryPool) {
    this.base = pool.allocate(Table.End * 4);
  }

  attach(): void {
    this.entries = new Int32Array(this.pool.bytes.buffer, this.base, Table.End);
  }

  fill(index: number, entry: number): void {
    (index & Table.Write ? this.filledWrites : this.filledReads).push(index);
    this.entries[index] = entry;
    this.fills++;
  }

  clearWrites(): void {
    for (const index of this.filledWrites.splice(0)) this.entries[index] = 0;
  }

  clear(): void {
    this.clearWrites();
    for (const index of this.filledReads.splice(0)) this.entries[index] = 0;
  }
}
