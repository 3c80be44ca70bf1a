import { RangeProbe } from './checks/range-probe.js';
import type { DiagnosticDefinition } from './diagnostics/define.js';
import type { SpiClocking, SpiLanes } from './ports/spi.js';
import type { RegisterSlot } from './registers/declare.js';
import type { Site } from './time/scheduler.js';

export type ResetKind = 'power-on' | 'system' | 'block';

/** Events of one kind. Test `active` before building an event, so that an unwatched run pays nothing. */
export class Topic<Event> {
  active: boolean = false;
  private listeners: ((event: Event) => void)[] = [];
  private muted: boolean = false;

  /** Returns a function that stops listening. */
  listen(listener: (event: Event) => void): () => void {
    this.listeners = [...this.listeners, listener];
    this.active = !this.muted;
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.mute(this.muted);
    };
  }

  /** While muted, the topic is not `active`. */
  mute(muted: boolean): void {
    this.muted = muted;
    this.active = !muted && this.listeners.length > 0;
  }

  emit(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }
}

export interface RegisterEvent {
  readonly block: string;
  readonly slot: RegisterSlot;
  readonly value: number;
  readonly write: boolean;
}

export interface PortEvent {
  readonly block: string;
  readonly port: string;
}

export interface SignalEvent extends PortEvent {
  readonly value: number;
  readonly width: number;
}

export type SpiEvent = PortEvent &
  (
    | { readonly phase: 'select'; readonly clocking: SpiClocking }
    /** Reported when the last clock has passed. */
    | {
        readonly phase: 'transfer';
        readonly sent: Uint8Array;
        readonly received: Uint8Array;
        readonly clocks: number;
        readonly lanes: SpiLanes;
        /** On two or four lanes: the device drove them, not the master. */
        readonly reading: boolean;
      }
    | { readonly phase: 'deselect' }
  );

/** A bus master other than the CPU touched memory. Reported after the access. */
export interface MasterEvent extends PortEvent {
  readonly address: number;
  readonly length: number;
  readonly write: boolean;
  readonly coherent: boolean;
}

/** Something a model wants seen in traces and on the timeline: a flash command, a descriptor, an interrupt taken. */
export interface BlockEvent {
  readonly block: string;
  readonly category: 'flash' | 'spi' | 'dma' | 'interrupt' | 'boot' | 'other';
  readonly name: string;
  readonly detail: Readonly<Record<string, number | string | boolean>>;
  /** How long it goes on from now, if it takes time. */
  readonly duration?: number;
}

export interface SerialEvent extends PortEvent {
  readonly byte: number;
  readonly direction: 'output' | 'input';
}

export interface ResetEvent {
  readonly kind: ResetKind;
  readonly cause: string;
}

export type CachePolicy = 'uncached' | 'write-through' | 'write-back';

/** A CPU data access to RAM, with the caching that the page tables and SCTLR give it. */
export interface CpuAccessEvent {
  readonly core: number;
  readonly address: number;
  readonly length: number;
  readonly write: boolean;
  readonly inner: CachePolicy;
  readonly outer: CachePolicy;
}

export type CacheEvent = { readonly level: 1 | 2; readonly core: number } & (
  | { readonly operation: 'enable' | 'disable' }
  | ({ readonly operation: 'clean' | 'invalidate' | 'clean-invalidate' } & (
      | { readonly scope: 'line'; readonly address: number }
      | { readonly scope: 'set-way'; readonly set: number; readonly way: number }
      /** `ways` is a bit mask. */
      | { readonly scope: 'ways'; readonly ways: number }
    ))
);

/** At both phases `processor.cores[core]` shows the code that is interrupted or resumed, not the handler. */
export type ExceptionEvent = { readonly core: number } & (
  | {
      readonly phase: 'entry';
      readonly kind: 'irq' | 'fiq' | 'svc' | 'smc' | 'undefined' | 'prefetch-abort' | 'data-abort';
    }
  | { readonly phase: 'return'; readonly from: Site; readonly vfpEnabled: boolean }
  /** A skipped wait has taken interrupts and returned from them, unseen. */
  | { readonly phase: 'skip' }
);

/** An abort or an undefined instruction: a mistake in most firmware, but ordinary work for an operating system. */
export interface AbortEvent {
  readonly block: string;
  readonly definition: DiagnosticDefinition;
  readonly cause: string;
  readonly site: Site;
}

/** Everything that can be watched. Addresses are physical unless an event says otherwise, and the time of an event is the scheduler's `now`. */
export class Probes {
  readonly register = new Topic<RegisterEvent>();
  readonly signal = new Topic<SignalEvent>();
  readonly spi = new Topic<SpiEvent>();
  readonly master = new Topic<MasterEvent>();
  readonly block = new Topic<BlockEvent>();
  readonly serial = new Topic<SerialEvent>();
  readonly reset = new Topic<ResetEvent>();
  /** The system has taken on a saved state. */
  readonly restore = new Topic<void>();
  /** A run has ended, so what was held back should be reported now. Another run may follow. */
  readonly runEnd = new Topic<void>();
  readonly exception = new Topic<ExceptionEvent>();
  readonly abort = new Topic<AbortEvent>();
  readonly range = new RangeProbe();
  /** Listening slows every access of the CPU to RAM. Prefer `range`. */
  readonly cpuAccess = new Topic<CpuAccessEvent>();
  readonly cache = new Topic<CacheEvent>();
  /** What a target's `direct` answers has changed, or RAM was cleared or restored: drop cached pointers. */
  readonly remap = new Topic<void>();

  /** Hides what a skipped wait does to devices. Some of its turns are run after all, and which depends on how the run is cut. */
  muteDevices(muted: boolean): void {
    this.register.mute(muted);
    this.signal.mute(muted);
    this.spi.mute(muted);
    this.block.mute(muted);
  }
}
