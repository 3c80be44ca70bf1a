import type { BoardDescription } from '@zynqsim/board';
import { decodeText, formatSize, hex, InputError } from '@zynqsim/core-bus';
import { type FlashChip, formatImage, imageFormatOf, parseImage } from '@zynqsim/flash-models';
import { joinDualParallel, splitDualParallel } from '@zynqsim/xqspips';
import { readFlashFile } from '../files/inputs.js';
import type { Host } from '../host.js';
import { toUtf8 } from '../text/bytes.js';

/** The state file of two chips holds one chip's state file for each. */
const PAIR = { format: 'zynqsim-flash-pair', version: 1 } as const;

/** The QSPI flash as firmware addresses it: one chip, two stacked, or two in parallel. Nothing here takes virtual time. */
export class BootFlash {
  readonly size: number;

  constructor(
    private readonly host: Host,
    /** The lower chip first. */
    readonly chips: readonly FlashChip[],
    readonly wiring: BoardDescription['qspi'],
  ) {
    this.size = chips.reduce((sum, { size }) => sum + size, 0);
  }

  read(address: number = 0, length: number = this.size - address): Uint8Array {
    this.checkRange(address, length);
    if (this.wiring === 'parallel') {
      const [first, end] = [address >>> 1, (address + length + 1) >>> 1];
      const [lower, upper] = this.chips.map((chip) => chip.read(first, end - first));
      return joinDualParallel(lower, upper).subarray(address & 1, (address & 1) + length);
    }
    const bytes = new Uint8Array(length);
    this.eachShare(address, bytes, (chip, offset, share) => share.set(chip.read(offset, share.length)));
    return bytes;
  }

  /** Replaces bytes, whatever was there and whatever is protected. */
  write(address: number, bytes: Uint8Array): void {
    this.checkRange(address, bytes.length);
    if (this.wiring !== 'parallel') {
      this.eachShare(address, bytes, (chip, offset, share) => chip.write(offset, share));
      return;
    }
    // Each chip's byte holds half of two neighbouring bytes.
    const pairs = this.read(address & ~1, (bytes.length + (address & 1) + 1) & ~1);
    pairs.set(bytes, address & 1);
    const { lower, upper } = splitDualParallel(pairs);
    this.chips[0].write(address >>> 1, lower);
    this.chips[1].write(address >>> 1, upper);
  }

  /** Erases every byte, whatever is protected. The registers stay. */
  erase(): void {
    for (const chip of this.chips) chip.load(new Uint8Array(0), 'erased.bin');
  }

  /** Replaces the contents with a file's, or with `bytes` in the format that the name `file` says. A bad file changes nothing. */
  load(file: string, bytes: Uint8Array = readFlashFile(this.host, file, this.size)): void {
    if (this.chips.length === 1) this.chips[0].load(bytes, file);
    else if (imageFormatOf(file) === 'state') this.loadPair(file, bytes);
    else {
      const { extents } = parseImage(bytes, file, this.size);
      this.erase();
      for (const extent of extents) this.write(extent.address, extent.bytes);
    }
  }

  /** The bytes of a file in the format that `name` says: .bin, .mcs, .hex, .dif, or .json to keep the registers too. */
  store(name: string): Uint8Array {
    if (this.chips.length === 1) return this.chips[0].store(name);
    if (imageFormatOf(name) !== 'state')
      return formatImage(parseImage(this.read(), 'contents.bin', this.size), name);
    const chips = this.chips.map((chip): unknown => JSON.parse(decodeText(chip.store(name))));
    return this.host.encode(`${JSON.stringify({ ...PAIR, chips }, undefined, 1)}\n`);
  }

  save(file: string): void {
    this.host.write(file, this.store(file));
  }

  private loadPair(file: string, bytes: Uint8Array): void {
    let pair: { format?: unknown; version?: unknown; chips?: unknown } | null;
    try {
      pair = JSON.parse(decodeText(bytes, file));
    } catch (error) {
      throw new InputError(`this is not a state file: ${(error as Error).message}.`, { file });
    }
    const states = pair?.chips;
    if (pair?.format !== PAIR.format || !Array.isArray(states) || states.length !== 2) {
      throw new InputError(`the board has two ${this.wiring} chips, and this is not the state file of two.`, {
        file,
      });
    }
    if (pair.version !== PAIR.version) {
      throw new InputError(`the file is of format ${pair.version}, and this release reads ${PAIR.version}.`, {
        file,
        place: 'version',
      });
    }
    const [lower, upper] = this.chips;
    const before = lower.snapshot();
    lower.load(toUtf8(JSON.stringify(states[0])), file);
    try {
      upper.load(toUtf8(JSON.stringify(states[1])), file);
    } catch (error) {
      lower.revert(before);
      throw error;
    }
  }

  private eachShare(
    address: number,
    bytes: Uint8Array,
    use: (chip: FlashChip, offset: number, share: Uint8Array) => void,
  ): void {
    let base = 0;
    for (const chip of this.chips) {
      const [start, end] = [Math.max(address, base), Math.min(address + bytes.length, base + chip.size)];
      if (start < end) use(chip, start - base, bytes.subarray(start - address, end - address));
      base += chip.size;
    }
  }

  private checkRange(address: number, length: number): void {
    if (address >= 0 && length >= 0 && address + length <= this.size) return;
    throw new InputError(
      `${length} bytes at ${hex(address)} do not fit the flash, of ${formatSize(this.size)}.`,
    );
  }
}
