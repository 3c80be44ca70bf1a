import {
  type DebugCore,
  describeLocation,
  type Halt,
  NEVER,
  type Processor,
  type ResetKind,
  type Time,
  type WatchKind,
} from '@zynqsim/core-bus';
import { Activity } from './core/activity.js';
import { Core } from './core/core.js';
import { lastAskedAt, listensToChannel } from './core/cp14-input.js';
import type { Host } from './core/host.js';
import { Psr } from './core/layout.js';
import { type CoreState, restoreCore, saveCore } from './core/saved.js';
import { Timebase, type TimebaseState } from './core/timebase.js';
import type { CpuContext } from './cortex-a9.js';
import { CoreView } from './debug/debug-core.js';
import { Debugger } from './debug/debugger.js';
import { runCore, stepCore } from './execute/dispatch.js';
import { Ending, type EndingState } from './halts/ending.js';
import { callTarget, locate } from './halts/location.js';
import { standing } from './halts/standing.js';
import { Standstill, type StandstillState } from './halts/standstill.js';
import { Decoder } from './isa/decoder.js';
import { instructionTable } from './isa/table.js';
import { LiveSite } from './live-site.js';
import { PageWatch } from './memory/page-watch.js';
import { Turns } from './turns.js';
import { Skipper, type SkipperState } from './wait/skipper.js';

export type ClusterState = {
  cores: CoreState[];
  timebase: TimebaseState;
  current: number;
  turnEnds: number;
  atCheckpoint: boolean;
  ending: EndingState;
  standstill?: StandstillState;
  skipper?: SkipperState;
};

/** The cores of the processor: which one runs, and how virtual time moves with them. */
export class Cluster implements Processor {
  readonly cores: readonly DebugCore[];
  private readonly units: Core[] = [];
  private readonly host: Host;
  private readonly turns: Turns;
  private readonly ending: Ending;
  private readonly standstill: Standstill;
  private readonly skipper: Skipper;
  private haltReturned: boolean = false;
  /** An exit that a reset came before `run` could return. */
  private lastExit: Halt | undefined = undefined;
  private limit: Time = 0;

  constructor(private readonly context: CpuContext) {
    const { name, scheduler, pool, probes, options, symbols, report, requester, ports, config } = context;
    this.host = {
      name,
      scheduler,
      pool,
      probes,
      options,
      symbols,
      report,
      requester,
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
      noteHint: (hint) => this.skipper.noteHint(hint),
      noteWake: (core, answered) => this.noteWake(core, answered),
    };
    for (let id = 0; id < config.cores; id++) this.units.push(new Core(id, this.host));
    this.cores = this.units.map((core) => new CoreView(core));
    this.turns = new Turns(this.units, context);
    this.ending = new Ending(this.units, scheduler);
    this.standstill = new Standstill(this.turns, this.ending);
    this.skipper = new Skipper(this.host, this.turns, this.standstill);
  }

  get instructions(): number {
    return this.attached().reduce((sum, core) => sum + core.instructions, 0);
  }

  get awaitsInput(): boolean {
    return this.units.some((core) => core.activity === Activity.WaitingForInput || listensToChannel(core));
  }

  get lastAskedAt(): Time {
    return Math.max(...this.units.map(lastAskedAt));
  }

  /** Starts listening to the board. */
  connect(): void {
    const { ports, scheduler, probes } = this.context;
    const { timebase } = this.host;
    scheduler.firmware = new LiveSite(this.turns);
    this.context.symbols.callTarget = (returnAddress) => callTarget(this.turns.current, returnAddress);
    const retune = (): void => {
      this.skipper.cancel();
      timebase.setFrequency(ports.clock.clock.hz, scheduler.now);
      this.reschedule();
    };
    ports.clock.clock.onChange(retune);
    retune();
    for (const core of this.attached()) {
      for (const input of [ports.irq, ports.fiq]) input[core.id].onChange(() => this.readLines(core));
      ports.coreClockStop[core.id].onChange(() => this.reschedule());
      ports.coreReset[core.id].onChange(() => this.turns.resetChanged(core));
    }
    probes.range.onChange = () => {
      for (const core of this.attached()) core.tlb.clear();
    };
    probes.remap.listen(() => {
      for (const core of this.attached()) {
        core.mappingChanged();
        core.code.dropUnwatched();
      }
    });
  }

  reset(kind: ResetKind): void {
    // A watchdog that bites while the console drains must not take away the exit status.
    this.lastExit =
      kind === 'system' && this.ending.exited && !this.haltReturned ? this.standing() : undefined;
    this.skipper.cancel();
    for (const core of this.attached()) core.reset();
    this.turns.current = this.units[0];
    this.turns.atCheckpoint = true;
  }

  startCore(id: number, address: number): void {
    const core = this.attached()[id];
    if (!core) return;
    this.skipper.cancel();
    this.turns.start(core, address);
    this.standstill.restart(core.cycles);
    this.skipper.restart(core.cycles);
  }

  run(limit: Time): Halt | undefined {
    const { lastExit } = this;
    this.lastExit = undefined;
    if (lastExit) return lastExit;
    this.prepare(limit);
    this.skipper.resume(limit);
    try {
      return this.runCores();
    } finally {
      this.skipper.suspend();
    }
  }

  step(id: number): Halt {
    this.prepare(NEVER);
    this.skipper.cancel();
    const core = this.units[id];
    this.turns.switchTo(core);
    if (this.turns.atCheckpoint) {
      this.catchUp();
      if ([Activity.Off, Activity.Exited, Activity.Crashed].includes(core.activity))
        return standing([core], true);
      // A debugger's step passes a WFI, as its entry into debug state does on hardware.
      if (core.activity !== Activity.Running) core.sleep.wake();
      if (core.interruptPending) core.exceptions.takeInterrupt();
    }
    this.turns.atCheckpoint = stepCore(core);
    const location = locate(core);
    const message = `Stepped to ${describeLocation(location)}.`;
    return (
      this.takeStop() ??
      (core.activity === Activity.Exited
        ? standing([core], true)
        : { kind: 'step', core: id, message, location })
    );
  }

  standing(activeAt: Time = 0): Halt {
    return standing(this.attached(), false, activeAt);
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
    const { current, end: turnEnds, atCheckpoint } = this.turns;
    return {
      cores: this.attached().map(saveCore),
      timebase: this.host.timebase.save(),
      current: current.id,
      turnEnds,
      atCheckpoint,
      ending: { ...this.ending.state },
      standstill: { ...this.standstill.state },
      skipper: this.skipper.save(),
    };
  }

  restore(state: ClusterState): void {
    for (const core of this.attached()) restoreCore(core, state.cores[core.id]);
    this.host.timebase.restore(state.timebase);
    this.host.debugger.forgetStops();
    this.turns.current = this.units[state.current];
    this.turns.end = state.turnEnds;
    this.ending.state = { ...state.ending };
    this.turns.atCheckpoint = state.atCheckpoint;
    this.skipper.restore(state.skipper);
    if (state.standstill) this.standstill.restore(state.standstill);
    else this.standstill.restart(this.turns.current.cycles);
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
    this.context.requester.core = this.turns.current.id;
  }

  private runCores(): Halt | undefined {
    const { scheduler } = this.host;
    for (;;) {
      if (this.turns.atCheckpoint) {
        const outcome = this.attend();
        if (outcome !== true) return outcome;
      }
      this.retime();
      this.turns.atCheckpoint = runCore(this.turns.current);
      if (this.host.debugger.stop || scheduler.yieldRequested) return this.takeStop();
    }
  }

  private takeStop(): Halt | undefined {
    const { stop } = this.host.debugger;
    if (stop) this.turns.current.showTime();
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
    this.turns.reschedule();
  }

  private sendEvent(): void {
    for (const core of this.units) {
      core.event = true;
      if (core.activity !== Activity.Running) this.reschedule();
    }
  }

  private noteWake(core: Core, answered: boolean): void {
    for (const other of this.units) if (other !== core) other.longWait.state = null;
    if (answered) this.standstill.restart(core.cycles);
  }

  private retime(): void {
    const { current } = this.turns;
    const { scheduler, timebase } = this.host;
    const due = timebase.cycleAt(Math.min(scheduler.nextDue, this.limit));
    const attention = Math.min(due, this.turns.end, this.standstill.state.nextCheck, this.skipper.due);
    current.runUntil(current.interruptPending ? 0 : attention);
  }

  /** Brings the scheduler up to the running core's time. */
  private catchUp(): void {
    const { scheduler, timebase } = this.host;
    scheduler.advanceTo(timebase.timeOf(this.turns.current.cycles));
  }

  /**
   * Does what is due at a checkpoint, and passes time while no core runs. Returns true when `current`
   * is to run, and otherwise what `run` returns. It changes nothing when nothing is due, which is why a
   * run may be cut at any checkpoint.
   */
  private attend(): true | Halt | undefined {
    const { turns, ending, standstill, skipper } = this;
    const { scheduler } = this.host;
    const { nextDue } = scheduler;
    this.catchUp();
    if (scheduler.now >= nextDue && turns.current.activity === Activity.Running)
      standstill.noteAlarm(turns.current);
    for (;;) {
      if (scheduler.yieldRequested) return undefined;
      const choosing = turns.current.cycles >= turns.end;
      if (choosing && (ending.exited || !turns.choose())) {
        const { nextDue: due } = scheduler;
        skipper.cancel();
        this.haltReturned = ending.isOver();
        if (this.haltReturned) return standing(this.units, true);
        if (scheduler.now >= this.limit && due > scheduler.now) return undefined;
        if (due <= this.limit) ending.state.alarmsUnheard++;
        scheduler.advanceTo(Math.min(due, this.limit));
        continue;
      }
      if (choosing) ending.coreRan();
      if (scheduler.now >= this.limit) return undefined;
      const { current } = turns;
      if (current.interruptPending) {
        skipper.noteInterrupt();
        current.exceptions.takeInterrupt();
        return true;
      }
      if (current.cycles >= standstill.state.nextCheck) standstill.check();
      else if (current.cycles >= skipper.due) skipper.look();
      else return true;
    }
  }
}
