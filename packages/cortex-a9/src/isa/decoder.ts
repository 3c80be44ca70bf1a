import type { Emitter } from '../ir/emitter.js';
import { Condition } from '../ir/ops.js';
import type { Row } from './row.js';

interface Matcher {
  readonly mask: number;
  readonly value: number;
  /** The pattern without its spaces. */
  readonly bits: string;
  readonly semantics: Row['semantics'];
}

function matcherOf({ pattern, semantics }: Row): Matcher {
  const bits = pattern.replaceAll(' ', '');
  const mask = Number.parseInt(bits.replaceAll('0', '1').replace(/[^1]/g, '0'), 2) | 0;
  const value = Number.parseInt(bits.replace(/[^1]/g, '0'), 2) | 0;
  return { mask, value, bits, semantics };
}

function fieldsOf(bits: string, encoding: number): Record<string, number> {
  const fields: Record<string, number> = {};
  for (let i = 0, bit = bits.length - 1; bit >= 0; i++, bit--) {
    const letter = bits[i];
    if (letter > '9') fields[letter] = ((fields[letter] ?? 0) << 1) | ((encoding >>> bit) & 1);
  }
  return fields;
}

/** The rows of one length, sorted on demand into buckets by their top eight bits. */
class Space {
  readonly matchers: Matcher[] = [];
  private readonly buckets: (Matcher[] | undefined)[] = new Array(256).fill(undefined);

  constructor(private readonly length: number) {}

  emit(e: Emitter): void {
    const { encoding } = e;
    const shift = this.length - 8;
    const top = (encoding >>> shift) & 0xff;
    this.buckets[top] ??= this.matchers.filter(
      ({ mask, value }) => (top & (mask >>> shift)) === value >>> shift,
    );
    for (const { mask, value, bits, semantics } of this.buckets[top]) {
      if ((encoding & mask) !== value) continue;
      semantics(e, fieldsOf(bits, encoding) as never);
      return;
    }
    e.undefined();
  }
}

/** Finds an instruction's row in the table and runs its semantics. */
export class Decoder {
  private readonly spaces: Readonly<Record<string, Space>> = {
    arm28: new Space(28),
    arm32: new Space(32),
    thumb16: new Space(16),
    thumb32: new Space(32),
  };

  constructor(rows: readonly Row[]) {
    for (const row of rows) {
      const matcher = matcherOf(row);
      const space = this.spaces[row.set + matcher.bits.length];
      if (!space) throw new Error(`The pattern "${row.pattern}" has ${matcher.bits.length} bits.`);
      space.matchers.push(matcher);
    }
  }

  /** Emits the instruction that `e.begin` announced. */
  emit(e: Emitter, itState: number): void {
    const { arm28, arm32, thumb16, thumb32 } = this.spaces;
    const armCondition = e.encoding >>> 28;
    const thumbCondition = itState === 0 ? Condition.Always : itState >>> 4;
    const thumbSpace = e.size === 2 ? thumb16 : thumb32;
    const space = e.thumb ? thumbSpace : armCondition === 15 ? arm32 : arm28;
    e.onCondition(e.thumb ? thumbCondition : armCondition, () => space.emit(e));
  }
}
