import type { FlashChip, FlashRange } from '@zynqsim/flash-models';
import type { Sha256 } from '../host.js';
import type { Reads, Span } from './read-log.js';

/** Changes are tracked in blocks of this size; within one, only the bytes that were read count. */
const BLOCK = 4096;
const BLOCKS_PER_CHIP = 2 ** 20;
/** These keep memory flat. */
const MOST_RANGE_SETS = 64;
const MOST_BOOTS = 20_000;

function blocksOf(chip: number, { address, length }: FlashRange): number[] {
  const first = Math.floor(address / BLOCK);
  const count = Math.ceil((address + length) / BLOCK) - first;
  return Array.from({ length: count }, (_, step) => chip * BLOCKS_PER_CHIP + first + step);
}

/** The ranges that some boots read, by chip, with a digest of what the chips hold there. */
export class ReadRanges {
  private readonly blocks = new Map<number, { readonly spans: Span[]; digest: bigint }>();
  private stale: Set<number>;
  private total: bigint = 0n;

  constructor(
    private readonly sha256: Sha256,
    private readonly chips: readonly FlashChip[],
    /** The same for the same ranges. */
    readonly name: string,
    readonly read: Reads,
  ) {
    for (const [chip, spans] of read.entries()) {
      for (const { start, end } of spans) {
        for (const block of blocksOf(chip, { address: start, length: end - start })) {
          const base = (block % BLOCKS_PER_CHIP) * BLOCK;
          const entry = this.blocks.get(block) ?? { spans: [], digest: 0n };
          entry.spans.push({ start: Math.max(start, base), end: Math.min(end, base + BLOCK) });
          this.blocks.set(block, entry);
        }
      }
    }
    this.stale = new Set(this.blocks.keys());
  }

  overlaps(chip: number, range: FlashRange): boolean {
    const { address, length } = range;
    return blocksOf(chip, range).some((block) =>
      this.blocks.get(block)?.spans.some(({ start, end }) => start < address + length && end > address),
    );
  }

  /** With no `blocks`, anything may have changed. */
  changed(blocks: Iterable<number> = this.blocks.keys()): void {
    for (const block of blocks) if (this.blocks.has(block)) this.stale.add(block);
  }

  digest(): bigint {
    for (const block of this.stale) {
      const entry = this.blocks.get(block) as { readonly spans: Span[]; digest: bigint };
      const chip = this.chips[Math.floor(block / BLOCKS_PER_CHIP)];
      const pieces = entry.spans.map(({ start, end }) => chip.read(start, end - start));
      const digest = BigInt(`0x${this.sha256([`${block}:`, ...pieces])}`);
      this.total ^= entry.digest ^ digest;
      entry.digest = digest;
    }
    this.stale.clear();
    return this.total;
  }
}

/**
 * The simulation is deterministic, so boots that would read the same bytes as earlier ones end the same
 * way. This keeps what came of them, and finds what fits the chips as they are now.
 */
export class KnownBoots<Outcome> {
  /** The most recently used first. */
  private entries: { readonly ranges: ReadRanges; readonly outcomes: Map<string, Outcome> }[] = [];

  constructor(
    private readonly sha256: Sha256,
    private readonly chips: readonly FlashChip[],
  ) {}

  /** `rest` names all that the chips keep outside their arrays, on which any boot may depend. */
  find(rest: string): Outcome | undefined {
    for (const [index, { ranges, outcomes }] of this.entries.entries()) {
      const outcome = outcomes.get(`${ranges.digest().toString(32)} ${rest}`);
      if (outcome === undefined) continue;
      this.entries.unshift(...this.entries.splice(index, 1));
      return outcome;
    }
    return undefined;
  }

  /** Call with the chips as they were when the boots began. */
  add(rest: string, read: Reads, outcomeOf: (ranges: ReadRanges) => Outcome): Outcome {
    const name = read.map((spans) => spans.map(({ start, end }) => `${start}-${end}`).join()).join(';');
    const entry = this.entries.find(({ ranges }) => ranges.name === name) ?? {
      ranges: new ReadRanges(this.sha256, this.chips, name, read),
      outcomes: new Map<string, Outcome>(),
    };
    this.entries = [entry, ...this.entries.filter((other) => other !== entry)].slice(0, MOST_RANGE_SETS);
    const outcome = outcomeOf(entry.ranges);
    if (entry.outcomes.size === MOST_BOOTS) entry.outcomes.clear();
    entry.outcomes.set(`${entry.ranges.digest().toString(32)} ${rest}`, outcome);
    return outcome;
  }

  changed(chip: number, range: FlashRange): void {
    const blocks = blocksOf(chip, range);
    for (const { ranges } of this.entries) ranges.changed(blocks);
  }

  changedEverywhere(): void {
    for (const { ranges } of this.entries) ranges.changed();
  }
}
