import { formatSize, InputError } from '@zynqsim/core-bus';
import { SaxesParser } from 'saxes';
import { LIMITS } from './limits.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** What to do with the children of an element. Each handler returns the same for the child's children. */
export interface Children {
  readonly [tag: string]: (attributes: Attributes) => Children | undefined;
}

const STEP = 2 ** 16;

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** Whether the bytes start with a tag, after any byte-order mark and white space. */
export function isXml(bytes: Uint8Array): boolean {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, 256)).trimStart().startsWith('<');
}

/** Reads XML in one pass, keeping only what the handlers keep. */
export class XmlReader {
  private readonly parser: SaxesParser = new SaxesParser();
  private readonly open: (Children | undefined)[];
  private decoder: TextDecoder | undefined = undefined;
  private started: boolean = false;
  private elements: number = 0;
  private attributes: number = 0;
  private references: number = 0;
  private sinceTag: number = 0;

  /** `member` names the file in errors, if it lies in an archive. */
  constructor(
    root: Children,
    private readonly member?: string,
  ) {
    this.open = [root];
    this.parser.on('opentag', ({ name, attributes }) => this.enter(name, attributes as Attributes));
    this.parser.on('closetag', () => void this.open.pop());
    this.parser.on('attribute', () => {
      if (++this.attributes > LIMITS.attributes)
        this.refuse(`an element has more than ${LIMITS.attributes} attributes.`);
    });
    this.parser.on('doctype', () =>
      this.refuse('the XML has a DOCTYPE. Vivado writes none, and entities are never expanded.'),
    );
    this.parser.on('error', ({ message }) =>
      this.refuse(`the XML is damaged or cut short: ${message.replace(/^\d+:\d+: /, '').slice(0, 200)}`),
    );
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += STEP) {
      this.decoder ??= new TextDecoder(encodingOf(bytes));
      const text = this.decoder.decode(bytes.subarray(at, at + STEP), { stream: true });
      // XML allows nothing before its declaration, but a paste into an editor leaves a blank line there.
      const kept = this.started ? text : text.trimStart();
      this.started ||= kept !== '';
      this.sinceTag += text.length;
      this.references += text.split('&').length - 1;
      if (this.references > LIMITS.references)
        this.refuse(`there are more than ${LIMITS.references} character references.`);
      this.parser.write(kept);
      if (this.sinceTag > LIMITS.tagCharacters)
        this.refuse(`a tag or a run of text is longer than ${formatSize(LIMITS.tagCharacters)}.`);
    }
  }

  end(): void {
    this.parser.close();
  }

  private enter(name: string, attributes: Attributes): void {
    this.sinceTag = 0;
    this.attributes = 0;
    if (++this.elements > LIMITS.elements) this.refuse(`there are more than ${LIMITS.elements} elements.`);
    if (this.open.length > LIMITS.nesting)
      this.refuse(`elements are nested more than ${LIMITS.nesting} deep.`);
    const parent = this.open[this.open.length - 1];
    this.open.push(parent && Object.hasOwn(parent, name) ? parent[name](attributes) : undefined);
  }

  private refuse(reason: string): never {
    const line = `line ${this.parser.line}`;
    throw new InputError(reason, { place: this.member ? `${this.member}, ${line}` : line });
  }
}
