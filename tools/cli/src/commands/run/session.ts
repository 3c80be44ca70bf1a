import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Run, RunReason, RunResult } from '@zynqsim/board';
import { formatTime, InputError, MILLISECOND, NEVER, type Time } from '@zynqsim/core-bus';
import type { FlashContents } from '../../library/boot/flash-contents.js';
import { describeWarning, type InputWarning, inputWarnings } from '../../library/boot/input-warnings.js';
import type { MachineOptions } from '../../library/machine/create-machine.js';
import type { ZynqMachine } from '../../library/machine/zynq-machine.js';
import type { ListenAddress } from '../../node/listen.js';
import { createMachine } from '../../node/machine.js';
import { holdSignals } from '../../node/signals.js';
import { EXIT, printError, printJson } from '../../node/terminal.js';
import { Keyboard } from './keyboard.js';
import { chosenChecks, type SessionOptions } from './options.js';
import { type Account, finishAll, type Output, openOutputs } from './outputs.js';
import { Pacer } from './pacer.js';
import { RealTimeLimit } from './real-time.js';
import { Screen } from './screen.js';
import { type Disturbance, judge } from './verdict.js';

/** Host milliseconds to sleep when virtual time has caught up with the host's. */
const PAUSE = 4;
/** At a terminal, a wait for input is noticed within this much virtual time. */
const ATTENDED_SLICE: Time = 10 * MILLISECOND;
/** In milliseconds of host time. */
const LONG_SILENCE = 10_000;

/** One `run` or `boot`: a machine joined to the terminal and to the files that the options name. */
export class Session {
  private readonly screen = new Screen();
  private silenceBroken: boolean = false;
  private stopRequested: boolean = false;
  private outputs: readonly Output[] = [];
  private outputFailed: boolean = false;
  private warnings: readonly InputWarning[] = [];
  private releaseSignals: () => void = () => {};
  private readonly interruption = new AbortController();

  private constructor(
    readonly machine: ZynqMachine,
    private readonly options: SessionOptions,
    /** What `--flash` and the images put into the flash. */
    readonly contents: readonly FlashContents[],
  ) {
    if (options.json) return;
    machine.console.output.listen((byte) => this.screen.put(byte));
    machine.system.diagnostics.reported.listen((diagnostic) => this.screen.showDiagnostic(diagnostic));
  }

  /** `extra` is what the command itself decides about the machine, and `images` go on top of `--flash`. */
  static async open(
    options: SessionOptions,
    extra: MachineOptions = {},
    images: readonly string[] = [],
  ): Promise<Session> {
    const { board, snapshot, chip, flash, console, bootMode, seed, translate, semihosting } = options;
    if (snapshot !== undefined && flash !== undefined)
      throw new InputError("a snapshot holds the flash's contents, so it cannot be given another.");
    const skip = options.skip ? undefined : false;
    const settings = {
      chip,
      console,
      bootMode,
      seed,
      skip,
      translate,
      semihosting,
      checks: chosenChecks(options),
      ...extra,
    };
    const machine =
      snapshot === undefined
        ? await createMachine(board, settings)
        : await (await import('../../node/snapshot.js')).resumeMachine(board, snapshot, settings);
    const contents =
      flash === undefined && images.length === 0
        ? []
        : (await import('../flash/arguments.js')).loadFlashArguments(machine.flash, flash ?? [], images);
    const session = new Session(machine, options, contents);
    session.outputs = await openOutputs(machine, options, contents, () => {
      session.outputFailed = true;
      session.stop();
    });
    return session;
  }

  /** Tells the user something, in order with the console. Silent under `--json`. */
  say(text: string): void {
    if (!this.options.json) this.screen.say(text);
  }

  /** Ends `run` with the reason `stopped`. Safe to call from a listener. */
  stop(): void {
    this.stopRequested = true;
    this.machine.system.stop();
  }

  async run(): Promise<RunResult> {
    const { machine, options } = this;
    this.warnings = await inputWarnings(machine, this.contents);
    for (const warning of this.warnings) this.say(describeWarning(warning));
    const keyboard = await Keyboard.attach(machine.console, machine.board.description.console !== undefined);
    const pause = (): void => {
      this.stop();
      keyboard.interrupt();
    };
    const interrupt = (): void => {
      this.interruption.abort();
      pause();
    };
    // Until `close` has finished the files.
    this.releaseSignals = holdSignals(interrupt);
    try {
      const attended = keyboard.interactive || options.gdb !== undefined;
      const run = machine.begin({
        expect: options.expect,
        failOn: options.failOn,
        wholeLine: true,
        maxTime: options.maxTime ?? (attended ? NEVER : undefined),
      });
      const drive = (): Promise<RunReason> => this.drive(run, keyboard);
      const ending = options.gdb ? await this.debug(options.gdb, run, drive, pause) : 'detached';
      return run.finish(ending === 'detached' ? await drive() : ending);
    } finally {
      keyboard.close();
      this.screen.flush();
    }
  }

  /** Writes the files, tells the outcome and sets the exit status. */
  async close(result: RunResult, account: Account): Promise<void> {
    const { machine, options } = this;
    const outcome = judge(result, options, machine.system.diagnostics.warnings.length, this.disturbance);
    const { warnings } = this;
    const failures = finishAll([...this.outputs, { finish: () => machine.close() }], outcome, {
      ...account,
      warnings,
    });
    // A signal that came meanwhile is delivered between two turns of the event loop.
    for (let turn = 0; turn < 2 && this.outputs.length > 0; turn++) await nextTurn();
    this.releaseSignals();
    if (options.json) {
      printJson({
        ...outcome,
        ok: outcome.ok && failures.length === 0,
        ...account.details,
        console: machine.console.text,
        diagnostics: machine.diagnostics,
        warnings,
      });
    } else {
      this.screen.showRepeats(machine.diagnostics);
      this.say(outcome.message);
    }
    if (this.interruption.signal.aborted && result.reason !== 'stopped')
      this.say('Interrupted at the end of the run.');
    if (this.screen.failure !== undefined) failures.push(this.screen.failure);
    for (const failure of failures.slice(0, -1)) printError(`error: ${(failure as Error).message}`);
    if (failures.length > 0) throw failures.at(-1);
    process.exitCode = this.interruption.signal.aborted
      ? EXIT.interrupted
      : outcome.ok
        ? EXIT.success
        : EXIT.failed;
  }

  private async debug(
    address: ListenAddress,
    run: Run,
    drive: () => Promise<RunReason>,
    pause: () => void,
  ): Promise<RunReason | 'detached'> {
    const { debugWithGdb } = await import('../../node/gdb-server.js');
    const ending = await debugWithGdb(this.machine, {
      address,
      pause,
      signal: this.interruption.signal,
      listening: (where) => this.screen.say(`Waiting for GDB: target remote ${where}`),
      resume: async () => {
        this.stopRequested = false;
        return { reason: await drive(), halt: run.halt };
      },
    });
    this.stopRequested = false;
    return ending;
  }

  /** Firmware that keeps a timer going never ends by itself. Say once where it stands, rather than seem to hang. */
  private breakSilence(): void {
    const { machine, options, screen } = this;
    if (this.silenceBroken || options.maxTime !== undefined || options.gdb || screen.silentFor < LONG_SILENCE)
      return;
    this.silenceBroken = true;
    const standing = machine.system.processor?.standing().message ?? '';
    this.say(`Still running at ${formatTime(machine.now)}; --max-time would set a limit. ${standing}`);
  }

  /** Why the run was stopped from outside, if it was. */
  private get disturbance(): Disturbance | undefined {
    if (this.interruption.signal.aborted) return 'signal';
    if (this.outputFailed || this.screen.failure !== undefined) return 'unwritable';
    return this.screen.closed ? 'closed-pipe' : undefined;
  }

  private async drive(run: Run, keyboard: Keyboard): Promise<RunReason> {
    const { machine } = this;
    const { realtime } = this.options;
    const pacer = new Pacer();
    const limit = new RealTimeLimit();
    const stopped = (): 'stopped' | undefined =>
      this.stopRequested || this.screen.closed ? 'stopped' : undefined;
    const wantsInput = (): boolean => machine.console.awaitsInput && machine.console.pendingInput === 0;
    const allowance = (): Time => {
      if (realtime ?? (keyboard.interactive && wantsInput())) return limit.allowance(machine.now);
      limit.release();
      return keyboard.interactive ? ATTENDED_SLICE : NEVER;
    };
    for (;;) {
      const reason = pacer.turn((duration) => stopped() ?? run.advance(duration) ?? stopped(), allowance);
      this.screen.flush();
      keyboard.service();
      if (reason === 'ahead' || reason === undefined) {
        if (!((keyboard.interactive || realtime) && wantsInput())) this.breakSilence();
        await (reason === 'ahead' ? sleep(PAUSE) : nextTurn());
      } else if (reason !== 'awaiting-input' || !(await keyboard.more())) return reason;
    }
  }
}
