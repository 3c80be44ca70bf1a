import type { FlashChip, FlashRange } from '@zynqsim/flash-models';
import type { Verdict } from './result.js';

/** Changes are tracked in blocks of this size; within one, only the bytes that were read count. */
const BLOCK = 4096;
const BLOCKS_PER_CHIP = 2 ** 20;
/** Neighbouring cuts alternate between a few outcomes at most, and this keeps memory flat. */
const MOST_KEPT = 4;

interface Piece {
  readonly address: number;
  readonly bytes: Uint8Array;
}

interface Span {
  start: number;
  end: number;
}

interface KnownBoot {
  readonly verdict: Verdict;
  /** What it read, by chip. */
  readonly read: readonly (readonly Span[])[];
  /** What it found in the blocks that have been written since. Elsewhere the chips still hold what it read. */
  readonly found: Map<number, Piece[]>;
}

/** The ranges that a boot reads from one chip, joined as they come. */
export class ReadLog {
  private readonly ranges: Span[] = [];
  private tidyAt: number = 4096;

  add({ address, length }: FlashRange): void {
    const last = this.ranges.at(-1);
    if (last && address >= last.start && address <= last.end) last.end = Math.max(last.end, address + length);
    else if (this.ranges.push({ start: address, end: address + length }) > this.tidyAt)
      this.tidyAt = 2 * this.merged().length + 4096;
  }

  /** In order, with no overlaps. */
  merged(): readonly Span[] {
    const { ranges } = this;
    for (const range of ranges.splice(0).sort((a, b) => a.start - b.start)) {
      const last = ranges.at(-1);
      if (last && range.start <= last.end) last.end = Math.max(last.end, range.end);
      else ranges.push(range);
    }
    return ranges;
  }
}

/**
 * The simulation is deterministic, so a boot that would read the same bytes as an earlier one ends the
 * same way. This keeps the latest few, and finds one that fits the chips as they are now.
 */
export class KnownBoots {
  /** The most recently used first. */
  private boots: KnownBoot[] = [];

  constructor(private readonly chips: readonly FlashChip[]) {}

  find(): Verdict | undefined {
    const found = this.boots.find((boot) => this.fits(boot));
    if (found) this.boots = [found, ...this.boots.filter((boot) => boot !== found)];
    return found?.verdict;
  }

  /** Call with the chips as they were when the boot began. */
  add(verdict: Verdict, logs: readonly ReadLog[]): void {
    const read = logs.map((log) => log.merged());
    this.boots = [{ verdict, read, found: new Map<number, Piece[]>() }, ...this.boots].slice(0, MOST_KEPT);
  }

  /** Call before the range changes. */
  prepareForChange(chip: number, { address, length }: FlashRange): void {
    for (let base = address - (address % BLOCK); base < address + length; base += BLOCK) {
      const block = chip * BLOCKS_PER_CHIP + base / BLOCK;
      for (const { read, found } of this.boots) {
        if (found.has(block)) continue;
        const pieces = read[chip]
          .filter(({ start, end }) => start < base + BLOCK && end > base)
          .map(({ start, end }) => {
            const from = Math.max(start, base);
            return { address: from, bytes: this.chips[chip].read(from, Math.min(end, base + BLOCK) - from) };
          });
        if (pieces.length > 0) found.set(block, pieces);
      }
    }
  }

  forget(): void {
    this.boots = [];
  }

  private fits({ found }: KnownBoot): boolean {
    for (const [block, pieces] of found) {
      const chip = this.chips[Math.floor(block / BLOCKS_PER_CHIP)];
      if (pieces.some(({ address, bytes }) => Buffer.compare(chip.read(address, bytes.length), bytes) !== 0))
        return false;
      found.delete(block);
    }
    return true;
  }
}
