import type { Random } from './random.js';
import { SCRATCH } from './state.js';

export type InstructionSet = 'arm' | 'thumb';

/**
 * One instruction under test, in assembler syntax, with `?` where a condition may go.
 * `before` and `after` surround it unconditionally; they set up addresses or hold labels.
 */
export interface Instruction {
  readonly text: string;
  readonly before?: readonly string[];
  readonly after?: readonly string[];
}

export type Template = (operands: Operands) => Instruction | string;

export const CONDITIONS = 'eq ne cs cc mi pl vs vc hi ls ge lt gt le'.split(' ');

/** Draws operands that are valid, and not UNPREDICTABLE, in one instruction set. */
export class Operands {
  readonly arm: boolean;
  /** The registers that instructions may name. A short list makes results feed one another. */
  private readonly pool: readonly number[];

  constructor(
    readonly random: Random,
    readonly set: InstructionSet,
    pool: readonly number[],
  ) {
    this.arm = set === 'arm';
    this.pool = [...pool].sort((a, b) => a - b);
  }

  of(words: string): string {
    return this.random.of(words);
  }

  int(low: number, high: number): number {
    return this.random.chance(0.2) ? this.random.pick([low, high]) : this.random.between(low, high);
  }

  get r(): string {
    return `r${this.random.pick(this.pool)}`;
  }

  /** A register that a 16-bit Thumb instruction can name. */
  get low(): string {
    return this.distinct(1, 8)[0];
  }

  distinct(count: number, below = 15): string[] {
    const allowed = this.pool.filter((n) => n < below);
    return this.random.sample(allowed, count).map((n) => `r${n}`);
  }

  /** At least two registers in ascending order, leaving out `except`. */
  list(except: string, below = 15): string[] {
    const allowed = this.pool.filter((n) => n < below && `r${n}` !== except);
    const chosen = this.random.sample(allowed, this.random.between(2, allowed.length));
    return chosen.sort((a, b) => a - b).map((n) => `r${n}`);
  }

  /** Two registers for a doubleword access (in ARM state, an even one and the next), then two others. */
  pairAndOthers(): string[] {
    if (!this.arm) return this.distinct(4);
    const first = this.random.pick(
      this.pool.filter((n) => n % 2 === 0 && n < 12 && this.pool.includes(n + 1)),
    );
    const others = this.pool.filter((n) => n !== first && n !== first + 1);
    return [first, first + 1, ...this.random.sample(others, 2)].map((n) => `r${n}`);
  }

  /** A modified immediate constant. */
  get constant(): string {
    const byte = this.int(0, 255);
    const rotation = 2 * this.int(0, 15);
    const value = this.arm
      ? (byte >>> rotation) | (byte << (32 - rotation))
      : this.random.pick([
          byte,
          byte * 0x10001,
          byte * 0x1000100,
          byte * 0x1010101,
          byte << this.int(1, 24),
          byte << 24,
        ]);
    return `#0x${(value >>> 0).toString(16)}`;
  }

  get shift(): string {
    return this.random.pick([
      `lsl #${this.int(0, 31)}`,
      `${this.of('lsr asr')} #${this.int(1, 32)}`,
      `${this.of('lsr asr')} #${this.int(1, 32)}`,
      `ror #${this.int(1, 31)}`,
      'rrx',
    ]);
  }

  /** The flexible second operand. */
  get operand2(): string {
    const choices = [this.constant, this.r, `${this.r}, ${this.shift}`];
    if (this.arm) choices.push(`${this.r}, ${this.of('lsl lsr asr ror')} ${this.r}`);
    return this.random.pick(choices);
  }

  /** Sets `base` so that `base + offset` is in the scratch memory and, but for a few faults, a multiple of `alignment`. */
  point(base: string, offset = 0, alignment = 1): string[] {
    const roll = this.random.between(0, 199);
    const place = this.random.chance(0.2) ? this.random.between(120, 128) : this.random.between(64, 160);
    const address = roll === 0 ? SCRATCH + 0x2000 + (place & -32) : SCRATCH + (place & -alignment);
    return this.load(base, address - offset + (roll === 1 ? 1 : 0));
  }

  load(register: string, value: number): string[] {
    if (register === 'sp') {
      const via = this.r;
      return [...this.load(via, value), `mov sp, ${via}`];
    }
    return [`movw ${register}, #${value & 0xffff}`, `movt ${register}, #${value >>> 16}`];
  }
}
