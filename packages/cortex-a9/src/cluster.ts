import {
  type DebugCore,
  describeLocation,
  type Halt,
  NEVER,
  type Processor,
  type Time,
  type WatchKind,
} from '@zynqsim/core-bus';
import { Activity, Core } from './core/core.js';
import type { Host } from './core/host.js';
import { Psr, Slot } from './core/layout.js';
import { type CoreState, restoreCore, saveCore } from './core/saved.js';
import { Timebase, type TimebaseState } from './core/timebase.js';
import type { CpuContext } from './cortex-a9.js';
import { CoreView } from './debug/debug-core.js';
import { Debugger } from './debug/debugger.js';
import { runCore, stepCore } from './execute/dispatch.js';
import { Ending, type EndingState } from './halts/ending.js';
import { locate, standing } from './halts/standing.js';
import { Decoder } from './isa/decoder.js';
import { instructionTable } from './isa/table.js';
import { PageWatch } from './memory/page-watch.js';

export type ClusterState = {
  cores: CoreState[];
  timebase: TimebaseState;
  current: number;
  turnEnds: number;
  atCheckpoint: boolean;
  ending: EndingState;
};

/** In cycles: how long a core runs before the other has its turn, or is looked at if it spins. */
const TURN = 2000;
const TURN_BESIDE_SPINNER = 20_000;

/** The cores of the processor: which one runs, and how virtual time moves with them. */
export class Cluster implements Processor {
  readonly cores: readonly DebugCore[];
  private readonly units: Core[] = [];
  private readonly host: Host;
  /** By core: its reset input has changed, which takes effect at the next checkpoint. */
  private readonly resets: { pending: boolean[] };
  private current: Core;
  /** The cycle at which the choice of core is made again; 0 to make it at once. */
  private turnEnds: number = 0;
  private atCheckpoint: boolean = true;
  private readonly ending: Ending;
  private limit: Time = 0;

  constructor(private readonly context: CpuContext) {
    const { scheduler, pool, probes, options, symbols, report, ports, config } = context;
    this.host = {
      scheduler,
      pool,
      probes,
      options,
      symbols,
      report,
      bus: ports.bus,
      console: ports.semihosting,
      decoder: new Decoder(instructionTable),
      timebase: new Timebase(),
      watch: new PageWatch(pool, this.units),
      debugger: new Debugger(this.units),
      hotThreshold: config.hotThreshold,
      reschedule: () => this.reschedule(),
      retime: () => this.retime(),
      sendEvent: () => this.sendEvent(),
    };
    for (let id = 0; id < config.cores; id++) this.units.push(new Core(id, this.host));
    this.cores = this.units.map((core) => new CoreView(core));
    this.current = this.units[0];
    this.ending = new Ending(this.units, scheduler);
    this.resets = context.state('resets', { pending: this.units.map(() => false) });
  }

  get instructions(): number {
    return this.attached().reduce((sum, core) => sum + core.instructions, 0);
  }

  get awaitsInput(): boolean {
    return this.units.some((core) => core.activity === Activity.WaitingForInput);
  }

  /** Starts listening to the board. */
  connect(): void {
    const { ports, scheduler, probes } = this.context;
    const { timebase } = this.host;
    const word = (slot: Slot): number => {
      this.current.attach();
      return this.current.activity === Activity.Off ? -1 : this.current.words[slot] >>> 0;
    };
    scheduler.firmware = {
      get address(): number {
        return word(Slot.Pc);
      },
      get returnAddress(): number {
        return word(Slot.Lr);
      },
    };
    const retune = (): void => {
      timebase.setFrequency(ports.clock.clock.hz, scheduler.now);
      this.reschedule();
    };
    ports.clock.clock.onChange(retune);
    retune();
    for (const core of this.attached()) {
      for (const input of [ports.irq, ports.fiq]) input[core.id].onChange(() => this.readLines(core));
      ports.coreClockStop[core.id].onChange(() => this.reschedule());
      ports.coreReset[core.id].onChange(() => {
        this.resets.pending[core.id] = true;
        this.reschedule();
      });
    }
    probes.remap.listen(() => {
      for (const core of this.attached()) {
        core.mappingChanged();
        core.code.dropUnwatched();
      }
    });
  }

  reset(): void {
    for (const core of this.attached()) core.reset();
    this.current = this.units[0];
    this.atCheckpoint = true;
  }

  startCore(id: number, address: number): void {
    const core = this.attached()[id];
    if (!core) return;
    core.reset();
    core.jumpTo(address);
    core.waits.wake();
    if (core === this.current) this.atCheckpoint = true;
  }

  run(limit: Time): Halt | undefined {
    const { scheduler } = this.host;
    this.prepare(limit);
    for (;;) {
      if (this.atCheckpoint) {
        const outcome = this.attend();
        if (outcome !== true) return outcome;
      }
      this.retime();
      this.atCheckpoint = runCore(this.current);
      if (this.host.debugger.stop || scheduler.yieldRequested) return this.takeStop();
    }
  }

  step(id: number): Halt {
    this.prepare(NEVER);
    const core = this.units[id];
    if (core !== this.current) this.switchTo(core);
    if (this.atCheckpoint) {
      this.catchUp();
      if ([Activity.Off, Activity.Exited, Activity.Crashed].includes(core.activity))
        return standing([core], true);
      // A debugger's step passes a WFI, as its entry into debug state does on hardware.
      if (core.activity !== Activity.Running) core.waits.wake();
      if (core.interruptPending) core.exceptions.takeInterrupt();
    }
    this.atCheckpoint = stepCore(core);
    const location = locate(core);
    const message = `Stepped to ${describeLocation(location)}.`;
    return (
      this.takeStop() ??
      (core.activity === Activity.Exited
        ? standing([core], true)
        : { kind: 'step', core: id, message, location })
    );
  }

  standing(): Halt {
    return standing(this.attached(), false);
  }

  review(): void {
    for (const core of this.units) core.exceptions.reportUnresolved();
  }

  setBreakpoint(address: number, enabled: boolean): void {
    this.attached();
    this.host.debugger.setBreakpoint(address, enabled);
  }

  setWatchpoint(address: number, length: number, kind: WatchKind, enabled: boolean): void {
    this.attached();
    this.host.debugger.setWatchpoint(address, length, kind, enabled);
  }

  save(): ClusterState {
    const { current, turnEnds, atCheckpoint } = this;
    return {
      cores: this.attached().map(saveCore),
      timebase: this.host.timebase.save(),
      current: current.id,
      turnEnds,
      atCheckpoint,
      ending: { ...this.ending.state },
    };
  }

  restore(state: ClusterState): void {
    for (const core of this.attached()) restoreCore(core, state.cores[core.id]);
    this.host.timebase.restore(state.timebase);
    this.host.debugger.forgetStops();
    this.current = this.units[state.current];
    this.turnEnds = state.turnEnds;
    this.ending.state = { ...state.ending };
    this.atCheckpoint = state.atCheckpoint;
  }

  /** Call once the inputs have been restored too. */
  restored(): void {
    for (const core of this.units) core.lines = this.linesOf(core);
  }

  private attached(): readonly Core[] {
    for (const core of this.units) core.attach();
    return this.units;
  }

  private prepare(limit: Time): void {
    this.limit = limit;
    for (const core of this.attached()) core.memory.noticeListeners();
    this.context.requester.core = this.current.id;
  }

  private takeStop(): Halt | undefined {
    const { stop } = this.host.debugger;
    if (stop) this.current.showTime();
    this.host.debugger.stop = undefined;
    return stop;
  }

  private linesOf({ id }: Core): number {
    const { irq, fiq } = this.context.ports;
    return (irq[id].high ? Psr.IrqMask : 0) | (fiq[id].high ? Psr.FiqMask : 0);
  }

  private readLines(core: Core): void {
    core.lines = this.linesOf(core);
    if (core.activity !== Activity.Running) this.reschedule();
    else if (core.interruptPending) core.requestCheckpoint();
  }

  reschedule(): void {
    this.turnEnds = 0;
    this.current.requestCheckpoint();
  }

  private sendEvent(): void {
    for (const core of this.units) {
      core.event = true;
      if (core.activity !== Activity.Running) this.reschedule();
    }
  }

  private retime(): void {
    const { current } = this;
    const { scheduler, timebase } = this.host;
    const due = timebase.cycleAt(Math.min(scheduler.nextDue, this.limit));
    current.runUntil(
      current.interruptPending ? 0 : Math.min(due, this.turnEnds, current.waits.state.nextLook),
    );
  }

  private isClocked({ id }: Core): boolean {
    return !this.context.ports.coreClockStop[id].high && !this.host.timebase.stopped;
  }

  /** Brings the scheduler up to the running core's time. */
  private catchUp(): void {
    const { scheduler, timebase } = this.host;
    scheduler.advanceTo(timebase.timeOf(this.current.cycles));
  }

  /**
   * Does what is due at a checkpoint, and passes time while no core runs. Returns true when `current`
   * is to run, and otherwise what `run` returns. It changes nothing when nothing is due, which is why a
   * run may be cut at any checkpoint.
   */
  private attend(): true | Halt | undefined {
    const { scheduler } = this.host;
    this.catchUp();
    for (;;) {
      if (scheduler.yieldRequested) return undefined;
      if (this.current.cycles >= this.turnEnds && !this.chooseCore()) {
        const due = this.units.reduce(
          (soonest, core) => Math.min(soonest, core.waits.due),
          scheduler.nextDue,
        );
        if (this.ending.isOver(due)) return standing(this.units, true);
        if (scheduler.now >= this.limit && due > scheduler.now) return undefined;
        if (due <= this.limit) this.ending.state.alarmsUnheard++;
        scheduler.advanceTo(Math.min(due, this.limit));
        continue;
      }
      if (scheduler.now >= this.limit) return undefined;
      const { current } = this;
      if (current.interruptPending) current.exceptions.takeInterrupt();
      else if (current.cycles >= current.waits.state.nextLook) current.waits.look(this.isAlone());
      if (current.activity === Activity.Running) return true;
    }
  }

  private isAlone(): boolean {
    const othersRest = this.units.every(
      (core) => core === this.current || core.activity !== Activity.Running,
    );
    return othersRest && this.ending.onlyTicksUnheard();
  }

  /** Wakes the cores that have cause, and gives the turn to the one that is furthest behind. */
  private chooseCore(): boolean {
    const { timebase } = this.host;
    let chosen: Core | undefined;
    for (const core of this.units) {
      if (core.activity === Activity.Exited) return false;
      this.rouse(core);
      if (
        core.activity === Activity.Running &&
        this.isClocked(core) &&
        !(chosen && chosen.cycles <= core.cycles)
      )
        chosen = core;
    }
    if (chosen === undefined) return false;
    this.ending.coreRan();
    if (chosen !== this.current) this.switchTo(chosen);
    this.turnEnds = NEVER;
    for (const other of this.units) {
      if (other === chosen || !this.isClocked(other)) continue;
      const turn =
        other.activity === Activity.Running
          ? TURN
          : other.activity === Activity.Spinning
            ? TURN_BESIDE_SPINNER
            : NEVER;
      this.turnEnds = Math.min(chosen.cycles + turn, timebase.cycleAt(other.waits.due));
    }
    return true;
  }

  private switchTo(core: Core): void {
    // The other core may store anywhere now, so a store-exclusive that was under way must fail.
    this.current.words[Slot.ExclusiveOpen] = 0;
    this.current = core;
    this.atCheckpoint = true;
    this.context.requester.core = core.id;
  }

  private rouse(core: Core): void {
    const { ports, requester, scheduler } = this.context;
    if (this.resets.pending[core.id]) {
      this.resets.pending[core.id] = false;
      if (ports.coreReset[core.id].high) core.reset();
      else this.startCore(core.id, 0);
    }
    if (!this.isClocked(core)) {
      if (core.activity === Activity.Running || core.waits.due !== NEVER) core.activity = Activity.Unclocked;
      core.waits.state.wakeAt = core.waits.state.reviewAt = NEVER;
      return;
    }
    if (core.activity === Activity.Running || core.activity === Activity.Off) return;
    requester.core = core.id;
    if (core.waits.hasCauseToWake(scheduler.now)) core.waits.wake();
    requester.core = this.current.id;
  }
}
