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

interface KnownBoot {
  readonly verdict: Verdict;
  /** What it read, by chip and block. */
  readonly read: Map<number, Piece[]>;
  /** The blocks that were written since they last matched. */
  readonly suspect: Set<number>;
}

/** The ranges that a boot reads from one chip, joined as they come. */
export class ReadLog {
  private readonly ranges: { start: number; end: number }[] = [];
  private tidyAt: number = 4096;

  add({ address, length }: FlashRange): void {
    const last = this.ranges.at(-1);
    if (last && address >= last.start && address <= last.end) last.end = Math.max(last.end, address + length);
    else if (this.ranges.push({ start: address, end: address + length }) > this.tidyAt)
      this.tidyAt = 2 * this.merged().length + 4096;
  }

  /** In order, with no overlaps. */
  merged(): readonly { readonly start: number; readonly end: number }[] {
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
    const read = new Map<number, Piece[]>();
    for (const [chip, log] of logs.entries()) {
      for (const { start, end } of log.merged()) {
        const bytes = this.chips[chip].read(start, end - start);
        for (let address = start; address < end; address += BLOCK - (address % BLOCK)) {
          const block = chip * BLOCKS_PER_CHIP + Math.floor(address / BLOCK);
          const piece = {
            address,
            bytes: bytes.subarray(address - start, address - start + BLOCK - (address % BLOCK)),
          };
          if (!read.get(block)?.push(piece)) read.set(block, [piece]);
        }
      }
    }
    this.boots = [{ verdict, read, suspect: new Set<number>() }, ...this.boots].slice(0, MOST_KEPT);
  }

  noteChange(chip: number, { address, length }: FlashRange): void {
    for (let at = address - (address % BLOCK); at < address + length; at += BLOCK) {
      const block = chip * BLOCKS_PER_CHIP + at / BLOCK;
      for (const { read, suspect } of this.boots) if (read.has(block)) suspect.add(block);
    }
  }

  forget(): void {
    this.boots = [];
  }

  private fits({ read, suspect }: KnownBoot): boolean {
    for (const block of suspect) {
      const chip = this.chips[Math.floor(block / BLOCKS_PER_CHIP)];
      if (
        read
          .get(block)
          ?.some(({ address, bytes }) => Buffer.compare(chip.read(address, bytes.length), bytes) !== 0)
      )
        return false;
      suspect.delete(block);
    }
    return true;
  }
}
