import { Topic } from '../probes.js';
import type { Saveable } from '../state/saved.js';
import { Port } from './port.js';

/** The UART's side of its port. */
export interface SerialDevice {
  /** The host has queued input. The UART takes it at its own pace. */
  inputArrived(): void;
  /** Whether the firmware is waiting for input, so that a run with nothing else to do is not over yet. */
  awaitsInput(): boolean;
}

/** A UART's wires to the outside. The host queues input, and the UART takes it when it has room. */
export class SerialPort extends Port {
  readonly kind = 'serial';
  /** Each byte the UART sends. */
  readonly output = new Topic<number>();
  private device: SerialDevice | undefined = undefined;
  private queued: number[] = [];
  private taken: number = 0;

  get pending(): number {
    return this.queued.length - this.taken;
  }

  get awaitsInput(): boolean {
    return this.device?.awaitsInput() ?? false;
  }

  /** Host side: types into the UART. Text is sent as UTF-8. */
  type(input: Uint8Array | string): void {
    const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
    if (this.pending === 0) [this.queued, this.taken] = [[], 0];
    for (const byte of bytes) this.queued.push(byte);
    this.device?.inputArrived();
  }

  serve(device: SerialDevice): void {
    this.device = device;
  }

  /** UART side: a byte has left the shift register. */
  transmit(byte: number): void {
    this.observe(byte, 'output');
    this.output.emit(byte);
  }

  /** UART side: the next queued byte. */
  take(): number | undefined {
    if (this.pending === 0) return undefined;
    const byte = this.queued[this.taken++];
    this.observe(byte, 'input');
    return byte;
  }

  override state(): Saveable<Uint8Array> {
    return {
      save: () => Uint8Array.from(this.queued.slice(this.taken)),
      restore: (bytes) => {
        [this.queued, this.taken] = [[...bytes], 0];
      },
    };
  }

  private observe(byte: number, direction: 'output' | 'input'): void {
    if (this.probes.serial.active)
      this.probes.serial.emit({ block: this.block, port: this.name, byte, direction });
  }
}
