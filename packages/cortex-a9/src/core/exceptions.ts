import { type BusError, type ExceptionEvent, hex } from '@zynqsim/core-bus';
import { cpuDiagnostics } from '../diagnostics.js';
import { describeAbort } from '../memory/faults.js';
import { FaultStatus } from '../memory/mmu.js';
import { describeCall, semihostingCall } from '../semihosting.js';
import { Activity } from './activity.js';
import type { Core } from './core.js';
import { Context, Mode, Psr, Signal, Slot } from './layout.js';

export type FaultKind =
  | 'data-abort'
  | 'prefetch-abort'
  | 'bus-hang'
  | 'undefined-instruction'
  | 'vfp-disabled'
  | 'empty-memory-executed'
  | 'built-for-other-core'
  | 'semihosting-off';

/** An exception that the firmware is unlikely to have wanted. */
export type Fault = {
  kind: FaultKind;
  /** Of the instruction, and the link register there. */
  pc: number;
  lr: number;
  /** What was accessed. */
  address: number;
  /** The DFSR or IFSR value of an abort. */
  status: number;
  /** One sentence. */
  cause: string;
  /** In place of its diagnostic's. */
  cure?: string;
};

export type ExceptionState = {
  /** The first fault since the last return from a fault handler. */
  unresolved: Fault | null;
  /** A digest of the registers at the latest fault, and how many in a row had it. */
  digest: number;
  repeats: number;
};

interface Vector {
  readonly kind: Extract<ExceptionEvent, { phase: 'entry' }>['kind'];
  readonly offset: number;
  readonly mode: Mode;
  readonly masks: number;
}

const ALL_BUT_FIQ = Psr.IrqMask | Psr.AbortMask;
const UNDEFINED: Vector = { kind: 'undefined', offset: 0x04, mode: Mode.Undefined, masks: Psr.IrqMask };
const SUPERVISOR: Vector = { kind: 'svc', offset: 0x08, mode: Mode.Supervisor, masks: Psr.IrqMask };
const MONITOR: Vector = { kind: 'smc', offset: 0x08, mode: Mode.Monitor, masks: ALL_BUT_FIQ | Psr.FiqMask };
const PREFETCH_ABORT: Vector = { kind: 'prefetch-abort', offset: 0x0c, mode: Mode.Abort, masks: ALL_BUT_FIQ };
const DATA_ABORT: Vector = { kind: 'data-abort', offset: 0x10, mode: Mode.Abort, masks: ALL_BUT_FIQ };
const IRQ: Vector = { kind: 'irq', offset: 0x18, mode: Mode.Irq, masks: ALL_BUT_FIQ };
const FIQ: Vector = { kind: 'fiq', offset: 0x1c, mode: Mode.Fiq, masks: ALL_BUT_FIQ | Psr.FiqMask };

/** An operating system may take these on purpose, so it is for a check to warn of them. */
const ABORTS: readonly FaultKind[] = [
  'data-abort',
  'prefetch-abort',
  'undefined-instruction',
  'vfp-disabled',
];

/** No handler is entered: the core stays where it is until it is reset. */
const FINAL: readonly FaultKind[] = ['bus-hang', 'empty-memory-executed', 'built-for-other-core'];

/** The flags, Q, GE and the masks outlive exception entry. */
const KEPT_ON_ENTRY = 0xf80f01c0;
const ARM_SEMIHOSTING = 0x123456;
const THUMB_SEMIHOSTING = 0xab;
const FSR_WRITE = 0x800;
/** The same fault with the same registers this many times in a row will go on for ever. */
const MOST_REPEATS = 1000;

/** Exception entry and return (ARM ARM B1.8), and what is remembered to explain a crash. */
export class Exceptions {
  state: ExceptionState = { unresolved: null, digest: 0, repeats: 0 };
  /** Raised by the instruction that is being abandoned. */
  pending: Fault | undefined = undefined;

  constructor(private readonly core: Core) {}

  /** The fault that the core has not come back from. Leaving the handler's mode by any means is coming back. */
  get unresolved(): Fault | null {
    const { status, activity } = this.core;
    return this.isHandling(status.mode) || activity === Activity.Crashed ? this.state.unresolved : null;
  }

  reset(): void {
    this.state = { unresolved: null, digest: 0, repeats: 0 };
    this.pending = undefined;
  }

  dataAbort(address: number, status: number, write: boolean, busError?: BusError): void {
    const cause = describeAbort(this.core, write ? 'write' : 'read', address, status, busError);
    this.raise('data-abort', cause, address, status | (write ? FSR_WRITE : 0), busError);
  }

  prefetchAbort(address: number, status: number, busError?: BusError): void {
    const cause = describeAbort(this.core, 'fetch', address, status, busError);
    this.raise('prefetch-abort', cause, address, status, busError);
  }

  breakpointInstruction(comment: number): void {
    const hint =
      comment === THUMB_SEMIHOSTING
        ? '; BKPT 0xAB is how a Cortex-M calls semihosting, and a Cortex-A9 uses SVC'
        : '';
    this.raise(
      'prefetch-abort',
      `A BKPT instruction ran with no debugger to catch it${hint}.`,
      0,
      FaultStatus.Debug,
    );
  }

  undefinedInstruction(encoding: number, size: number, why: string): void {
    this.raise('undefined-instruction', `The instruction ${hex(encoding, size * 2)} ${why}.`);
  }

  vfpDisabled(encoding: number): void {
    const context = this.core.words[Slot.Context];
    const granted = context & Context.VfpGranted && !(context & Context.VfpEnabled);
    const reason = granted ? 'FPEXC.EN is clear' : 'CPACR denies access to it';
    this.raise('vfp-disabled', `The instruction ${hex(encoding)} needs the VFP/NEON unit, but ${reason}.`);
  }

  emptyMemory(address: number): void {
    const hint =
      address < 0x20 ? '; that is a call through a null pointer, or an exception with no vector table' : '';
    this.raise(
      'empty-memory-executed',
      `Execution reached ${hex(address)}, where memory holds only zeros${hint}.`,
      address,
    );
  }

  wrongCore(): void {
    this.raise(
      'built-for-other-core',
      'The start-up code read MPIDR and put CPU0 to sleep for good, so it is a program for CPU1.',
    );
  }

  supervisorCall(comment: number, address: number): void {
    const { core } = this;
    const thumb = core.words[Slot.Context] & Context.Thumb;
    if (comment === (thumb ? THUMB_SEMIHOSTING : ARM_SEMIHOSTING)) {
      if (core.host.options.semihosting) {
        semihostingCall(core, address);
        return;
      }
      this.noteUnansweredCall(address);
    }
    this.enter(SUPERVISOR, core.words[Slot.Pc]);
  }

  monitorCall(): void {
    this.enter(MONITOR, this.core.words[Slot.Pc]);
  }

  takeInterrupt(): void {
    const { core } = this;
    const fast = (core.lines & ~core.words[Slot.Control] & Psr.FiqMask) !== 0;
    this.enter(fast ? FIQ : IRQ, core.words[Slot.Pc] + 4);
  }

  /** Enters the handler for `pending`, with the PC back at the instruction that raised it. */
  takePending(): void {
    const { core, pending: fault } = this;
    if (fault === undefined) return;
    const { words, cp15 } = core;
    this.pending = undefined;
    fault.pc = words[Slot.Pc] >>> 0;
    fault.lr = words[Slot.Lr] >>> 0;
    // Systems that switch the VFP lazily take this exception on purpose: see `reportUnresolved`.
    const lacksSvcHandler =
      this.state.unresolved?.kind === 'semihosting-off' &&
      fault.pc === (cp15.vectorBase + SUPERVISOR.offset) >>> 0;
    if (fault.kind !== 'vfp-disabled' && !lacksSvcHandler) this.report(fault);
    this.state.unresolved = this.unresolved ?? fault;
    if (FINAL.includes(fault.kind) || this.isEndless(fault)) core.setActivity(Activity.Crashed);
    else if (fault.kind === 'data-abort') {
      cp15.registers.DFSR = fault.status;
      cp15.registers.DFAR = fault.address | 0;
      this.enter(DATA_ABORT, fault.pc + 8);
    } else if (fault.kind === 'prefetch-abort') {
      cp15.registers.IFSR = fault.status;
      if (fault.status !== FaultStatus.Debug) cp15.registers.IFAR = fault.address | 0;
      this.enter(PREFETCH_ABORT, fault.pc + 4);
    } else this.enter(UNDEFINED, fault.pc + (words[Slot.Context] & Context.Thumb ? 2 : 4));
  }

  returnTo(address: number, psr: number): void {
    const { core } = this;
    if (core.rehearsing && !(core.rehearsal.isReplaying && core.event && this.state.unresolved === null)) {
      core.requestStop();
      return;
    }
    if (this.isHandling(core.status.mode)) {
      this.reportUnresolved();
      this.state.unresolved = null;
    }
    // Every instruction that returns has four bytes, and the PC is past it.
    const from = this.isObserved
      ? { address: (core.words[Slot.Pc] - 4) >>> 0, returnAddress: -1 }
      : undefined;
    core.status.cpsr = psr;
    core.words[Slot.Pc] = address & (psr & Psr.Thumb ? ~1 : ~3);
    core.words[Slot.ExclusiveOpen] = 0;
    core.event = true;
    if (!core.rehearsing) core.longWait.noteReturn();
    if (from) this.emit({ core: core.id, phase: 'return', from, vfpEnabled: core.words[Slot.Fpexc] !== 0 });
  }

  /** Gives the warning that was held back in case the handler would turn the VFP on. */
  reportUnresolved(): void {
    const { unresolved } = this.state;
    if (unresolved?.kind === 'vfp-disabled' && !this.core.words[Slot.Fpexc]) this.report(unresolved);
  }

  private isHandling(mode: Mode): boolean {
    if (mode !== Mode.Supervisor) return mode === Mode.Abort || mode === Mode.Undefined;
    // Ordinary code runs in Supervisor mode too, but a handler that goes nowhere leaves interrupts masked.
    return (
      this.state.unresolved?.kind === 'semihosting-off' && (this.core.words[Slot.Control] & Psr.IrqMask) !== 0
    );
  }

  /** With no debugger the call is an ordinary SVC. It is a fault only if no handler comes back from it. */
  private noteUnansweredCall(address: number): void {
    const { words } = this.core;
    const call = describeCall(words[0]);
    if (call === undefined) return;
    const cause = `The call to ${call} went to the SVC vector, because --semihosting is off.`;
    const [pc, lr] = [address >>> 0, words[Slot.Lr] >>> 0];
    const fault: Fault = { kind: 'semihosting-off', cause, pc, lr, address: 0, status: 0 };
    this.report(fault);
    this.state.unresolved = this.unresolved ?? fault;
  }

  private report({ kind, cause, cure, pc, lr }: Fault): void {
    const { core } = this;
    const definition = cpuDiagnostics[kind];
    const site = { address: pc, returnAddress: lr };
    if (!ABORTS.includes(kind)) core.report(definition, cause, { key: pc, site, cure });
    else if (!core.rehearsing) {
      core.showTime();
      core.host.probes.abort.emit({ block: core.host.name, definition, cause, site });
    }
  }

  private get isObserved(): boolean {
    return this.core.host.probes.exception.active && !this.core.rehearsing;
  }

  private emit(event: ExceptionEvent): void {
    this.core.showTime();
    this.core.host.probes.exception.emit(event);
  }

  private raise(
    kind: FaultKind,
    cause: string,
    address: number = 0,
    status: number = 0,
    busError?: BusError,
  ): void {
    this.pending = { kind, cause, address: address >>> 0, status, pc: 0, lr: 0 };
    if (busError?.hang) this.pending = { ...this.pending, kind: 'bus-hang', cure: busError.hang.cure };
    this.core.words[Slot.Signal] |= Signal.Abandon;
  }

  private isEndless({ pc, kind }: Fault): boolean {
    const { state, core } = this;
    let digest = pc | 0;
    for (let n = 0; n < Slot.Sp; n++) digest = Math.imul(digest, 0x01000193) ^ core.words[n];
    state.repeats = digest === state.digest && kind !== 'vfp-disabled' ? state.repeats + 1 : 0;
    state.digest = digest;
    return state.repeats >= MOST_REPEATS;
  }

  private enter(vector: Vector, link: number): void {
    const { words, status, cp15 } = this.core;
    if (this.isObserved) this.emit({ core: this.core.id, phase: 'entry', kind: vector.kind });
    const saved = status.cpsr;
    status.cpsr = (saved & KEPT_ON_ENTRY) | vector.masks | vector.mode | cp15.exceptionState;
    words[Slot.Spsr] = saved;
    words[Slot.Lr] = link;
    words[Slot.Pc] = (vector === MONITOR ? cp15.registers.MVBAR : cp15.vectorBase) + vector.offset;
  }
}
