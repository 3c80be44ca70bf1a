/**
 * One register of a bank, from the model's side. Each declared register is an object of its own shape,
 * which makes `bank.value` several times slower than this.
 */
export class StoredWord {
  constructor(
    private readonly words: Int32Array,
    private readonly position: number,
  ) {}

  get value(): number {
    return this.words[this.position] >>> 0;
  }

  set value(value: number) {
    this.words[this.position] = value;
  }
}
