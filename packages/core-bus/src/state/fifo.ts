/** A bounded queue of unsigned words. */
export class Fifo {
  length: number = 0;
  private readonly words: Uint32Array;
  private head: number = 0;

  constructor(readonly capacity: number) {
    this.words = new Uint32Array(capacity);
  }

  get empty(): boolean {
    return this.length === 0;
  }

  get full(): boolean {
    return this.length === this.capacity;
  }

  /** Returns false, and drops the word, when full. */
  push(word: number): boolean {
    if (this.length === this.capacity) return false;
    this.words[this.wrap(this.head + this.length++)] = word;
    return true;
  }

  /** The oldest word, or 0 when empty. */
  pop(): number {
    if (this.length === 0) return 0;
    const word = this.words[this.head];
    this.head = this.wrap(this.head + 1);
    this.length--;
    return word;
  }

  peek(index: number = 0): number {
    return index < this.length ? this.words[this.wrap(this.head + index)] : 0;
  }

  clear(): void {
    this.length = 0;
  }

  save(): number[] {
    return Array.from({ length: this.length }, (_, index) => this.peek(index));
  }

  restore(words: readonly number[]): void {
    this.clear();
    for (const word of words) this.push(word);
  }

  private wrap(position: number): number {
    return position >= this.capacity ? position - this.capacity : position;
  }
}
