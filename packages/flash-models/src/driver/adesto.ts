import type { SpiLanes } from '@zynqsim/core-bus';
import { AtmelCommands } from './atmel-commands.js';
import { type Bytes, bigEndian, FlashError, type WideSpiTransport } from './link.js';

type Piece = readonly [bytes: Bytes, lanes: SpiLanes];

const QUAD_ENABLE = 0x02;
/** Both Ax and bits 5:4 = 10, so it suits SF and SL parts. */
const STAY_IN_CONTINUOUS_READ = 0xa0;
const CONFIRM = 0xd0;

/**
 * Adesto's "standardflash" commands. They are the union of the SF, SL and QL parts and the DF and DL parts,
 * and no chip has all. Those on two or four lanes need a `WideSpiTransport`.
 */
export class AdestoDriver extends AtmelCommands {
  private qpi: boolean = false;
  /** The read that the chip expects next without its opcode. */
  private continuing: number | undefined = undefined;

  /** Manufacturer and device, by 90. */
  readLegacyId(): Uint8Array {
    return this.command(0x90, 0, [], 2);
  }

  /** Leaves deep power-down, and returns the one-byte device ID. */
  wakeAndReadId(): number {
    return this.command(0xab, 0, [], 1)[0];
  }

  /** SF, SL, QL. */
  readStatus2(): number {
    return this.command(0x35, undefined, [], 1)[0];
  }

  /** DF, DL: both bytes that 05 gives. */
  readStatusBytes(): Uint8Array {
    return this.command(0x05, undefined, [], 2);
  }

  /** SL, QL, DF, DL. */
  writeStatus2(value: number): void {
    this.command(0x31, undefined, [value]);
  }

  /** In place of write enable, for a status write that lasts until the power goes. */
  volatileWriteEnable(): void {
    this.command(0x50);
  }

  /** Several commands: it changes QE alone, with write enable, and waits. */
  setQuadEnable(enabled: boolean): void {
    const [first, second] = [this.readStatus(), this.readStatus2()];
    this.writeEnable();
    this.writeStatus(first, enabled ? second | QUAD_ENABLE : second & ~QUAD_ENABLE);
    this.waitUntilReady();
  }

  override fastRead(address: number, length: number): Uint8Array {
    return this.command(0x0b, address, this.qpi ? [0, 0] : [0], length);
  }

  dualOutputRead(address: number, length: number): Uint8Array {
    return this.wide([[0x3b, ...bigEndian(address, 3), 0], 1], [new Uint8Array(length), 2]);
  }

  quadOutputRead(address: number, length: number): Uint8Array {
    return this.wide([[0x6b, ...bigEndian(address, 3), 0], 1], [new Uint8Array(length), 4]);
  }

  /** With `continuous`, the next such read is sent without its opcode, and no other command works until it ends. */
  dualIoRead(address: number, length: number, continuous: boolean = false): Uint8Array {
    return this.ioRead(0xbb, 2, 0, address, length, continuous);
  }

  quadIoRead(address: number, length: number, continuous: boolean = false): Uint8Array {
    return this.ioRead(0xeb, 4, this.qpi ? 1 : 2, address, length, continuous);
  }

  /** FF after a quad read, FFFF after a dual one. */
  endContinuousRead(): void {
    const ones = this.continuing === 0xeb && !this.qpi ? [0xff] : [0xff, 0xff];
    if (this.qpi) this.wide([[...ones, ...ones], 4]);
    else this.command(0xff, undefined, ones.slice(1));
    this.continuing = undefined;
  }

  /** DF, DL. */
  dualProgram(address: number, data: Bytes): void {
    this.wide([[0xa2, ...bigEndian(address, 3)], 1], [data, 2]);
  }

  /** SL, QL. */
  quadProgram(address: number, data: Bytes): void {
    this.wide([[0x33], this.qpi ? 4 : 1], [bigEndian(address, 3), 4], [data, 4]);
  }

  /** 75, or B0 on DF and DL parts. */
  suspend(opcode: 0x75 | 0xb0 = 0x75): void {
    this.command(opcode);
  }

  /** 7A, or D0 on DF and DL parts. */
  resume(opcode: 0x7a | 0xd0 = 0x7a): void {
    this.command(opcode);
  }

  /** SL, QL. Every later command goes on four lanes. */
  enterQpi(): void {
    this.command(0x38);
    this.qpi = true;
  }

  exitQpi(): void {
    this.command(0xff);
    this.qpi = false;
  }

  /** SL, QL. */
  enableReset(): void {
    this.command(0x66);
  }

  reset(): void {
    this.command(0x99);
    this.qpi = false;
  }

  /** SL, QL: until the exit, reads and programs go to the OTP area. */
  enterSecuredOtp(): void {
    this.command(0xb1);
  }

  exitSecuredOtp(): void {
    this.command(0xc1);
  }

  /** SF: the registers are at 0x100, 0x200 and 0x300. */
  readSecurityRegister(address: number, length: number): Uint8Array {
    return this.command(0x48, address, [0], length);
  }

  programSecurityRegister(address: number, data: Bytes): void {
    this.command(0x42, address, data);
  }

  eraseSecurityRegister(address: number): void {
    this.command(0x44, address);
  }

  /** DF, DL: the first 64 bytes can be programmed once. */
  programOtp(address: number, data: Bytes): void {
    this.command(0x9b, address, data);
  }

  readOtp(address: number, length: number): Uint8Array {
    return this.command(0x77, address, [0, 0], length);
  }

  /** DF, DL: for ever. It needs SLE, bit 3 of the second status byte. */
  lockDownSector(address: number): void {
    this.command(0x33, address, [CONFIRM]);
  }

  freezeLockdown(): void {
    this.command(0x34, 0x55aa40, [CONFIRM]);
  }

  isLockedDown(address: number): boolean {
    return this.command(0x35, address, [], 1)[0] !== 0;
  }

  protected override command(
    opcode: number,
    address?: number,
    data: Bytes = [],
    replyLength: number = 0,
  ): Uint8Array {
    if (!this.qpi) return super.command(opcode, address, data, replyLength);
    const header = address === undefined ? [opcode] : [opcode, ...bigEndian(address, 3)];
    return this.wide([header, 4], [data, 4], [new Uint8Array(replyLength), 4]);
  }

  private ioRead(
    opcode: number,
    lanes: SpiLanes,
    dummyBytes: number,
    address: number,
    length: number,
    continuous: boolean,
  ): Uint8Array {
    const header = [
      ...bigEndian(address, 3),
      continuous ? STAY_IN_CONTINUOUS_READ : 0,
      ...bigEndian(0, dummyBytes),
    ];
    const first: Piece = [this.continuing === opcode ? [] : [opcode], this.qpi ? 4 : 1];
    const bytes = this.wide(first, [header, lanes], [new Uint8Array(length), lanes]);
    this.continuing = continuous ? opcode : undefined;
    return bytes;
  }

  /** One selection. Returns what came back in the last piece. */
  private wide(...pieces: readonly Piece[]): Uint8Array {
    if (!('transfer' in this.transport))
      throw new FlashError('unsupported', 'This command needs more lanes than the transport has.');
    const pins = this.transport as WideSpiTransport;
    let buffer = new Uint8Array(0);
    pins.select({ hz: 0, mode: 0 });
    for (const [bytes, lanes] of pieces) {
      buffer = Uint8Array.from(bytes);
      if (buffer.length > 0) pins.transfer(buffer, (8 * buffer.length) / lanes, lanes);
    }
    pins.deselect(false);
    return buffer;
  }
}
