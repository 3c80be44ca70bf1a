import { fstatSync, statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { MachineConsole } from '@zynqsim/board';

/** Reading pauses while this much is queued, so an endless input cannot fill memory. */
const MOST_QUEUED = 2 ** 20;
const CONTROL_C = 3;

async function classifyInput(): Promise<'terminal' | 'stream' | 'nothing'> {
  try {
    const input = fstatSync(0);
    if (!input.isCharacterDevice()) return 'stream';
    // Asking node:tty would load Node's whole network stack.
    if (input.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev) return 'nothing';
  } catch {
    return 'nothing';
  }
  return (await import('node:tty')).isatty(0) ? 'terminal' : 'nothing';
}

/** Standard input, as the keyboard of the board's console. */
export class Keyboard {
  private reading: boolean = false;
  private wake: () => void = () => {};

  private constructor(
    private readonly console: MachineConsole,
    /** A person is typing. */
    readonly interactive: boolean,
    private open: boolean,
  ) {}

  /** Input that is already there is queued before the first instruction, so such a run repeats exactly. */
  static async attach(console: MachineConsole, hasConsole: boolean): Promise<Keyboard> {
    const input = hasConsole ? await classifyInput() : 'nothing';
    const keyboard = new Keyboard(console, input === 'terminal', input !== 'nothing');
    if (input !== 'stream') return keyboard;
    keyboard.read();
    if (fstatSync(0).isFile()) await keyboard.more();
    else for (let turn = 0; turn < 2; turn++) await nextTurn();
    return keyboard;
  }

  /** Call between slices of a run. A terminal is left alone until the firmware wants it. */
  service(): void {
    if (!this.open) return;
    if (!this.reading && this.console.awaitsInput) this.read();
    if (this.reading && this.console.pendingInput < MOST_QUEUED) process.stdin.resume();
  }

  /** Waits for more input or an `interrupt`. False if there will never be any. */
  async more(): Promise<boolean> {
    if (!this.open || this.console.pendingInput >= MOST_QUEUED) return false;
    this.service();
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    return true;
  }

  interrupt(): void {
    this.wake();
  }

  close(): void {
    if (!this.reading) return;
    if (this.interactive) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }

  private read(): void {
    const { stdin } = process;
    this.reading = true;
    // Keys go to the firmware one by one and unechoed, as through a serial terminal.
    if (this.interactive) stdin.setRawMode(true);
    stdin.on('data', (bytes: Buffer) => {
      if (this.interactive && bytes.includes(CONTROL_C)) process.emit('SIGINT');
      else this.console.type(bytes);
      if (this.console.pendingInput >= MOST_QUEUED) stdin.pause();
      this.wake();
    });
    for (const event of ['end', 'error']) {
      stdin.on(event, () => {
        this.open = false;
        this.wake();
      });
    }
  }
}
