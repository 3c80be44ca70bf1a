import type { Bus } from '@zynqsim/core-bus';
import { APPLICATION_WORDS, Bit, Word } from '../engine/descriptor.js';
import type { Limits } from '../engine/limits.js';
import type { DmaErrorName } from '../engine/registers.js';
import { requireAligned, requireLength, requireRange } from './checks.js';

/** The first word that the hardware leaves to software, in both layouts. */
const ID_WORD = 0x34;

/** A view of one descriptor in memory. Every property is a bus access. */
export abstract class Descriptor {
  constructor(
    protected readonly bus: Bus,
    protected readonly limits: Limits,
    readonly address: number,
  ) {}

  get length(): number {
    return this.word(Word.control) & Bit.length;
  }

  set length(length: number) {
    requireLength(length, this.limits);
    this.setBits(Word.control, Bit.length, length);
  }

  /** Any 32-bit value that the caller wants back. */
  get id(): number {
    return this.word(ID_WORD);
  }

  set id(id: number) {
    this.bus.write(this.address + ID_WORD, id);
  }

  get complete(): boolean {
    return this.word(Word.status) >= Bit.complete;
  }

  get errors(): DmaErrorName[] {
    const status = this.word(Word.status);
    return (['DMAIntErr', 'DMASlvErr', 'DMADecErr'] as const).filter((name) => status & Bit[name]);
  }

  protected word(offset: number): number {
    return this.bus.read(this.address + offset);
  }

  protected setBits(offset: number, mask: number, bits: number): void {
    this.bus.write(this.address + offset, (this.word(offset) & ~mask) | bits);
  }

  protected setPointer(offset: number, pointer: number): void {
    requireAligned(pointer, this.limits);
    this.bus.write(this.address + offset, pointer);
  }
}

export interface DmaFields {
  buffer: number;
  length: number;
  startOfPacket: boolean;
  endOfPacket: boolean;
  application: readonly number[];
  id: number;
}

/** An AXI DMA descriptor. On receive, the packet flags are those that the hardware reports. */
export class DmaDescriptor extends Descriptor implements DmaFields {
  private readonly flagWord: number;

  constructor(bus: Bus, limits: Limits, address: number, receives: boolean) {
    super(bus, limits, address);
    this.flagWord = receives ? Word.status : Word.control;
  }

  get buffer(): number {
    return this.word(Word.buffer);
  }

  set buffer(buffer: number) {
    this.setPointer(Word.buffer, buffer);
  }

  get startOfPacket(): boolean {
    return (this.word(this.flagWord) & Bit.startOfPacket) !== 0;
  }

  set startOfPacket(starts: boolean) {
    this.setBits(Word.control, Bit.startOfPacket, starts ? Bit.startOfPacket : 0);
  }

  get endOfPacket(): boolean {
    return (this.word(this.flagWord) & Bit.endOfPacket) !== 0;
  }

  set endOfPacket(ends: boolean) {
    this.setBits(Word.control, Bit.endOfPacket, ends ? Bit.endOfPacket : 0);
  }

  /** The five words of the control or the status stream. */
  get application(): readonly number[] {
    return Array.from({ length: APPLICATION_WORDS }, (_, index) => this.word(Word.application + 4 * index));
  }

  set application(words: readonly number[]) {
    requireRange('The number of application words', words.length, 0, APPLICATION_WORDS);
    for (let index = 0; index < APPLICATION_WORDS; index++)
      this.bus.write(this.address + Word.application + 4 * index, words[index] ?? 0);
  }

  /** The bytes moved, once complete. */
  get transferred(): number {
    return this.word(Word.status) & Bit.length;
  }

  set(fields: Partial<DmaFields>): this {
    return Object.assign(this, fields);
  }
}

export interface CdmaFields {
  source: number;
  destination: number;
  length: number;
  id: number;
}

/** An AXI CDMA descriptor. */
export class CdmaDescriptor extends Descriptor implements CdmaFields {
  get source(): number {
    return this.word(Word.buffer);
  }

  set source(source: number) {
    this.setPointer(Word.buffer, source);
  }

  get destination(): number {
    return this.word(Word.destination);
  }

  set destination(destination: number) {
    this.setPointer(Word.destination, destination);
  }

  set(fields: Partial<CdmaFields>): this {
    return Object.assign(this, fields);
  }
}
