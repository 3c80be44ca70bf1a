import { SECOND, type SpiTransport, type Time } from '@zynqsim/core-bus';
import { type Bytes, bigEndian, pollUntil, send } from './link.js';

const BLOCK_ERASES = { 4096: 0x20, 32768: 0x52, 65536: 0xd8 } as const;
/** Above the longest chip erase. */
const LONGEST_WAIT: Time = 400 * SECOND;

/**
 * The commands that the AT26DF and Adesto's later parts share. A method sends one command and no more: write
 * enable and waiting are the caller's, as in the drivers that these mirror.
 */
export abstract class AtmelCommands {
  constructor(protected readonly transport: SpiTransport) {}

  /** Manufacturer, two device bytes, and the length of any extended ID. */
  readId(): Uint8Array {
    return this.command(0x9f, undefined, [], 4);
  }

  read(address: number, length: number): Uint8Array {
    return this.command(0x03, address, [], length);
  }

  fastRead(address: number, length: number): Uint8Array {
    return this.command(0x0b, address, [0], length);
  }

  /** Within one page: more wraps. */
  program(address: number, data: Bytes): void {
    if (data.length > 0) this.command(0x02, address, data);
  }

  eraseBlock(address: number, size: 4096 | 32768 | 65536): void {
    if (!(size in BLOCK_ERASES)) throw new RangeError(`A block is 4096, 32768 or 65536 bytes, not ${size}.`);
    this.command(BLOCK_ERASES[size], address);
  }

  eraseChip(opcode: 0x60 | 0xc7 = 0xc7): void {
    this.command(opcode);
  }

  writeEnable(): void {
    this.command(0x06);
  }

  writeDisable(): void {
    this.command(0x04);
  }

  readStatus(): number {
    return this.command(0x05, undefined, [], 1)[0];
  }

  /** One byte, or on a chip with two status registers one or two. */
  writeStatus(...bytes: [first: number] | [first: number, second: number]): void {
    this.command(0x01, undefined, bytes);
  }

  /** Reads the status until `accept` takes it, and returns it. */
  waitForStatus(accept: (status: number) => boolean, timeout: Time = LONGEST_WAIT): number {
    return pollUntil(this.transport, () => this.readStatus(), accept, timeout);
  }

  waitUntilReady(timeout?: Time): void {
    this.waitForStatus((status) => (status & 1) === 0, timeout);
  }

  protectSector(address: number): void {
    this.command(0x36, address);
  }

  unprotectSector(address: number): void {
    this.command(0x39, address);
  }

  isSectorProtected(address: number): boolean {
    return this.command(0x3c, address, [], 1)[0] !== 0;
  }

  powerDown(): void {
    this.command(0xb9);
  }

  wake(): void {
    this.command(0xab);
  }

  protected command(opcode: number, address?: number, data?: Bytes, replyLength?: number): Uint8Array {
    return send(
      this.transport,
      [opcode, ...bigEndian(address ?? 0, address === undefined ? 0 : 3)],
      data,
      replyLength,
    );
  }
}
