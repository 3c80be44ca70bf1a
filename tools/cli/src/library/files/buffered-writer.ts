const FLUSH_AT = 2 ** 16;

/** Gathers small pieces of text into large writes. */
export class BufferedWriter {
  private pending: string = '';
  private failure: unknown = undefined;

  /** With `onFailure`, a failed `write` calls it in place of throwing. The rest is dropped, and `flush` throws. */
  constructor(
    private readonly sink: (text: string) => void,
    private readonly onFailure?: () => void,
  ) {}

  write(text: string): void {
    if (this.failure !== undefined) return;
    this.pending += text;
    try {
      if (this.pending.length >= FLUSH_AT) this.flush();
    } catch (error) {
      if (!this.onFailure) throw error;
      this.failure = error;
      this.onFailure();
    }
  }

  flush(): void {
    if (this.failure !== undefined) throw this.failure;
    if (this.pending !== '') this.sink(this.pending);
    this.pending = '';
  }
}
