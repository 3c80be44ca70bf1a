import {
  type DiagnosticDefinition,
  describeLocation,
  formatTime,
  type Reporter,
  type SymbolTable,
} from '@zynqsim/core-bus';
import { cacheDiagnostics as codes } from './diagnostics.js';
import type { Loss } from './ledger.js';
import type { TimedSite, Transfer } from './line.js';

const MOST_REMEMBERED_KEYS = 4096;

/** Puts findings into words. Each names the memory and both accesses, and blames the CPU's. */
export class Findings {
  /** Symbol look-ups are slow, and a fault repeats for every line of its buffer. */
  private readonly keys = new Map<number, string>();

  constructor(
    private readonly symbols: SymbolTable,
    private readonly reporter: Reporter,
  ) {}

  notFlushed(address: number, written: TimedSite, level: number, transfer: Transfer): void {
    const cure =
      level === 2 ? 'Flush L2 as well, and after L1: a flush of L1 only moves the data to L2.' : undefined;
    this.report(
      codes['cache-not-flushed'],
      address,
      written,
      (place) =>
        `${transfer.port} read ${place} ${this.started(transfer)}, but the CPU wrote it ${this.at(written)} and has not flushed it from L${level}.`,
      cure,
    );
  }

  staleRead(address: number, read: TimedSite, transfer: Transfer, cached: TimedSite): void {
    this.report(
      codes['cache-not-invalidated'],
      address,
      read,
      (place) =>
        `${this.uninvalidated(place, read, transfer)} The line was cached ${this.at(cached)}, so the hardware returns the old data.`,
    );
  }

  riskyRead(address: number, read: TimedSite, transfer: Transfer, level: number | undefined): void {
    this.report(
      codes['cache-not-invalidated'],
      address,
      read,
      (place) =>
        `${this.uninvalidated(place, read, transfer, level)} The firmware had not cached the line itself, so this fails on hardware only when a prefetch has.`,
    );
  }

  dirtyUnderTransfer(address: number, dirtyAddress: number, written: TimedSite, transfer: Transfer): void {
    this.report(codes['cache-overwrites-dma'], address, written, (place) => {
      const dirty =
        dirtyAddress === address ? 'it' : `${this.symbols.describe(dirtyAddress)}, in the same line,`;
      return `${transfer.port} wrote ${place} ${this.started(transfer)}, but the CPU wrote ${dirty} ${this.at(written)} and has not flushed the line. Its write-back would undo the transfer.`;
    });
  }

  lostDataUsed(address: number, loss: Loss, reader: TimedSite | Transfer): void {
    const use = (place: string): string =>
      'port' in reader
        ? `${reader.port} read ${place} ${this.started(reader)}`
        : `The CPU read ${place} ${this.at(reader)}`;
    if (loss.kind === 'discarded') {
      this.report(
        codes['cache-discarded-write'],
        address,
        loss.invalidated,
        (place) =>
          `${use(place)}, but what the CPU wrote there ${this.at(loss.written)} was thrown away by an invalidate ${this.at(loss.invalidated)}.`,
      );
    } else {
      this.report(
        codes['cache-overwrites-dma'],
        address,
        loss.written,
        (place) =>
          `${use(place)}, but what ${loss.transfer.port} wrote there ${this.started(loss.transfer)} was undone: the CPU wrote to its old copy of the line ${this.at(loss.written)}, and the line was written back.`,
      );
    }
  }

  private uninvalidated(place: string, read: TimedSite, transfer: Transfer, level?: number): string {
    return `The CPU read ${place} ${this.at(read)}, but ${transfer.port} wrote it ${this.started(transfer)} and it has not been invalidated${level ? ` in L${level}` : ''} since.`;
  }

  private at(site: TimedSite): string {
    const location = this.symbols.locate(site);
    return `at ${formatTime(site.time)}${location ? ` in ${describeLocation(location)}` : ''}`;
  }

  private started(transfer: Transfer): string {
    const starter = this.symbols.locate(transfer)?.function;
    return `at ${formatTime(transfer.time)}${starter ? ` (started by ${starter})` : ''}`;
  }

  private report(
    definition: DiagnosticDefinition,
    address: number,
    site: TimedSite,
    cause: (place: string) => string,
    cure?: string,
  ): void {
    const key = this.keyOf(address, site);
    this.reporter(definition, () => cause(this.symbols.describe(address)), { key, site, cure });
  }

  /** One finding for each buffer that has a name, and otherwise for each function. */
  private keyOf(address: number, site: TimedSite): string {
    const occasion = site.address * 2 ** 20 + (address >>> 12);
    let key = this.keys.get(occasion);
    if (key === undefined) {
      const { symbols } = this;
      const buffer = symbols.at(address);
      key = buffer?.kind === 'object' ? buffer.name : `in ${symbols.locate(site)?.function}`;
      if (this.keys.size === MOST_REMEMBERED_KEYS) this.keys.clear();
      this.keys.set(occasion, key);
    }
    return key;
  }
}
