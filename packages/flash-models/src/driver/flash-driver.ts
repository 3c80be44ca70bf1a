import { formatSize, hex, type SpiTransport } from '@zynqsim/core-bus';
import { type PartChoice, resolvePart } from '../description/catalog.js';
import { BY_MODE, type Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import { blockRange, eraseRange, type FlashRange, intersects, lockRange } from '../description/ranges.js';
import { Bit, fieldOf } from '../description/roles.js';
import type { ActionName, ChipDescription } from '../description/types.js';
import { BANK_SIZE } from '../engine/core.js';
import { identify, readId } from './identify.js';
import { type Bytes, bigEndian, FlashError, send } from './link.js';
import { RegisterAccess } from './register-access.js';

const LONGEST_READ = 0x10000;
const BLOCK_BITS = [Bit.BP0, Bit.BP1, Bit.BP2, Bit.BP3, Bit.TB, Bit.SEC, Bit.CMP];
const BANK_BITS = [Bit.BA0, Bit.BA1, Bit.BA2, Bit.BA3];
const MODE_BITS = [Bit.ADS, Bit.PAGE, Bit.TBPARM, Bit.DC0, Bit.DC1, Bit.DC2, Bit.DC3, Bit.WPS];

/**
 * Any chip, on one lane, behind any controller. It leaves a large chip in bank 0 and never enters 4-byte
 * mode, so that a boot ROM can read it after a reset.
 */
export class FlashDriver {
  readonly description: ChipDescription;
  /** Less than the description says for a DataFlash that is set to pages of a power of two. */
  readonly size: number;
  readonly pageSize: number;
  private readonly part: Part;
  private readonly access: RegisterAccess;
  /** As found when the driver was made. */
  private readonly modes: Uint8Array;

  /** Without `part` it reads the chip's ID. */
  constructor(
    private readonly transport: SpiTransport,
    part?: PartChoice,
  ) {
    this.part = resolvePart(part ?? identify(transport));
    this.description = this.part.description;
    this.access = new RegisterAccess(transport, this.part);
    this.modes = this.access.read(MODE_BITS);
    const { size, pageSize } = this.part;
    this.pageSize = this.modes[Bit.PAGE] ? 2 ** Math.floor(Math.log2(pageSize)) : pageSize;
    this.size = (size / pageSize) * this.pageSize;
  }

  readId(): Uint8Array {
    return readId(this.transport).slice(0, Math.max(3, this.description.id.length));
  }

  read(address: number, length: number): Uint8Array {
    const clocks = ({ dummy }: Command): number => dummy[fieldOf(this.modes, Bit.DC0, 4)] ?? dummy[0];
    const readers = this.commandsFor('read').filter((command) => clocks(command) % 8 === 0);
    const command = readers.toSorted((a, b) => b.maxHz - a.maxHz)[0] ?? this.lacks('read');
    const bytes = new Uint8Array(length);
    this.inPieces(address, length, (start, rest) => {
      const count = Math.min(rest, LONGEST_READ - (start % LONGEST_READ));
      const header = [command.opcode, ...this.spell(command, start)];
      bytes.set(send(this.transport, header, new Uint8Array(clocks(command) / 8), count), start - address);
      return count;
    });
    return bytes;
  }

  /** Programs, page by page. A NOR chip must be erased there first. */
  write(address: number, data: Bytes): void {
    const bytes = Uint8Array.from(data);
    const { pageSize } = this;
    const buffered = this.part.kind === 'dataflash';
    const writers = buffered
      ? this.commandsFor('buffer-program').filter(({ spec }) => spec.erases)
      : this.commandsFor('program');
    const command = writers[0] ?? this.lacks('program');
    this.checkWritable(address, bytes.length);
    this.inPieces(address, bytes.length, (start, rest) => {
      const count = Math.min(rest, pageSize - (start % pageSize));
      if (buffered && count < pageSize) {
        const load = this.commandsFor('buffer-load').find(({ spec }) => spec.buffer === command.spec.buffer);
        this.access.perform(load ?? this.lacks('load a buffer'), this.spell(command, start));
      }
      this.access.perform(
        command,
        this.spell(command, start),
        bytes.subarray(start - address, start - address + count),
      );
      return count;
    });
  }

  /** Erases exactly this range, in the largest blocks that fit. It must start and end on sector boundaries. */
  erase(address: number = 0, length: number = this.size - address): void {
    this.checkWritable(address, length);
    if (this.part.kind === 'eeprom') {
      this.write(address, new Uint8Array(length).fill(0xff));
      return;
    }
    // Planned first, so that a bad range erases nothing.
    const plan = new Map<number, { command: Command; length: number }>();
    for (let start = address; start < address + length; ) {
      const step = this.largestErase(start, address + length - start);
      plan.set(start, step);
      start += step.length;
    }
    this.inPieces(address, length, (start) => {
      const step = plan.get(start) ?? this.lacks('erase');
      this.access.perform(step.command, this.spell(step.command, start));
      return step.length;
    });
  }

  /** Whether block protection or a sector lock covers any of the range. */
  isProtected(address: number = 0, length: number = this.size - address): boolean {
    this.checkRange(address, length);
    const { part, access } = this;
    if (!this.modes[Bit.WPS] && intersects(blockRange(part, access.read(BLOCK_BITS)), address, length))
      return true;
    const [reader] = this.usesLocks ? this.commandsFor('read-lock') : [];
    let locked = false;
    if (!reader) return false;
    this.eachLock(address, length, (start) => {
      locked ||= (send(this.transport, [reader.opcode, ...this.spell(reader, start)], [], 1)[0] & 1) === 1;
    });
    return locked;
  }

  /** Protects exactly this range and nothing else: by the block-protect bits if they can, else by sector locks. */
  protect(address: number = 0, length: number = this.size - address): void {
    this.checkRange(address, length);
    const blocks = this.modes[Bit.WPS] ? undefined : this.blockBitsFor({ address, length });
    const isEdge = (at: number): boolean => at === this.size || lockRange(this.part, at).address === at;
    if (!blocks && !(this.usesLocks && isEdge(address) && isEdge(address + length))) {
      const range = `${formatSize(length)} at ${hex(address)}`;
      throw new FlashError('unsupported', `The ${this.description.name} cannot protect exactly ${range}.`);
    }
    const values = blocks ?? this.blockBitsFor({ address: 0, length: 0 });
    const took =
      !values ||
      this.access.write(
        BLOCK_BITS.filter((bit) => this.access.canWrite(bit)),
        values,
      );
    if (this.usesLocks) this.setLocks(blocks ? { address: 0, length: 0 } : { address, length });
    const outside = [this.isProtected(0, address), this.isProtected(address + length)];
    if (!took || outside.includes(true) || (length > 0 && !this.isProtected(address, length)))
      throw new FlashError('protected', `The ${this.description.name} has its protection locked.`);
  }

  unprotect(): void {
    this.protect(0, 0);
  }

  /** Sets the non-volatile QE bit, on a chip that has one. */
  enableQuad(): void {
    const values = new Uint8Array(this.modes.length).fill(1);
    if (this.part.file.has(Bit.QE) && !this.access.write([Bit.QE], values))
      throw new FlashError('protected', `The ${this.description.name} has its status register locked.`);
  }

  private get usesLocks(): boolean {
    return (
      this.commandsFor('read-lock').length > 0 && (!this.part.file.has(Bit.WPS) || this.modes[Bit.WPS] === 1)
    );
  }

  private commandsFor(action: ActionName): Command[] {
    // Without a bank register, only the 4-byte opcodes reach all of a large chip.
    const wide = this.size > BANK_SIZE && !this.modes[Bit.ADS] && !this.part.file.has(Bit.BA0);
    const fits = ({ addressBytes }: Command): boolean =>
      addressBytes === 0 || addressBytes === (wide ? 4 : BY_MODE);
    return this.access.commands.filter((command) => command.action === action && fits(command));
  }

  private lacks(what: string): never {
    throw new FlashError(
      'unsupported',
      `The ${this.description.name} has no single-lane command to ${what}.`,
    );
  }

  private spell({ addressBytes }: Command, address: number): number[] {
    const { pageSize } = this;
    const sent = Math.floor(address / pageSize) * 2 ** Math.ceil(Math.log2(pageSize)) + (address % pageSize);
    return bigEndian(
      sent,
      addressBytes === BY_MODE ? (this.modes[Bit.ADS] ? 4 : this.part.addressBytes) : addressBytes,
    );
  }

  /** Calls `handle`, which says how many bytes it took, until the range is done, selecting banks on the way. */
  private inPieces(address: number, length: number, handle: (start: number, rest: number) => number): void {
    this.checkRange(address, length);
    const bankBits =
      this.size > BANK_SIZE && !this.modes[Bit.ADS] ? BANK_BITS.filter((bit) => this.part.file.has(bit)) : [];
    let selected = -1;
    const select = (bank: number): void => {
      if (bank !== selected)
        this.access.write(
          bankBits,
          this.modes.map((_, bit) => (bank >> (bit - Bit.BA0)) & 1),
        );
      selected = bank;
    };
    try {
      for (let start = address; start < address + length; start += handle(start, address + length - start))
        select(Math.floor(start / BANK_SIZE));
    } finally {
      select(0);
    }
  }

  private eachLock(address: number, length: number, handle: (start: number) => void): void {
    this.inPieces(address, length, (start) => {
      const sector = lockRange(this.part, start);
      handle(start);
      return sector.address + sector.length - start;
    });
  }

  private setLocks(range: FlashRange): void {
    const addressed = (action: ActionName): Command | undefined =>
      this.commandsFor(action).find(({ addressBytes }) => addressBytes !== 0);
    const [lock, unlock, writer] = [addressed('lock'), addressed('unlock'), addressed('write-lock')];
    this.eachLock(0, this.size, (start) => {
      const wanted = intersects(range, start, 1);
      const command = writer ?? (wanted ? lock : unlock) ?? this.lacks('lock a sector');
      this.access.perform(command, this.spell(command, start), writer ? [Number(wanted)] : []);
    });
  }

  private blockBitsFor(wanted: FlashRange): Uint8Array | undefined {
    const free = BLOCK_BITS.filter((bit) => this.access.canWrite(bit));
    const bits = this.access.read(BLOCK_BITS);
    for (let choice = 0; choice < 2 ** free.length; choice++) {
      for (const [position, bit] of free.entries()) bits[bit] = (choice >> position) & 1;
      const { address, length } = blockRange(this.part, bits);
      if (length === wanted.length && (address === wanted.address || length === 0)) return bits;
    }
    return undefined;
  }

  private largestErase(start: number, most: number): { command: Command; length: number } {
    const { part } = this;
    const scale = (bytes: number): number => (bytes / part.pageSize) * this.pageSize;
    const [best] = this.commandsFor('erase')
      .flatMap((command) => {
        const { address, length } = eraseRange(
          part,
          command,
          Math.floor(start / this.pageSize) * part.pageSize,
        );
        const { within = part.size } = command.spec;
        const exists = intersects(
          { address: this.modes[Bit.TBPARM] ? part.size - within : 0, length: within },
          address,
          1,
        );
        return exists && scale(address) === start && scale(length) <= most
          ? [{ command, length: scale(length) }]
          : [];
      })
      .sort((a, b) => b.length - a.length);
    if (best) return best;
    throw new RangeError(
      `The ${this.description.name} has no sector of ${formatSize(most)} or less that starts at ${hex(start)}.`,
    );
  }

  private checkRange(address: number, length: number): void {
    if (
      ![address, length].every((value) => Number.isInteger(value) && value >= 0) ||
      address + length > this.size
    )
      throw new RangeError(`${length} bytes at ${address} do not fit the ${this.description.name}.`);
  }

  private checkWritable(address: number, length: number): void {
    if (length > 0 && this.isProtected(address, length))
      throw new FlashError('protected', `Part of the ${formatSize(length)} at ${hex(address)} is protected.`);
  }
}
