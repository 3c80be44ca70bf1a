import type { Saveable } from '../state/saved.js';
import { Port, type PortSetup } from './port.js';

export type SignalListener = (value: number, previous: number) => void;

/** A wire or a bundle of up to 32: an interrupt, a reset, GPIO pins. 1 is "asserted" unless the port says otherwise. */
export abstract class Signal extends Port {
  protected level: number;
  private readonly mask: number;
  private listeners: SignalListener[] = [];

  constructor(
    setup: PortSetup,
    readonly width: number,
    initial: number = 0,
  ) {
    super(setup);
    this.mask = 2 ** width - 1;
    this.level = initial;
  }

  get value(): number {
    return this.level;
  }

  get high(): boolean {
    return this.level !== 0;
  }

  /** Whether anything follows it. A model may leave a waveform undrawn while nothing does. */
  get watched(): boolean {
    return this.listeners.length > 0 || this.probes.signal.active;
  }

  /** Drives the signal. A test calls this on an input that nothing is wired to. */
  set(value: number | boolean): void {
    const next = (Number(value) & this.mask) >>> 0;
    const previous = this.level;
    if (next === previous) return;
    this.level = next;
    // An input that follows an output would only repeat it in the trace.
    if (this.probes.signal.active && (this.kind === 'output' || !this.connected)) {
      this.probes.signal.emit({ block: this.block, port: this.name, value: next, width: this.width });
    }
    for (const listener of this.listeners) listener(next, previous);
  }

  /** Up and down again within one instant. */
  pulse(): void {
    this.set(1);
    this.set(0);
  }

  /** Returns a function that stops listening. */
  onChange(listener: SignalListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  override state(): Saveable<number> {
    return {
      save: () => this.level,
      restore: (level) => {
        this.level = level;
      },
    };
  }
}

export class InputPort extends Signal {
  readonly kind = 'input';
}

/** Any reset of its block drives it to 0. */
export class OutputPort extends Signal {
  readonly kind = 'output';

  override drives(other: Port): boolean {
    if (other.kind !== 'input') return false;
    const input = other as InputPort;
    this.join(input, [input]);
    input.set(this.level);
    this.onChange(() => input.set(this.level));
    return true;
  }
}
