import { formatSize, hex, InputError } from '@zynqsim/core-bus';

/** Where an image has to fit. */
export interface Capacity {
  readonly size: number;
  /** For messages: `the W25Q16JV`. */
  readonly owner: string;
}

export function checkFits({ size, owner }: Capacity, address: number, length: number, place?: string): void {
  if (address + length <= size) return;
  const reason = `the data reaches ${hex(address + length - 1)}, but ${owner} holds ${formatSize(size)}, up to ${hex(size - 1)}.`;
  throw new InputError(reason, { place });
}

/** Calls `take` with each line that is not blank, trimmed, and puts the line's number on what it throws. */
export function eachLine(text: string, take: (line: string) => void): void {
  let number = 0;
  try {
    for (let start = 0; start < text.length; ) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      const line = text.slice(start, end).trim();
      number++;
      // DOS tools end a text file with Ctrl-Z.
      if (line !== '' && line !== '\x1a') take(line);
      start = end + 1;
    }
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { place: `line ${number}` }) : error;
  }
}

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -0x100;
}

/** The value of two hex digits, or a negative number if they are not. */
export function byteAt(text: string, index: number): number {
  return digitAt(text, index) * 16 + digitAt(text, index + 1);
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 20 ? `${text.slice(0, 20)}...` : text);
}

/** Builds ASCII text as bytes, since an image can be longer than a string may be. */
export class HexWriter {
  private readonly bytes: Uint8Array;
  private length: number = 0;
  private readonly digits: string;

  constructor(capacity: number, letters: 'upper' | 'lower') {
    this.bytes = new Uint8Array(capacity);
    this.digits = letters === 'upper' ? '0123456789ABCDEF' : '0123456789abcdef';
  }

  character(text: string): void {
    this.bytes[this.length++] = text.charCodeAt(0);
  }

  number(value: number, digits: number): void {
    for (let shift = 4 * (digits - 1); shift >= 0; shift -= 4)
      this.bytes[this.length++] = this.digits.charCodeAt((value >>> shift) & 0xf);
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
