/**
 * One register of a bank, from the model's side. Each declared register is an object of its own shape,
 * so `bank.value` has to look its position up on every call.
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
