import type { FlashRange } from '@zynqsim/flash-models';

export interface Span {
  start: number;
  end: number;
}

/** By chip, in order and with no overlaps. */
export type Reads = readonly (readonly Span[])[];

/** Puts spans in order and joins those that touch, in place. */
function merge(spans: Span[]): Span[] {
  for (const span of spans.splice(0).sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else spans.push(span);
  }
  return spans;
}

export function joinReads(some: Reads, others: Reads): Reads {
  return some.map((spans, chip) => merge([...spans, ...others[chip]].map((span) => ({ ...span }))));
}

/** The ranges in which boots read what one chip held when they began. */
export class ReadLog {
  private readonly ranges: Span[] = [];
  private readonly erased: Span[] = [];
  private tidyAt: number = 4096;

  add({ address, length }: FlashRange): void {
    const end = address + length;
    let from = address;
    for (const gap of this.erased) {
      if (gap.start >= end) break;
      if (gap.start > from) this.note(from, gap.start);
      from = Math.max(from, gap.end);
    }
    if (from < end) this.note(from, end);
  }

  /** What they read there from now on is of their own making. */
  erase({ address, length }: FlashRange): void {
    this.erased.push({ start: address, end: address + length });
    merge(this.erased);
  }

  /** Takes out the ranges that end before `address`. */
  takeBefore(address: number): Span[] {
    const count = this.merged().findLastIndex(({ end }) => end <= address) + 1;
    return this.ranges.splice(0, count);
  }

  /** In order, with no overlaps. */
  merged(): readonly Span[] {
    return merge(this.ranges);
  }

  private note(start: number, end: number): void {
    const last = this.ranges.at(-1);
    if (last && start >= last.start && start <= last.end) last.end = Math.max(last.end, end);
    else if (this.ranges.push({ start, end }) > this.tidyAt) this.tidyAt = 2 * this.merged().length + 4096;
  }
}
