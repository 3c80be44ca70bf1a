import { hex } from '../text/format.js';
import type { Site } from '../time/scheduler.js';

export interface FirmwareSymbol {
  readonly name: string;
  /** Without the Thumb bit. */
  readonly address: number;
  /** 0 for an assembly label, which then reaches to the next symbol. */
  readonly size: number;
  readonly kind: 'function' | 'object' | 'label';
}

export interface CodeLocation {
  readonly address: number;
  readonly function?: string;
  /** The function that the link register points into, when that is another one. */
  readonly caller?: string;
}

/** How far a label with no size is believed to reach. */
const LABEL_REACH = 0x1000;

function lastAtOrBelow(sorted: readonly FirmwareSymbol[], address: number): FirmwareSymbol | undefined {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

/** The names of the loaded firmware, for explaining addresses. Nothing else depends on them. */
export class SymbolTable {
  /** Where the direct call before a return address goes. The processor supplies it. */
  callTarget: (returnAddress: number) => number | undefined = () => undefined;
  private symbols: FirmwareSymbol[] = [];
  private index: { every: FirmwareSymbol[]; sized: FirmwareSymbol[] } | undefined = undefined;

  get all(): readonly FirmwareSymbol[] {
    return this.symbols;
  }

  add(symbols: readonly FirmwareSymbol[]): void {
    this.symbols = this.symbols.concat(symbols);
    this.index = undefined;
  }

  clear(): void {
    this.symbols = [];
    this.index = undefined;
  }

  find(name: string): FirmwareSymbol | undefined {
    return this.symbols.find((symbol) => symbol.name === name);
  }

  /** The symbol that covers `address`. One with a size wins over a label. */
  at(address: number): FirmwareSymbol | undefined {
    if (this.index === undefined) {
      const every = this.symbols.toSorted((a, b) => a.address - b.address || a.size - b.size);
      this.index = { every, sized: every.filter(({ size }) => size > 0) };
    }
    const nearest = lastAtOrBelow(this.index.every, address);
    const sized = lastAtOrBelow(this.index.sized, address);
    if (sized && address < sized.address + sized.size) return sized;
    return nearest?.size === 0 && address - nearest.address < LABEL_REACH ? nearest : undefined;
  }

  /** `name+0x10 (0x00100010)`, or the address alone. */
  describe(address: number): string {
    const symbol = this.at(address);
    if (!symbol) return hex(address);
    const offset = address === symbol.address ? '' : `+${hex(address - symbol.address, 1)}`;
    return `${symbol.name}${offset} (${hex(address)})`;
  }

  locate({ address, returnAddress }: Site): CodeLocation | undefined {
    if (address < 0) return undefined;
    const own = this.at(address);
    const linked = returnAddress > 1 ? this.at(((returnAddress & ~1) - 2) >>> 0) : undefined;
    const caller =
      linked?.kind === 'function' && linked !== own && !this.calledAnother(returnAddress, own)
        ? linked.name
        : undefined;
    return { address, ...(own && { function: own.name }), ...(caller && { caller }) };
  }

  /** In a function that has made calls itself, the link register is left over from those. */
  private calledAnother(returnAddress: number, callee: FirmwareSymbol | undefined): boolean {
    const target = this.callTarget(returnAddress);
    return target !== undefined && this.at(target)?.name !== callee?.name;
  }
}

export function describeLocation({ address, function: name, caller }: CodeLocation): string {
  if (name === undefined) return `code at ${hex(address)}`;
  return `${name} (${hex(address)}${caller ? `, called from ${caller}` : ''})`;
}
