import type { WatchKind } from '../cpu/processor.js';

/** Virtual addresses, and the accesses to them that matter. */
export interface WatchedRange {
  readonly address: number;
  readonly length: number;
  readonly kind: WatchKind;
}

/** A core is about to read or write RAM at a virtual address. */
export interface RangeEvent {
  readonly core: number;
  readonly address: number;
  readonly length: number;
  readonly write: boolean;
}

interface Watch extends WatchedRange {
  readonly listener: (event: RangeEvent) => void;
}

/** Without `write`, any kind of watch matches. */
export function rangeCovers(range: WatchedRange, address: number, length: number, write?: boolean): boolean {
  if (write !== undefined && range.kind === (write ? 'read' : 'write')) return false;
  return range.address < address + length && address < range.address + range.length;
}

/** The cores' accesses to chosen ranges of RAM. Only the pages that hold a range leave the CPU's fast path. */
export class RangeProbe {
  active: boolean = false;
  /** The processor sets this, to forget which pages were fast. */
  onChange: () => void = () => {};
  private watches: readonly Watch[] = [];

  /** Returns a function that ends the watch. Both may be called from a listener. */
  watch(range: WatchedRange, listener: (event: RangeEvent) => void): () => void {
    const watch: Watch = { ...range, listener };
    this.replace([...this.watches, watch]);
    return () => this.replace(this.watches.filter((other) => other !== watch));
  }

  covers(address: number, length: number, write?: boolean): boolean {
    return this.watches.some((watch) => rangeCovers(watch, address, length, write));
  }

  emit(event: RangeEvent): void {
    for (const watch of this.watches)
      if (rangeCovers(watch, event.address, event.length, event.write)) watch.listener(event);
  }

  private replace(watches: readonly Watch[]): void {
    this.watches = watches;
    this.active = watches.length > 0;
    this.onChange();
  }
}
