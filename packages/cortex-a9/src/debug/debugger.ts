import {
  describeLocation,
  type Halt,
  rangeCovers,
  type WatchedRange,
  type WatchKind,
} from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Signal, Slot } from '../core/layout.js';
import { locate } from '../halts/location.js';

/** Breakpoints and watchpoints. Both stop before the instruction, and let it pass when the run resumes. */
export class Debugger {
  watching: boolean = false;
  /** The stop that the run in progress must return. */
  stop: Halt | undefined = undefined;
  private readonly breakpoints = new Set<number>();
  private watchpoints: WatchedRange[] = [];
  /** By kind and core: the cycle and the address of the latest stop. */
  private readonly reported = new Map<string, string>();

  constructor(private readonly cores: readonly Core[]) {}

  setBreakpoint(address: number, enabled: boolean): void {
    if (enabled) this.breakpoints.add(address & ~1);
    else this.breakpoints.delete(address & ~1);
    for (const core of this.cores) core.code.dropAround(address & ~1);
  }

  setWatchpoint(address: number, length: number, kind: WatchKind, enabled: boolean): void {
    this.watchpoints = this.watchpoints.filter(
      (other) => other.address !== address >>> 0 || other.length !== length || other.kind !== kind,
    );
    if (enabled) this.watchpoints.push({ address: address >>> 0, length, kind });
    this.watching = this.watchpoints.length > 0;
    for (const core of this.cores) core.tlb.clear();
  }

  breaksAt(address: number): boolean {
    return this.breakpoints.has(address);
  }

  find(address: number, length: number, write?: boolean): WatchedRange | undefined {
    return this.watchpoints.find((each) => rangeCovers(each, address, length, write));
  }

  /** The core has reached a breakpoint. */
  stopsAt(core: Core): boolean {
    return this.report(core, 'breakpoint', 'Stopped at a breakpoint');
  }

  /** Abandons the access if a watchpoint covers it. */
  catches(core: Core, address: number, width: number, write: boolean): boolean {
    const hit = this.find(address >>> 0, width, write);
    if (!hit) return false;
    const at = Math.max(hit.address, address >>> 0);
    const what = `Stopped before a ${write ? 'write to' : 'read of'} ${core.host.symbols.describe(at)}`;
    if (!this.report(core, 'watchpoint', what, at)) return false;
    core.words[Slot.Signal] |= Signal.Abandon;
    return true;
  }

  private report(core: Core, kind: 'breakpoint' | 'watchpoint', what: string, address?: number): boolean {
    const moment = `${core.cycles} ${core.words[Slot.Pc]}`;
    if (this.reported.get(kind + core.id) === moment) return false;
    // A watchpoint's instruction starts again, past any breakpoint on it.
    for (const passed of [kind, 'breakpoint']) this.reported.set(passed + core.id, moment);
    const location = locate(core);
    const message = `${what} in ${describeLocation(location)}.`;
    this.stop = { kind, message, core: core.id, location, ...(address !== undefined && { address }) };
    return true;
  }

  /** Call when time has been put back. */
  forgetStops(): void {
    this.reported.clear();
  }
}
