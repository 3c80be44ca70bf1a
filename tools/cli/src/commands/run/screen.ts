import { type Diagnostic, formatDiagnostic } from '@zynqsim/core-bus';
import { printError, writeError, writeOutput } from '../../node/terminal.js';
import { hostTime } from './host-time.js';

const NEWLINE = 0x0a;

/** The firmware's console on standard output and our own words on standard error, in the order they happened. */
export class Screen {
  /** Whoever read standard output has gone, as after `| head`. */
  closed: boolean = false;
  /** Why standard output cannot be written, as on a full disk. The run ends in good order first. */
  failure: unknown = undefined;
  private readonly buffer = new Uint8Array(8192);
  private length: number = 0;
  private midLine: boolean = false;
  private lines: number = 0;
  private lastOutput: number = hostTime();

  /** Host milliseconds since the firmware last printed. */
  get silentFor(): number {
    return hostTime() - this.lastOutput;
  }

  put(byte: number): void {
    this.buffer[this.length++] = byte;
    if (byte !== 0x0d) this.midLine = byte !== NEWLINE;
    // The first line goes out at once, as the sign of life; the rest at the end of each slice.
    if (this.length === this.buffer.length || (byte === NEWLINE && this.lines++ === 0)) this.flush();
  }

  flush(): void {
    if (this.length === 0) return;
    this.lastOutput = hostTime();
    try {
      this.closed ||= !writeOutput(this.buffer.subarray(0, this.length));
    } catch (error) {
      this.closed = true;
      this.failure = error;
    }
    this.length = 0;
  }

  /** Prints on a line of its own. */
  say(text: string): void {
    this.flush();
    if (this.midLine) writeError('\n');
    this.midLine = false;
    printError(text);
  }

  showDiagnostic(diagnostic: Diagnostic): void {
    this.say(formatDiagnostic(diagnostic));
  }

  showRepeats(diagnostics: readonly Diagnostic[]): void {
    for (const { code, block, count } of diagnostics) {
      if (count > 1) this.say(`[${code}] ${block} happened ${count} times.`);
    }
  }
}
