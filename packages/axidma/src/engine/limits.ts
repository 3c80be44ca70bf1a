import { hex, type Reporter, type SymbolTable } from '@zynqsim/core-bus';
import { engineDiagnostics as codes } from '../diagnostics.js';
import { DmaFault } from './memory.js';

/** AXI forbids a burst to cross a multiple of this. */
const BURST_BOUNDARY = 4096;

/** What synthesis fixed about the transfers that an engine can make. */
export interface Limits {
  readonly lengthBits: number;
  /** 1 with the realignment engine. */
  readonly alignment: number;
  /** The size of a burst, for a core that makes only one for each transfer. */
  readonly singleBurst: number | undefined;
}

/** Bends a transfer to the limits as the hardware would, and says so. */
export class TransferRules {
  private readonly longest: number;

  constructor(
    private readonly limits: Limits,
    private readonly symbols: SymbolTable,
    private readonly report: Reporter,
    private readonly describeTransfer: () => string,
  ) {
    this.longest = 2 ** limits.lengthBits - 1;
  }

  /** What is left of `asked` in the length field, which may be 0. */
  length(asked: number): number {
    const { longest, limits } = this;
    const kept = asked & longest;
    if (kept !== asked) {
      this.report(
        codes['dma-length-truncated'],
        () =>
          `The length of ${this.describeTransfer()} is ${asked}, but the field has ${limits.lengthBits} bits: ${kept} was kept, and the maximum is ${longest}.`,
      );
    }
    if (limits.singleBurst === undefined || kept <= limits.singleBurst) return kept;
    this.report(
      codes['dma-single-burst'],
      () =>
        `The length of ${this.describeTransfer()} is ${kept}, but only one burst of ${limits.singleBurst} bytes is moved.`,
    );
    return limits.singleBurst;
  }

  nonZeroLength(asked: number): number {
    const length = this.length(asked);
    if (length > 0) return length;
    throw new DmaFault(
      'DMAIntErr',
      codes['dma-zero-length'],
      `The length of ${this.describeTransfer()} is 0.`,
    );
  }

  /** The address that the engine really uses. */
  buffer(address: number, length: number): number {
    const { alignment, singleBurst } = this.limits;
    const used = address - (address % alignment);
    if (used !== address) {
      this.report(
        codes['dma-unaligned-buffer'],
        () =>
          `The buffer of ${this.describeTransfer()} is ${this.symbols.describe(address)}, which is not a multiple of ${alignment}, and the core has no realignment engine. It uses ${hex(used)}.`,
      );
    }
    if (singleBurst !== undefined && (used % BURST_BOUNDARY) + length > BURST_BOUNDARY) {
      const cause = `The ${length} bytes of ${this.describeTransfer()} from ${this.symbols.describe(used)} cross a 4 KiB boundary.`;
      throw new DmaFault('DMASlvErr', codes['dma-single-burst'], cause);
    }
    return used;
  }
}
