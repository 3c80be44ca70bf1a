import { InputError, type SerialPort, Topic } from '@zynqsim/core-bus';

/** The older half is dropped past this, so firmware that prints for ever cannot fill the host's memory. */
const MOST_CHARACTERS = 16 * 2 ** 20;
/** How far back a regular expression can match. */
const PATTERN_WINDOW = 4096;

export type ConsoleState = { text: string; matchedUpTo: number };

function matchEnd(text: string, pattern: string | RegExp): number {
  if (typeof pattern !== 'string') {
    const match = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, '')).exec(text);
    return match ? match.index + match[0].length : -1;
  }
  const start = text.indexOf(pattern);
  return start < 0 ? -1 : start + pattern.length;
}

/** The board's terminal: what the firmware has printed, and a keyboard. */
export class MachineConsole {
  /** Each byte as it is printed. */
  readonly output = new Topic<number>();
  private readonly decoder = new TextDecoder();
  private readonly characters = new Topic<string>();
  private keyboard: SerialPort | undefined = undefined;
  private printed: string = '';
  private matchedUpTo: number = 0;
  private midCharacter: boolean = false;

  /** Everything printed so far. */
  get text(): string {
    return this.printed;
  }

  /** Bytes typed that the firmware has not taken yet. */
  get pendingInput(): number {
    return this.keyboard?.pending ?? 0;
  }

  get awaitsInput(): boolean {
    return this.keyboard?.awaitsInput ?? false;
  }

  /** Shows what `port` sends. The first port attached also gets what is typed. */
  attach(port: SerialPort): void {
    this.keyboard ??= port;
    port.output.listen((byte) => this.print(byte));
  }

  /** Queues input. The UART receives it when the firmware asks, so none is lost to an overrun. */
  type(input: string | Uint8Array): void {
    if (!this.keyboard) throw new InputError('this board has no console to type into.');
    this.keyboard.type(input);
  }

  clear(): void {
    this.restore({ text: '', matchedUpTo: 0 });
  }

  save(): ConsoleState {
    return { text: this.printed, matchedUpTo: this.matchedUpTo };
  }

  restore({ text, matchedUpTo }: ConsoleState): void {
    this.printed = text;
    this.matchedUpTo = matchedUpTo;
  }

  /**
   * Calls `found` once `pattern` appears after the previous match, at once if it already has.
   * Returns a function that stops looking.
   */
  watchFor(pattern: string | RegExp, found: () => void): () => void {
    const window = typeof pattern === 'string' ? pattern.length : PATTERN_WINDOW;
    let recent = this.printed.slice(this.matchedUpTo);
    const look = (added: string): void => {
      recent += added;
      const end = matchEnd(recent, pattern);
      if (end < 0) {
        recent = recent.slice(-window);
        return;
      }
      this.matchedUpTo = this.printed.length - recent.length + end;
      stop();
      found();
    };
    const stop = this.characters.listen(look);
    look('');
    return stop;
  }

  private print(byte: number): void {
    const plain = byte < 0x80 && !this.midCharacter;
    const added = plain
      ? String.fromCharCode(byte)
      : this.decoder.decode(Uint8Array.of(byte), { stream: true });
    this.midCharacter = byte >= 0x80;
    this.printed += added;
    if (this.printed.length > MOST_CHARACTERS) {
      this.printed = this.printed.slice(MOST_CHARACTERS / 2);
      this.matchedUpTo = Math.max(0, this.matchedUpTo - MOST_CHARACTERS / 2);
    }
    this.output.emit(byte);
    this.characters.emit(added);
  }
}
