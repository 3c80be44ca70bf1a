const FLUSH_AT = 2 ** 16;

/** Gathers small pieces of text into large writes. */
export class BufferedWriter {
  private pending: string = '';

  constructor(private readonly sink: (text: string) => void) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_AT) this.flush();
  }

  flush(): void {
    if (this.pending !== '') this.sink(this.pending);
    this.pending = '';
  }
}
