import { InputError } from '@zynqsim/core-bus';

const NUMBER = /^(0x[0-9a-f]+|\d+)$/i;

/** Walks text in which whitespace and C comments only separate things. */
export class Scanner {
  private position: number = 0;
  private lineNumber: number = 1;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {}

  /** Of the next token. */
  get line(): number {
    this.skipBlanks();
    return this.lineNumber;
  }

  get atEnd(): boolean {
    this.skipBlanks();
    return this.position >= this.text.length;
  }

  /** Takes the next token if it is `literal`. */
  accept(literal: string): boolean {
    this.skipBlanks();
    const found = this.text.startsWith(literal, this.position);
    if (found) this.advance(literal.length);
    return found;
  }

  expect(literal: string, what: string = `"${literal}"`): void {
    if (!this.accept(literal)) this.unexpected(what);
  }

  /** Takes what the sticky `pattern` matches next. */
  match(pattern: RegExp): string | undefined {
    this.skipBlanks();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.advance(found.length);
    return found;
  }

  /** A decimal or hex number of 32 bits. */
  toNumber(token: string): number {
    const value = NUMBER.test(token) ? Number(token) : Number.NaN;
    if (!(value <= 0xffff_ffff))
      this.fail(`${quoted(token)} is not a 32-bit number in decimal or with 0x.`, this.lineNumber);
    return value;
  }

  unexpected(what: string): never {
    const found = this.atEnd
      ? 'the end of the file'
      : quoted(this.text.slice(this.position, this.position + 40).split(/\s/)[0]);
    return this.fail(`expected ${what}, but found ${found}.`);
  }

  fail(reason: string, line: number = this.line): never {
    throw new InputError(reason, { file: this.file, place: `line ${line}` });
  }

  private advance(length: number): void {
    for (const end = this.position + length; this.position < end; this.position++)
      if (this.text[this.position] === '\n') this.lineNumber++;
  }

  private skipBlanks(): void {
    const blanks = /\s+|\/\/[^\n]*/y;
    for (;;) {
      blanks.lastIndex = this.position;
      const blank = blanks.exec(this.text)?.[0];
      if (blank !== undefined) this.advance(blank.length);
      else if (!this.text.startsWith('/*', this.position)) return;
      else {
        const end = this.text.indexOf('*/', this.position + 2);
        if (end < 0) this.fail('this comment is never closed.', this.lineNumber);
        this.advance(end + 2 - this.position);
      }
    }
  }
}

export function quoted(token: string): string {
  return JSON.stringify(token.length > 40 ? `${token.slice(0, 40)}...` : token);
}
