/** A seeded generator (SplitMix32) with the few draws that the case generators need. */
export class Random {
  constructor(private state: number) {}

  word(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let x = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return (x ^ (x >>> 15)) >>> 0;
  }

  /** An integer from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + (this.word() % (high - low + 1));
  }

  chance(probability: number): boolean {
    return this.word() / 2 ** 32 < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.word() % choices.length];
  }

  /** One of the space-separated words; `_` stands for the empty string. */
  of(words: string): string {
    const word = this.pick(words.split(' '));
    return word === '_' ? '' : word;
  }

  /** `count` different members of `choices`. */
  sample<T>(choices: readonly T[], count: number): T[] {
    const rest = [...choices];
    return Array.from({ length: count }, () => rest.splice(this.word() % rest.length, 1)[0]);
  }
}
