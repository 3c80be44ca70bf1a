import type { SpiLanes } from '@zynqsim/core-bus';
import { FlashChip, type FlashChipOptions, type PartChoice } from '../src/index.js';

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text.match(/[0-9a-f]{2}/gi) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function textOf(bytes: Uint8Array): string {
  return [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

/** A chip that tests talk to in hex, as a data sheet's figures do. It is never busy unless asked to be. */
export class Probe {
  readonly chip: FlashChip;

  constructor(part: PartChoice | FlashChip, options: FlashChipOptions = {}) {
    this.chip = part instanceof FlashChip ? part : new FlashChip(part, { timing: 'instant', ...options });
  }

  /** The codes that the chip has reported since the last look. */
  get codes(): string[] {
    return this.chip.diagnostics.splice(0).map(({ code }) => code);
  }

  /** Each packet in a selection of its own. */
  send(...packets: string[]): void {
    for (const packet of packets) this.chip.exchange(bytesOf(packet));
  }

  /** The `length` bytes that follow `packet`. */
  ask(packet: string, length: number = 1): string {
    return this.wide([packet, 1], ['00'.repeat(length), 1]);
  }

  /** One selection in pieces. Returns what came back in the last. */
  wide(...pieces: (readonly [hex: string, lanes: SpiLanes, clocks?: number])[]): string {
    let bytes = bytesOf('');
    this.chip.select();
    for (const [text, lanes, clocks] of pieces) {
      bytes = bytesOf(text);
      this.chip.transfer(bytes, clocks ?? (8 * bytes.length) / lanes, lanes);
    }
    this.chip.deselect();
    return textOf(bytes);
  }

  put(address: number, text: string): this {
    this.chip.write(address, bytesOf(text));
    return this;
  }

  at(address: number, length: number = 1): string {
    return textOf(this.chip.read(address, length));
  }
}
