import type { ChosenTear } from '@zynqsim/flash-models';
import type { BitRange, ChangingBits } from './changing-bits.js';
import { PROGRESS_STEPS } from './cuts.js';
import type { Change } from './setup.js';

const WORD = 32;
/** In bits. A sector may begin with a boot header, and a page with a record's. */
const HEADER_SIZE = { erase: 8 * 256, program: 8 * 16, write: 8 * 16 } as const;
const HEADER_WORDS = 16;
const TRAILER_WORDS = 4;
/** Up to this many bits are a flag or a selector, of which every part is tried whatever its neighbours do. */
const SMALL = 64;
/** The most tears that the search adds to one operation. */
export const MOST_SEARCHED: number = 200;

const SIDES = ['only', 'except'] as const;

function bothWays(ranges: readonly BitRange[]): ChosenTear[] {
  return ranges.flatMap((range) => SIDES.map((changed) => ({ changed, ...range })));
}

/** Tears that leave the same bits get the same name: all but one end is the other end alone. */
export function nameOfTear(bits: ChangingBits, { changed, from, to }: ChosenTear): string {
  const { span } = bits;
  if (span && changed === 'except' && (from === span.from || to === span.to)) {
    const rest = bits.trim(from === span.from ? { from: to, to: span.to } : { from: span.from, to: from });
    return `only ${rest?.from} ${rest?.to}`;
  }
  return `${changed} ${from} ${to}`;
}

/** Roughly, to put a chosen tear in order among the others. */
export function progressOf(span: BitRange, { changed, from, to }: ChosenTear): number {
  const share = (to - from) / (span.to - span.from);
  return Math.min(
    Math.max(Math.round(PROGRESS_STEPS * (changed === 'only' ? share : 1 - share)), 1),
    PROGRESS_STEPS - 1,
  );
}

/** For every operation: its first bit, its last bit and its header, each changed alone and each left alone. */
export function standardTears(bits: ChangingBits, kind: keyof typeof HEADER_SIZE): ChosenTear[] {
  const { span } = bits;
  if (!span || span.to - span.from < 2) return [];
  const { from, to } = span;
  const headerEnd = from - (from % WORD) + HEADER_SIZE[kind];
  const [header] = headerEnd < to ? bits.split(span, headerEnd) : bits.halves(span);
  return bothWays([{ from, to: from + 1 }, { from: to - 1, to }, header]);
}

/** The words at either end, where a length, a pointer or a check value may be. */
function outerWords(bits: ChangingBits, span: BitRange): BitRange[] {
  const words: BitRange[] = [];
  let rest: BitRange | undefined = span;
  while (rest && words.length < HEADER_WORDS + TRAILER_WORDS) {
    const front: boolean = words.length < HEADER_WORDS;
    const edge: number = front ? rest.from - (rest.from % WORD) + WORD : rest.to - 1 - ((rest.to - 1) % WORD);
    const parts: BitRange[] = edge > rest.from && edge < rest.to ? bits.split(rest, edge) : [rest];
    if (!front) parts.reverse();
    words.push(parts[0]);
    rest = parts[1];
  }
  return words;
}

/**
 * Looks for the parts of an operation that a boot depends on. It yields a tear, and is told whether the
 * boot then differs from the one without that part. If so, each half of the part is tried in turn.
 */
export function* searchTears(bits: ChangingBits): Generator<ChosenTear, void, boolean> {
  const { span } = bits;
  if (!span || span.to - span.from < 2) return;
  const words = outerWords(bits, span);
  const parts = bothWays(bits.halves(span));
  // Breadth first, and a header's words are split only once the body has had its turn.
  const fields = bothWays(words.length > 1 ? words : []);
  const finer: ChosenTear[] = [];
  for (const tear of fields) if (yield tear) finer.push(...halvesOf(bits, tear));
  for (let tried = fields.length; tried < MOST_SEARCHED; tried++) {
    const queue = parts.length > 0 && (finer.length === 0 || tried % 4 !== 0) ? parts : finer;
    const tear = queue.shift();
    if (!tear) return;
    if ((yield tear) || span.to - span.from <= SMALL) queue.push(...halvesOf(bits, tear));
  }
}

function halvesOf(bits: ChangingBits, tear: ChosenTear): ChosenTear[] {
  return bits.halves(tear).map((half) => ({ changed: tear.changed, ...half }));
}

/** Whether an operation carries on from the one before it and is carried on by the next, as in a long write. */
export function isMidStream(changes: readonly Change[], index: number): boolean {
  const continues = (at: number): boolean => {
    const [earlier, later] = [changes[at - 1]?.[0].operation, changes[at]?.[0].operation];
    return (
      earlier?.area === 'array' &&
      later?.area === 'array' &&
      earlier.kind === later.kind &&
      earlier.length === later.length &&
      earlier.address + earlier.length === later.address
    );
  };
  return continues(index) && continues(index + 1);
}
