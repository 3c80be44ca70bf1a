import { isBusError, NEVER, type Region, type Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { interpret } from '../execute/interpreter.js';
import type { Width } from '../ir/emitter.js';
import { type DataPort, DEVICE_ACCESS_CYCLES } from '../memory/memory.js';
import { Table } from '../memory/tlb.js';
import { Moment, Stage } from './stage.js';

/** A load that a rehearsal made from a device, or from RAM that it had not itself written. */
export interface Read {
  /** Virtual. */
  readonly address: number;
  readonly width: Width;
  readonly value: number;
  /** Of the instruction, and the link register there. */
  readonly pc: number;
  readonly lr: number;
  readonly device?: { readonly region: Region; readonly offset: number; readonly counter: boolean };
}

/** One block on the way. */
export interface Step {
  /** Its address, with the carry flag in bit 0 if it ends by testing for equality. */
  readonly key: number;
  readonly sp: number;
  /** How many stores had been made before it. */
  readonly stores: number;
}

/** A way from the present state into a loop that leaves everything as it found it. */
export interface Course {
  readonly steps: readonly Step[];
  /** The virtual address of each store's word. */
  readonly stores: readonly number[];
  /** The step at which the loop starts. */
  readonly loopStart: number;
  /** What one turn of the loop takes. */
  readonly loopCycles: number;
  /** How many device reads one turn makes. */
  readonly loopReads: number;
}

/** Loops have come round to the same state long before they pass their start this often. */
const MOST_VISITS = 16;

/**
 * Runs a core ahead with time standing still, to see whether it is only waiting. Devices are peeked,
 * stores are held back, and anything that could not be undone ends the attempt.
 */
export class Rehearsal implements DataPort {
  readonly tables: number = Table.Empty;
  readonly stage: Stage;
  /** The time that counters show. */
  time: Time = 0;
  /** The earliest time at which a steady register that was read changes by itself. */
  steadyUntil: Time = NEVER;
  /** Each gives the value, at a time, of a counter that was read. By virtual address; the PMU's is -1. */
  counters: Map<number, (time: Time) => number> = new Map();
  /** The steady registers that were read, by virtual address, and a digest of their values. */
  registers: Map<number, Region> = new Map();
  digest: number = 0;
  /** Whether anything at all was read. */
  loaded: boolean = false;
  /** Collects the loads, if set. */
  reads: Read[] | undefined = undefined;
  /** Makes one location read otherwise, to find out what the loop waits for. */
  substitute: { readonly address: number; readonly value: number } | undefined = undefined;

  private readonly origin = new Moment();
  private readonly mark = new Moment();
  private spoilt: boolean = false;
  private stores: number[] = [];
  private deviceReads: number = 0;

  constructor(private readonly core: Core) {
    this.stage = new Stage(core);
  }

  /** Runs `action`, and then puts the core back, unless `action` has committed the stage. */
  run<Result>(action: () => Result): Result {
    const { core, stage } = this;
    const { cycles } = core;
    const signal = core.words[Slot.Signal];
    core.code.checkMappings();
    stage.open();
    core.port = this;
    this.time = core.host.scheduler.now;
    this.steadyUntil = NEVER;
    this.digest = 0;
    this.loaded = false;
    // Making a Map is cheaper than clearing a long-lived one.
    if (this.counters.size > 0) this.counters = new Map();
    if (this.registers.size > 0) this.registers = new Map();
    try {
      return action();
    } finally {
      this.reads = this.substitute = core.exceptions.pending = undefined;
      core.port = core.memory;
      core.cycles = cycles;
      stage.close();
      core.words[Slot.Signal] = signal;
    }
  }

  /** Goes on from the state that the core is in, for at most about `most` instructions. */
  findLoop(most: number): Course | undefined {
    const { core, stage } = this;
    const { words, code } = core;
    const start = words[Slot.Pc];
    const steps: Step[] = [];
    this.stores = [];
    this.spoilt = false;
    this.deviceReads = 0;
    stage.capture(this.origin);
    let loopStart = 0;
    let markedAfter = 0;
    let markedReads = 0;
    for (let executed = 0, visits = 0; executed < most && visits < MOST_VISITS; ) {
      const block = code.find(words[Slot.Pc], words[Slot.Context]);
      if (block.hasSideEffects || block.breakpoint) return undefined;
      const stores = this.stores.length;
      words[Slot.Signal] = 0;
      interpret(core, block, false);
      if (this.spoilt || words[Slot.Signal] !== 0) return undefined;
      executed += block.length;
      const key = block.address | (block.testsEquality ? words[Slot.Carry] : 0);
      steps.push({ key, sp: words[Slot.Sp] >>> 0, stores });
      if (words[Slot.Pc] !== start) continue;
      if (stage.isAs(this.origin)) return this.course(steps, 0, executed, this.deviceReads);
      if (visits > 0 && stage.isAs(this.mark))
        return this.course(steps, loopStart, executed - markedAfter, this.deviceReads - markedReads);
      // Brent's method: the mark moves up after 1, 2, 4 and 8 visits.
      if ((++visits & (visits - 1)) === 0) {
        stage.capture(this.mark);
        loopStart = steps.length;
        markedAfter = executed;
        markedReads = this.deviceReads;
      }
    }
    return undefined;
  }

  load(address: number, width: Width): number {
    const { core, stage } = this;
    const page = core.memory.pageAt(address);
    this.loaded = true;
    if (page.readFault !== 0 || !this.isSimple(address, width, false)) return this.spoil();
    if (page.host < 0) {
      const physical = page.physical + (address & 0xfff);
      const region = core.memory.regionAt(page, physical);
      return region
        ? this.peek(address, width, region, physical - region.base + region.offset)
        : this.spoil();
    }
    const host = page.host + (address & 0xfff);
    const value = stage.read(host, width);
    return (this.reads || this.substitute) && !stage.holds(host) ? this.note(address, width, value) : value;
  }

  store(address: number, width: Width, value: number): void {
    const page = this.core.memory.pageAt(address);
    const allowed = page.writeFault === 0 && page.host >= 0 && this.isSimple(address, width, true);
    if (allowed && this.stage.write(address, page.host + (address & 0xfff), width, value))
      this.stores.push((address & ~3) >>> 0);
    else this.spoil();
  }

  readCycleCounter(): number {
    const { cp15, host } = this.core;
    const { cycles } = this.stage;
    const valueAt = (time: Time): number => cp15.cycleCountAt(Math.max(cycles, host.timebase.cycleAt(time)));
    this.counters.set(-1, valueAt);
    this.loaded = true;
    return valueAt(this.time);
  }

  private course(steps: Step[], loopStart: number, instructions: number, loopReads: number): Course {
    return {
      steps,
      stores: this.stores,
      loopStart,
      loopReads,
      loopCycles: instructions + loopReads * DEVICE_ACCESS_CYCLES,
    };
  }

  private isSimple(address: number, width: Width, write: boolean): boolean {
    const { debugger: stops } = this.core.host;
    return (address & (width - 1)) === 0 && !(stops.watching && stops.find(address >>> 0, width, write));
  }

  private spoil(): number {
    this.spoilt = true;
    return 0;
  }

  private peek(address: number, width: Width, region: Region, offset: number): number {
    const { target } = region.port;
    const kind = target.readKind?.(offset) ?? 'steady';
    if (kind === 'consuming') return this.spoil();
    this.deviceReads++;
    try {
      if (kind === 'steady')
        this.steadyUntil = Math.min(this.steadyUntil, target.steadyUntil?.(offset) ?? NEVER);
      const value =
        kind === 'steady'
          ? target.peek(offset, width)
          : this.counter(address, width, region, offset)(this.time);
      if (kind === 'steady' && !this.registers.has(address)) {
        this.registers.set(address, region);
        this.digest = Math.imul(this.digest ^ value, 0x01000193);
      }
      return this.note(address, width, value | 0, { region, offset, counter: kind === 'counter' });
    } catch (error) {
      if (isBusError(error)) return this.spoil();
      throw error;
    }
  }

  private counter(address: number, width: Width, region: Region, offset: number): (time: Time) => number {
    const { scheduler } = this.core.host;
    const valueAt =
      this.counters.get(address) ??
      ((time: Time): number => {
        const { now } = scheduler;
        scheduler.now = time;
        try {
          return region.port.target.peek(offset, width);
        } finally {
          scheduler.now = now;
        }
      });
    this.counters.set(address, valueAt);
    return valueAt;
  }

  private note(address: number, width: Width, value: number, device?: Read['device']): number {
    const { words } = this.core;
    this.reads?.push({
      address: address >>> 0,
      width,
      value,
      pc: words[Slot.Pc] >>> 0,
      lr: words[Slot.Lr] >>> 0,
      device,
    });
    return this.substitute?.address === address >>> 0 ? this.substitute.value : value;
  }
}
