/** Text that the console may show. In both forms a line feed also matches one with carriage returns beside it. */
export type Expectation = string | RegExp;

/** How far back a regular expression can match. */
const PATTERN_WINDOW = 4096;
/** Room for the carriage returns that wait for their line feed. */
const SPARE = 8;

export interface TextMatch {
  /** How many characters were printed after it. */
  readonly following: number;
  /** It relies on the line or the word ending here, which the next character may disprove. */
  readonly tentative: boolean;
}

/** Firmware ends its lines with CR LF, with LF CR as the vendor's examples do, or with both. */
function withPlainLineEnds(text: string): string {
  return text.replace(/\r{0,8}\n\r{0,8}/g, '\n');
}

/**
 * A pattern that tells whether a match of `pattern` ends at `lastIndex`, without trying every start. There is none
 * for back-references, look-aheads and repeated groups, which matching backwards would change or could make slow.
 */
function backwards({ source, flags }: RegExp): RegExp | undefined {
  if (/\\[1-9k]|\(\?[=!]|\)[*+{]/.test(source)) return undefined;
  return new RegExp(`(?<=${source})`, `${flags.replace(/[gy]/g, '')}y`);
}

/** Looks for one text in output that arrives in pieces. */
export class TextSearch {
  private readonly pattern: Expectation;
  private readonly ending: RegExp | undefined;
  private readonly window: number;
  private printed: string;
  private plain: string;
  /** 1 when both texts begin with a character that is there only for `^` and `\b` to look back at. */
  private start: number;

  /** `before` is the character ahead of where the search begins, if there is one. */
  constructor(wanted: Expectation, before: string) {
    const literal = typeof wanted === 'string';
    this.pattern = literal ? wanted : new RegExp(wanted.source, `${wanted.flags.replace(/[gy]/g, '')}g`);
    this.ending = literal ? undefined : backwards(wanted);
    this.window = (literal ? wanted.length : PATTERN_WINDOW) + SPARE;
    this.printed = this.plain = !literal && wanted.multiline ? before : '';
    this.start = this.printed.length;
  }

  add(text: string): TextMatch | undefined {
    this.printed += text;
    if (text.length > 1) this.plain += withPlainLineEnds(text);
    else if (text === '\n') this.plain = `${this.plain.replace(/\r{1,8}$/, '')}\n`;
    else if (text !== '\r' || !this.plain.endsWith('\n')) this.plain += text;
    const exact = this.look(this.printed, text.length);
    const loose = this.plain === this.printed ? undefined : this.look(this.plain, text.length);
    const sighting = exact && !(loose && loose.following > exact.following) ? exact : loose;
    if (!sighting && this.plain.length > this.window) {
      this.printed = this.printed.slice(-this.window);
      this.plain = this.plain.slice(-this.window);
      this.start = 1;
    } else if (!sighting && this.printed.length > 2 * this.window) {
      this.printed = this.printed.slice(-this.window);
    }
    return sighting;
  }

  private look(text: string, added: number): TextMatch | undefined {
    // One more character completes a match, or is what the `$` or `\b` of one needed.
    if (added === 1 && !this.mayEndAt(text, text.length) && !this.mayEndAt(text, text.length - 1))
      return undefined;
    const end = this.endOfMatch(text);
    if (end < 0) return undefined;
    const { pattern } = this;
    const tentative =
      typeof pattern !== 'string' &&
      pattern.multiline &&
      end === text.length &&
      ['0', ' '].some((next) => this.endOfMatch(text + next) < 0);
    const following = text === this.printed ? text.length - end : this.printedLength(text.slice(end));
    return { following, tentative };
  }

  private mayEndAt(text: string, index: number): boolean {
    if (!this.ending) return true;
    this.ending.lastIndex = index;
    return this.ending.test(text);
  }

  private endOfMatch(text: string): number {
    const { pattern } = this;
    if (typeof pattern === 'string') {
      const start = text.indexOf(pattern);
      return start < 0 ? -1 : start + pattern.length;
    }
    pattern.lastIndex = this.start;
    return pattern.test(text) ? pattern.lastIndex : -1;
  }

  /** The length that the end of the plain text had as printed. */
  private printedLength(tail: string): number {
    let index = this.printed.length;
    for (let left = tail.replaceAll('\r', '').length; left > 0 && index > 0; )
      if (this.printed[--index] !== '\r') left--;
    while (tail.startsWith('\n') && this.printed[index - 1] === '\r') index--;
    return this.printed.length - index;
  }
}
