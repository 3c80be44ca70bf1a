import { seededRandom, Topic } from '@zynqsim/core-bus';
import { LARGEST_PAGE } from '../description/codec.js';
import type { Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import type { FlashRange } from '../description/ranges.js';
import { Bit } from '../description/roles.js';
import { type FlashDiagnosticCode, flashDiagnostics } from '../diagnostics.js';
import { Cells, type StuckBit } from '../storage/cells.js';
import type { FlashOperation } from '../storage/operation.js';
import { Activity } from './activity.js';
import type { ChipHost, ChipSettings } from './host.js';
import { describeRange, LOCKED, Protection } from './protection.js';

export const BANK_SIZE: number = 2 ** 24;

/** The command in progress, and what the chip remembers from one to the next. */
export type Progress = {
  /** As sent. */
  sentAddress: number;
  /** In the array, with the bank added. */
  address: number;
  addressBytes: number;
  /** Data bytes so far, in or out. */
  count: number;
  /** Of the command before this one; -1 if there was none or it was ignored. */
  previousOpcode: number;
  /** The read that the next selection continues without an opcode, or -1. */
  continuousOpcode: number;
  /** Where the next word of an auto-increment program goes. */
  wordAddress: number;
  /** Status reads in a row that answered busy. */
  busyReads: number;
};

/** The chip behind its pins: what the actions work on. */
export class Core {
  /** Each register bit as it is now, by its index in the part's register file. */
  readonly bits: Uint8Array;
  cells: Cells;
  stuckBits: readonly StuckBit[] = [];
  readonly activity: Activity;
  readonly protection: Protection;
  readonly operations = new Topic<FlashOperation>();
  readonly reads = new Topic<FlashRange>();
  /** The data bytes received. A program wraps within a page of it. */
  readonly input = new Uint8Array(LARGEST_PAGE);
  /** DataFlash's two page buffers. */
  readonly buffers: Uint8Array[];
  readonly progress: Progress = {
    sentAddress: 0,
    address: 0,
    addressBytes: 0,
    count: 0,
    previousOpcode: -1,
    continuousOpcode: -1,
    wordAddress: 0,
    busyReads: 0,
  };
  /** Whether the next operation clears the failure flags. */
  readonly failuresPass: boolean;

  constructor(
    readonly part: Part,
    readonly host: ChipHost,
    readonly settings: ChipSettings,
  ) {
    this.bits = new Uint8Array(part.file.names.length);
    this.bits[Bit.WPP] = 1;
    this.cells = this.shippedCells();
    this.activity = new Activity(this);
    this.protection = new Protection(this);
    this.buffers = part.kind === 'dataflash' ? [0, 1].map(() => new Uint8Array(part.pageSize)) : [];
    this.failuresPass = (part.description.failures ?? 'per-operation') === 'per-operation';
    this.powerOn();
  }

  shippedCells(): Cells {
    const { part } = this;
    const cells = new Cells(part.sectorSize);
    cells.areas.registers.write(0, part.file.shipped);
    for (const { address, size, programmable } of part.description.otp ?? []) {
      if (programmable === 'factory') cells.areas.otp.write(address, this.serialNumber(size));
    }
    if (part.kind === 'dataflash') cells.areas.protection.write(0, new Uint8Array(this.protectionBytes));
    return cells;
  }

  /** The length of a DataFlash's protection register: a byte for each sector. */
  get protectionBytes(): number {
    return this.part.size / (this.part.description.protection?.lockSize ?? this.part.size);
  }

  /** Depends on the seed alone. */
  serialNumber(length: number): Uint8Array {
    return Uint8Array.from({ length }, seededRandom(this.settings.seed, length));
  }

  /** What the bits become at the next reset. */
  storedBits(): Uint8Array {
    return this.cells.areas.registers.read(0, this.bits.length);
  }

  powerOn(): void {
    const stored = this.storedBits();
    // SRP1 without SRP0 locks the status registers only until the power goes.
    if (stored[Bit.SRP1] && !stored[Bit.SRP0]) this.cells.areas.registers.write(Bit.SRP1, Uint8Array.of(0));
    for (const buffer of this.buffers) buffer.fill(0xff);
    this.restart();
  }

  /** A reset by pin or by command, which leaves a running operation partly done. */
  reset(cause: string): void {
    for (const { label, operation } of this.activity.abort()) {
      const range =
        operation?.area === 'array' ? ` of ${describeRange(operation.address, operation.length)}` : '';
      this.warn('flash-reset-while-busy', `${cause} cut short the ${label}${range}.`);
    }
    this.restart();
  }

  /** Flags a program or erase that did not work. */
  fail(kind: FlashOperation['kind']): void {
    this.bits[kind === 'erase' ? Bit.EFAIL : Bit.PFAIL] = 1;
    if (this.part.description.failures === 'hold-busy') this.bits[Bit.WIP] = 1;
  }

  /** Turns down a write because of `obstacle`, as protection does. */
  refuse(command: Command, what: string, obstacle: string): void {
    if (this.part.description.refusalClearsLatch) this.bits[Bit.WEL] = 0;
    this.warn('flash-protected', `${command.label}${what} was ignored: ${obstacle}.`, command);
  }

  warn(code: FlashDiagnosticCode, cause: string | (() => string), about?: { readonly opcode: number }): void {
    this.host.report(flashDiagnostics[code], cause, { key: about?.opcode });
  }

  private restart(): void {
    const { bits, part, protection } = this;
    const pin = bits[Bit.WPP];
    this.activity.forget();
    this.cells.areas.registers.readInto(0, bits, 0, bits.length);
    bits.fill(0, 0, Bit.PAGE);
    bits[Bit.WPP] = pin;
    bits[Bit.ADS] |= bits[Bit.ADP];
    if (bits[Bit.BAP]) bits.fill(1, Bit.BA0, Bit.BA0 + Math.max(Math.log2(part.size / BANK_SIZE), 0));
    protection.setLocks({ address: 0, length: part.size }, protection.spec.lockedAtReset ? LOCKED : 0);
    Object.assign(this.progress, { previousOpcode: -1, continuousOpcode: -1, busyReads: 0 });
  }
}
