import { type BusTarget, isBusError, NEVER } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { interpret } from '../execute/interpreter.js';
import type { Width } from '../ir/emitter.js';
import { type DataPort, DEVICE_ACCESS_CYCLES } from '../memory/memory.js';
import { Table } from '../memory/tlb.js';
import { Accesses, type ExecutedBlock, type Read } from './accesses.js';
import { type Counter, cycleCounter, deviceCounter } from './counters.js';
import { HeldState } from './held-state.js';
import type { Recording } from './recording.js';
import { Replay } from './replay.js';

/**
 * Runs a core ahead with time standing still, to see what it is going to do. Devices are peeked, stores are
 * held back, and anything that could not be undone ends the attempt.
 */
export class Rehearsal implements DataPort {
  readonly tables: number = Table.Empty;
  readonly held: HeldState;
  accesses: Accesses = new Accesses();
  /** Makes one location read otherwise, to find out what the loop waits for. */
  substitute: { readonly address: number; readonly value: number } | undefined = undefined;
  /** The counter that the latest load read, if it read one. */
  counterRead: Counter | undefined = undefined;
  failed: boolean = false;

  private startCycle: number = 0;
  private accessesFrom: number = 0;
  /** Answers for the devices that the loop changes. */
  private replay: Replay | undefined = undefined;
  private checksTiming: boolean = true;

  constructor(private readonly core: Core) {
    this.held = new HeldState(core);
  }

  /** What the instructions behind the accesses would have taken. */
  get cycles(): number {
    return this.core.cycles - this.accessesFrom + this.accesses.deviceAccesses * DEVICE_ACCESS_CYCLES;
  }

  get isReplaying(): boolean {
    return this.replay !== undefined;
  }

  get hasReplayedAll(): boolean {
    return this.replay?.isComplete ?? true;
  }

  /** Runs `action`, and then puts the core back. */
  run<Result>(action: () => Result, recording?: Recording): Result {
    const { core, held } = this;
    const { requester } = core.host;
    const { lines } = core;
    const [signal, master] = [core.words[Slot.Signal], requester.core];
    core.code.checkMappings();
    held.open();
    core.port = this;
    requester.core = core.id;
    if (recording) core.lines = 0;
    this.replay = recording && new Replay(recording);
    this.startCycle = core.cycles;
    this.rewind(true);
    try {
      return action();
    } finally {
      this.replay = this.substitute = core.exceptions.pending = undefined;
      core.port = core.memory;
      core.cycles = this.startCycle;
      core.lines = lines;
      requester.core = master;
      held.restore(held.real);
      core.words[Slot.Signal] = signal;
    }
  }

  /** Starts again from the real state. Without `checksTiming`, the caller does not count cycles. */
  rewind(checksTiming: boolean): void {
    this.held.restore(this.held.real);
    this.core.cycles = this.startCycle;
    this.checksTiming = checksTiming;
    this.clearAccesses();
  }

  clearAccesses(): void {
    this.accesses = new Accesses();
    this.accessesFrom = this.core.cycles;
    this.replay &&= new Replay(this.replay.recording);
    this.failed = false;
  }

  /** Executes the next block, and a recorded interrupt if one comes there. Returns nothing if the rehearsal cannot go on. */
  executeBlock(): ExecutedBlock | undefined {
    const { core } = this;
    const { words, code, cycles } = core;
    const block = code.find(words[Slot.Pc], words[Slot.Context]);
    if (block.hasSideEffects || block.breakpoint) return undefined;
    words[Slot.Signal] = 0;
    const checkpoint = interpret(core, block, false);
    if (this.failed) return undefined;
    const result: ExecutedBlock = {
      block,
      sp: words[Slot.Sp] >>> 0,
      carry: words[Slot.Carry],
      interruptedAt: undefined,
    };
    if (this.replay?.interruptAt !== this.cycles) return words[Slot.Signal] === 0 ? result : undefined;
    const interruptedAt = { address: words[Slot.Pc], context: words[Slot.Context] };
    const executed = core.cycles - cycles;
    if (!(checkpoint || words[Slot.Signal] !== 0) || !this.replayInterrupt()) return undefined;
    return { ...result, block: executed < block.length ? block.prefix(executed) : block, interruptedAt };
  }

  /** Takes the interrupt that comes next in the recording, and returns whether the core let it in. */
  replayInterrupt(): boolean {
    const { core } = this;
    core.lines = this.replay?.takeInterrupt() ?? 0;
    const taken = core.interruptPending;
    if (taken) core.exceptions.takeInterrupt();
    core.lines = 0;
    return taken;
  }

  /** The pool address behind a virtual one, or -1 for a device. */
  hostOf(address: number): number {
    const { host } = this.core.memory.pageAt(address);
    return host < 0 ? -1 : host + (address & 0xfff);
  }

  load(address: number, width: Width): number {
    const { core, held } = this;
    const page = core.memory.pageAt(address);
    this.counterRead = undefined;
    if (page.readFault !== 0 || !this.isAlignedAndUnwatched(address, width, false)) return this.fail();
    if (page.host < 0) return this.accessDevice(address, width);
    const host = page.host + (address & 0xfff);
    const value = held.read(host, width);
    return held.holds(host) ? value : this.note(address, width, value, host);
  }

  store(address: number, width: Width, value: number): void {
    const { memory, host: shared } = this.core;
    const page = memory.pageAt(address);
    const host = page.host + (address & 0xfff);
    if (page.writeFault !== 0 || !this.isAlignedAndUnwatched(address, width, true)) this.fail();
    else if (page.host < 0) this.accessDevice(address, width, value);
    // Code and page tables are read from the real RAM, which would not show the store.
    else if (shared.watch.covers(host) || !this.held.write(address, host, width, value)) this.fail();
    else this.accesses.stores.push((address & ~3) >>> 0);
  }

  readCycleCounter(): number {
    return this.readCounter(-1, () => cycleCounter(this.core, this.startCycle));
  }

  private isAlignedAndUnwatched(address: number, width: Width, write: boolean): boolean {
    const { debugger: stops } = this.core.host;
    return (address & (width - 1)) === 0 && !(stops.watching && stops.find(address >>> 0, width, write));
  }

  private fail(): number {
    this.failed = true;
    return 0;
  }

  private accessDevice(address: number, width: Width, written?: number): number {
    const { core, accesses, replay } = this;
    const page = core.memory.pageAt(address);
    const physical = page.physical + (address & 0xfff);
    const region = core.memory.regionAt(page, physical);
    if (region === undefined) return this.fail();
    const { target } = region.port;
    const offset = (physical - region.base + region.offset) | 0;
    const event = replay?.takeAccess(address, written, this.checksTiming ? this.cycles : undefined);
    if (replay && !event) return this.fail();
    if (event && replay?.isInterruptedAfter(event)) core.requestCheckpoint();
    accesses.deviceAccesses++;
    if (written !== undefined) {
      if (replay) return 0;
      accesses.omittedWrite = true;
      accesses.drivesPins ||= target.outsideBits?.(offset) !== undefined;
      return target.repeatable?.(offset) ? 0 : this.fail();
    }
    const kind = target.readKind?.(offset) ?? 'steady';
    if (event && replay?.recording.changed.has(target)) {
      if (replay.recording.hint === NEVER) this.noteSteadyUntil(target, offset);
      return kind === 'counter' ? this.fail() : event.value;
    }
    // A lazy device that is behind the clock would catch up on a peek, sooner than the firmware makes it.
    if (kind === 'consuming' || (kind === 'steady' && !this.noteSteadyUntil(target, offset)))
      return this.fail();
    try {
      const value =
        kind === 'steady' ? target.peek(offset, width) : this.peekCounter(address, width, target, offset);
      return this.note(address, width, value | 0, -1, { region, offset, counter: kind === 'counter' });
    } catch (error) {
      if (isBusError(error)) return this.fail();
      throw error;
    }
  }

  /** Returns whether the register's value is still good. */
  private noteSteadyUntil(target: BusTarget, offset: number): boolean {
    const until = target.steadyUntil?.(offset) ?? NEVER;
    this.accesses.steadyUntil = Math.min(this.accesses.steadyUntil, until);
    return until > this.core.host.scheduler.now;
  }

  private peekCounter(address: number, width: Width, target: BusTarget, offset: number): number {
    const word = this.readCounter(address & ~3, () => deviceCounter(this.core, target, offset & ~3));
    return (word >>> (8 * (address & 3))) & (-1 >>> (32 - 8 * width));
  }

  private readCounter(key: number, make: () => Counter): number {
    const { counters } = this.accesses;
    this.counterRead = counters.get(key) ?? make();
    counters.set(key, this.counterRead);
    return this.counterRead.valueAt(this.core.host.scheduler.now);
  }

  private note(address: number, width: Width, value: number, host: number, device?: Read['device']): number {
    const { words } = this.core;
    const [pc, lr] = [words[Slot.Pc] >>> 0, words[Slot.Lr] >>> 0];
    this.accesses.reads.push({ address: address >>> 0, width, value, pc, lr, host, device });
    return this.substitute?.address === address >>> 0 ? this.substitute.value : value;
  }
}
