import {
  type Diagnostic,
  type DiagnosticsState,
  defineDiagnostics,
  type FirmwareSymbol,
  type Halt,
  InputError,
  NEVER,
  parseDuration,
  SECOND,
  type SerialPort,
  type Signal,
  type System,
  SystemHost,
  type SystemState,
  type Time,
} from '@zynqsim/core-bus';
import { type ComposeOptions, compose } from '../compose/compose.js';
import type { Board } from '../load/layers.js';
import { type ConsoleState, MachineConsole } from './console.js';
import { ConsoleWatch, type Expectations } from './console-watch.js';
import { consoleVerdict, type RunReason, type RunResult, runEnded } from './result.js';

export const machineDiagnostics = defineDiagnostics({
  'output-off-console': {
    class: 'firmware',
    severity: 'note',
    summary: 'The firmware printed on a UART that is not the console, so the text is not shown.',
    cure: 'If this is the UART you want to see, name it in the board\'s "console" or with --console.',
  },
});

/** Long enough for any test, and it still ends a run in which only a timer is left ticking. */
export const DEFAULT_MAX_TIME: Time = 3600 * SECOND;

export interface RunOptions {
  /** Stop, with success, once the console shows this after the previous match, or each of these in turn. */
  readonly expect?: Expectations;
  /** Stop, with failure, once the console shows any of these after the previous match. */
  readonly failOn?: Expectations;
  /** Let the line that ends the run come out whole. The default with `failOn`, since the rest of that line may hold the failure. */
  readonly wholeLine?: boolean;
  /** In virtual time from now: `"10s"`, or nanoseconds. An hour when left out, and running out of that is a failure. */
  readonly maxTime?: string | Time;
}

/** A run that its caller advances piece by piece, to serve a terminal or a debugger in between. */
export interface Run {
  /** Runs for at most `duration`, and returns the reason if the run is over. A halted run may be advanced again. */
  advance(duration: Time): RunReason | undefined;
  /** The processor's halt behind the last reason, if there was one. */
  readonly halt: Halt | undefined;
  /** Ends the run. After a failure the blocks report what they have left hanging. */
  finish(reason: RunReason): RunResult;
}

export interface MachineState {
  readonly system: SystemState;
  readonly console: ConsoleState;
  readonly diagnostics: DiagnosticsState;
  readonly symbols: readonly FirmwareSymbol[];
}

/** A board that is composed and powered on. */
export class Machine {
  readonly system: System;
  readonly console = new MachineConsole();

  constructor(
    readonly board: Board,
    options: ComposeOptions,
  ) {
    this.system = compose(board, options);
    const { console } = board.description;
    if (console !== undefined) this.console.attach(this.system.port(console) as SerialPort);
    for (const instance of this.system.instances.values()) {
      for (const port of instance.allPorts.values())
        if (port.kind === 'serial') this.noticeUnheard(port as SerialPort);
    }
  }

  /** Virtual time, in nanoseconds. */
  get now(): Time {
    return this.system.now;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.system.diagnostics.all;
  }

  /** Runs until the console shows `expect`, the time is up, or nothing can happen any more. */
  run(options: RunOptions = {}): RunResult {
    const run = this.begin(options);
    return run.finish(run.advance(NEVER) ?? 'stopped');
  }

  /** Runs until the console shows `expect`, and throws with the cause if it never does, or shows `failOn` first. */
  waitFor(expect: Expectations, maxTime?: string | Time, { failOn }: Pick<RunOptions, 'failOn'> = {}): void {
    const { ok, message } = this.run({ expect, maxTime, failOn });
    if (ok) return;
    const clues = this.diagnostics.map(({ code, cause }) => `\n  [${code}] ${cause}`).join('');
    throw new Error(`${message}${clues}\nThe console ends with:\n${this.console.text.slice(-400)}`);
  }

  /** Lets this much virtual time pass, whether or not the firmware has anything to do. Busy firmware may overrun it by a few instructions. */
  advance(duration: string | Time): void {
    this.system.advanceTo(this.now + parseDuration(duration));
  }

  /** Sets up clocks and DDR as a download does, and returns a host on which TypeScript drivers take the firmware's place. */
  driverHost(): SystemHost {
    this.system.preconfigure();
    return new SystemHost(this.system);
  }

  /** A pin or an interrupt line as `instance.port`, to drive or to watch. */
  signal(path: string): Signal {
    const port = this.system.port(path);
    if (port.kind !== 'input' && port.kind !== 'output')
      throw new InputError(`${path} (${port.kind}) is not a signal.`);
    return port as Signal;
  }

  /** Cuts the power now and brings it back. A flash operation in progress is left half done. */
  powerCycle(): void {
    this.system.powerCycle();
  }

  /** A system reset, as from the reset button. */
  reset(): void {
    this.system.reset('system', 'the reset button was pressed');
  }

  /** The whole state as plain data. Call it between runs. */
  save(): MachineState {
    const { system, console } = this;
    return {
      system: system.save(),
      console: console.save(),
      diagnostics: system.diagnostics.save(),
      symbols: system.symbols.all,
    };
  }

  /** Takes the state that `save` returned, here or on another machine of the same board. */
  restore(state: MachineState): void {
    const { system, console } = this;
    system.restore(state.system);
    console.restore(state.console);
    system.diagnostics.restore(state.diagnostics);
    system.symbols.clear();
    system.symbols.add(state.symbols);
  }

  /** Starts a run for the caller to advance. */
  begin({ expect, failOn, wholeLine, maxTime }: RunOptions = {}): Run {
    const { system, console } = this;
    const deadline = this.now + (maxTime === undefined ? DEFAULT_MAX_TIME : parseDuration(maxTime));
    let halt: Halt | undefined;
    const watch = new ConsoleWatch(system, console, expect, failOn);
    let printedAt = 0;
    const stopTiming = console.output.listen(() => {
      printedAt = system.now;
    });
    return {
      get halt(): Halt | undefined {
        return halt;
      },
      advance(duration: Time): RunReason | undefined {
        if (!watch.verdict) halt = watch.runUntil(Math.min(deadline, system.now + duration));
        if (watch.verdict) return watch.verdict;
        if (!halt) return system.now >= deadline ? 'timeout' : undefined;
        return console.couldEnd(halt, system.now) ? 'awaiting-input' : halt.kind;
      },
      finish(reason: RunReason): RunResult {
        if (watch.verdict && (wholeLine ?? watch.forbidden.length > 0)) watch.finishLine();
        watch.close();
        stopTiming();
        if (watch.verdict) return consoleVerdict(watch);
        // A debugger may have moved the firmware on since the last halt.
        const standing = (reason === 'stopped' ? undefined : halt) ?? system.processor?.standing(printedAt);
        const recently = system.now - Math.min(SECOND, system.now / 2);
        const atPrompt = standing?.wait !== undefined && console.couldEnd(standing, recently);
        const ended = runEnded(reason, standing, system.now, watch, atPrompt);
        const outlasted = reason === 'timeout' && maxTime === undefined && !atPrompt;
        const result = outlasted ? { ...ended, ok: false } : ended;
        // A program that gives up on a transfer prints its failure and ends like any other.
        if (!result.ok || reason === 'parked' || reason === 'awaiting-input') system.review(!result.ok);
        else system.probes.runEnd.emit();
        return result;
      },
    };
  }

  private noticeUnheard(port: SerialPort): void {
    if (port.output.active) return;
    const stop = port.output.listen(() => {
      stop();
      if (port.output.active) return;
      this.system.diagnostics.report(
        port.block,
        machineDiagnostics['output-off-console'],
        `The firmware is printing on ${port.path}, which nothing shows.`,
      );
    });
  }
}
