import type { TimedSite, Transfer } from './line.js';

const PAGE_SHIFT = 7;
const LINES_IN_PAGE = 1 << PAGE_SHIFT;

/** Bytes whose right value is nowhere any more. It matters only if they are used. */
export type Loss = { bytes: number; readonly written: TimedSite } & (
  | { readonly kind: 'discarded'; readonly invalidated: TimedSite }
  | { readonly kind: 'overwritten'; readonly transfer: Transfer }
);

/** What is known about the lines of 4 KiB of memory, indexed by `slotOf`. */
export class Page {
  /** Bytes that a master has written, and that the CPU may not read before an invalidate. */
  readonly unseen = new Int32Array(LINES_IN_PAGE);
  readonly transfers: (Transfer | undefined)[] = new Array(LINES_IN_PAGE).fill(undefined);
  /** The levels, as bits 1 and 2, at which the line was invalidated since. */
  readonly invalidatedLevels = new Uint8Array(LINES_IN_PAGE);
  readonly invalidatedOrder = new Float64Array(LINES_IN_PAGE);
  losses: (Loss | undefined)[] | undefined = undefined;

  /** The bytes have been written anew, so their past is of no concern. */
  supersede(slot: number, bytes: number): void {
    this.unseen[slot] &= ~bytes;
    const loss = this.losses?.[slot];
    if (loss) loss.bytes &= ~bytes;
  }
}

export function slotOf(line: number): number {
  return line & (LINES_IN_PAGE - 1);
}

/** Pages that a master has written or that the firmware has invalidated. Others cost nothing. */
export class Ledger {
  private readonly pages = new Map<number, Page>();

  find(line: number): Page | undefined {
    return this.pages.get(line >>> PAGE_SHIFT);
  }

  open(line: number): Page {
    const known = this.find(line);
    if (known) return known;
    const page = new Page();
    this.pages.set(line >>> PAGE_SHIFT, page);
    return page;
  }

  lose(line: number, loss: Loss): void {
    const page = this.open(line);
    page.losses ??= new Array(LINES_IN_PAGE).fill(undefined);
    page.losses[slotOf(line)] = loss;
  }
}
