import { hex, type MasterEvent, type Processor, type System, type WatchKind } from '@zynqsim/core-bus';

interface Watch {
  readonly address: number;
  readonly length: number;
  readonly kind: WatchKind;
  /** Where bus masters, which have no MMU, find it. */
  readonly physical: number;
}

export interface WatchHit {
  readonly kind: WatchKind;
  readonly address: number;
  /** Set when a bus master, not the CPU, touched it. */
  readonly explanation?: string;
}

/** The debugger's breakpoints and watchpoints. The processor checks its own accesses, and this checks DMA's. */
export class StopPoints {
  private readonly breakpoints = new Set<number>();
  private readonly watches = new Map<string, Watch>();
  private masterHit: WatchHit | undefined = undefined;
  private readonly stopListening: () => void;

  constructor(
    private readonly system: System,
    private readonly processor: Processor,
    private readonly pause: () => void,
  ) {
    this.stopListening = system.probes.master.listen((event) => this.checkMaster(event));
  }

  setBreakpoint(address: number, enabled: boolean): void {
    if (enabled === this.breakpoints.has(address)) return;
    if (enabled) this.breakpoints.add(address);
    else this.breakpoints.delete(address);
    this.processor.setBreakpoint(address, enabled);
  }

  setWatchpoint(core: number, address: number, length: number, kind: WatchKind, enabled: boolean): void {
    const key = `${kind} ${address} ${length}`;
    if (enabled === this.watches.has(key)) return;
    if (enabled)
      this.watches.set(key, {
        address,
        length,
        kind,
        physical: this.processor.cores[core].translate(address) ?? address,
      });
    else this.watches.delete(key);
    this.processor.setWatchpoint(address, length, kind, enabled);
  }

  /** The watchpoint that a bus master hit since the last call. */
  takeMasterHit(): WatchHit | undefined {
    const hit = this.masterHit;
    this.masterHit = undefined;
    return hit;
  }

  /** The watchpoint behind the processor's halt at `address`. An access may begin a little below the watched range. */
  watchNear(address: number): WatchHit {
    const distance = (watch: Watch): number =>
      Math.max(0, watch.address - address, address - watch.address - watch.length + 1);
    const [nearest] = [...this.watches.values()].sort((a, b) => distance(a) - distance(b));
    return {
      kind: nearest?.kind ?? 'write',
      address: nearest && distance(nearest) > 0 ? nearest.address : address,
    };
  }

  removeAll(): void {
    for (const address of [...this.breakpoints]) this.setBreakpoint(address, false);
    for (const { address, length, kind } of [...this.watches.values()])
      this.setWatchpoint(0, address, length, kind, false);
    this.stopListening();
  }

  private checkMaster({ block, port, address, length, write }: MasterEvent): void {
    for (const watch of this.watches.values()) {
      if (
        watch.kind === (write ? 'read' : 'write') ||
        address >= watch.physical + watch.length ||
        watch.physical >= address + length
      )
        continue;
      const explanation = `${block}.${port} ${write ? 'wrote' : 'read'} ${length} bytes at ${hex(address)}, over ${this.system.symbols.describe(watch.address)}.`;
      this.masterHit ??= { kind: watch.kind, address: watch.address, explanation };
      this.pause();
    }
  }
}
