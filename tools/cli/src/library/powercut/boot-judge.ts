import type { MachineState, RunReason, RunResult } from '@zynqsim/board';
import type { RomReport } from '@zynqsim/boot-rom';
import { formatTime, type Time } from '@zynqsim/core-bus';
import { bootRomOf } from '../boot/boot-machine.js';
import { leftoverMode } from '../boot/unreachable.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { commonLength } from '../text/bytes.js';
import { withoutEscapes } from '../text/printable.js';
import { ChangeLog } from './change-log.js';
import { alike } from './cuts.js';
import { FaultLimit, MOST_FAULTS } from './fault-limit.js';
import type { Verdict } from './result.js';
import type { BootLimits, Change } from './setup.js';
import { isWatchdog, watch } from './watch.js';

/** More than a fallback or a boot counter needs in practice. */
const MOST_RESETS = 64;

const ENDLESS_INSTALL = 'Every boot shows the text, makes the same changes to the flash and resets the chip.';

const LONGEST_LINE = 120;

/** Boots in a row, until one failed or the flash came to rest. */
export interface BootSeries {
  /** Of the last. */
  readonly verdict: Verdict;
  /** Why it ended short of that: every boot changed the flash, or one never stopped changing it. */
  readonly unsettled?: 'boots' | 'writing';
  /** Whether some boot's firmware was still running when it was no longer watched. */
  readonly ranOn: boolean;
  /** The time until the text: of the slowest boot without its waits for the flash, and of all together. */
  readonly slowest: Time;
  readonly total: Time;
  /** The longest pause after the text that a flash operation or a reset ended. */
  readonly pause: Time;
  /** How many changes came before the last power-on, and how many boots began with it. */
  readonly lastPowerOn: { readonly changes: number; readonly boots: number };
}

/** Without colours, and without the noise that a damaged loader may have sent just before it. */
function lastLine(text: string): string {
  const pieces = withoutEscapes(text.slice(-4 * LONGEST_LINE)).split(/(?!\t)[\p{Cc}\uFFFD]/u);
  return (pieces.findLast((piece) => piece.trim() !== '') ?? '').trim().slice(-LONGEST_LINE);
}

function busyTime(changes: readonly Change[]): Time {
  return changes.reduce((sum, [{ operation }]) => sum + operation.end - operation.start, 0);
}

/** Doing the same again leaves the flash as it was. */
function sameChanges(some: readonly Change[], others: readonly Change[]): boolean {
  const [a, b] = [some.flat(), others.flat()];
  return (
    a.length === b.length &&
    a.every(({ chip, operation: { command, address, data } }, index) => {
      const { operation } = b[index];
      const same = chip === b[index].chip && command === operation.command && address === operation.address;
      return (
        same && data.length === operation.data.length && commonLength(data, operation.data) === data.length
      );
    })
  );
}

/** Boots a machine, again and again from one state, and says how it ended. */
export class BootJudge {
  readonly log: ChangeLog;
  private readonly faults: FaultLimit;
  private readonly poweredOn: MachineState;
  private reports: RomReport[] = [];
  /** What the flash was left in when the BootROM last ran. */
  private flashMode: string | undefined = undefined;
  private resets: number = 0;
  private abandoned: boolean = false;
  /** Where the console's text stood at the last reset. A damaged loader may have left half a line before that. */
  private textStart: number = 0;
  /** Set once the boot has shown its text. A reset then ends it, and takes the console's line with it. */
  private shown: { reset?: string; line?: string } | undefined = undefined;

  /** `machine` has just been made, and its flash is still erased. */
  constructor(private readonly machine: ZynqMachine) {
    const { flash, system } = machine;
    this.poweredOn = machine.save();
    this.faults = new FaultLimit(system);
    this.log = new ChangeLog(machine);
    bootRomOf(machine).finished.listen((report) => {
      this.reports.push(report);
      this.flashMode = leftoverMode(flash);
      if (this.isOver()) system.stop();
    });
    system.probes.reset.listen(({ kind, cause }) => {
      this.resets = kind === 'power-on' ? 0 : this.resets + 1;
      if (this.shown && this.shown.reset === undefined) {
        Object.assign(this.shown, { reset: cause, line: this.line() });
        this.forgetBoot();
        system.stop();
      }
      this.textStart = machine.console.text.length;
    });
  }

  /** Puts everything back as at the first power-on, the erased flash included. */
  rewind(): void {
    this.machine.restore(this.poweredOn);
    this.resets = 0;
    this.abandoned = false;
    this.faults.forget();
  }

  /** Makes `follow` return, with a verdict that means nothing. Safe to call from a listener. */
  abandon(): void {
    this.abandoned = true;
    this.machine.system.stop();
  }

  /** Lets a running operation end, and then cuts the power and brings it back. */
  powerCycle(): void {
    const { machine, log } = this;
    if (log.busyUntil > machine.now) machine.system.scheduler.advanceTo(log.busyUntil);
    machine.powerCycle();
    this.forgetBoot();
  }

  /**
   * Runs the boot that a power-on or a reset has just begun, and those after it. A boot that shows the text
   * may still have installed a broken image, so only one from power-on that leaves the flash alone is the last.
   */
  follow(limits: BootLimits): BootSeries {
    const { machine, log } = this;
    const tally = { ranOn: false, slowest: 0, total: 0, pause: 0, lastPowerOn: { changes: 0, boots: 0 } };
    let needsPowerOn = this.resets > 0;
    let previous: { readonly verdict: Verdict; readonly changes: readonly Change[] } | undefined;
    this.forgetBoot();
    // The BootROM may have run while the updater's last line was being waited for.
    const { report } = bootRomOf(machine);
    if (report) this.reports.push(report);
    for (let boot = 1; ; boot++) {
      const [start, known] = [machine.now, log.changes.length];
      log.bootBegins(boot);
      tally.lastPowerOn.boots++;
      const verdict = this.awaitText(limits);
      const { shown } = this;
      if (!shown || verdict.outcome !== 'booted') {
        this.shown = undefined;
        return { ...tally, verdict: boot > 1 ? { ...verdict, boot } : verdict };
      }
      tally.slowest = Math.max(tally.slowest, machine.now - start - busyTime(log.changes.slice(known)));
      tally.total += machine.now - start;

      const { ending, pause } = watch(machine, log, limits.watch, () => shown.reset !== undefined);
      this.shown = undefined;
      tally.ranOn ||= ending === 'quiet';
      tally.pause = Math.max(tally.pause, pause);
      if (ending === 'writing') return { ...tally, verdict, unsettled: 'writing' };

      const changes = log.changes.slice(known);
      const repeats =
        previous !== undefined && alike(verdict, previous.verdict) && sameChanges(changes, previous.changes);
      if (repeats && changes.length > 0 && shown.reset !== undefined && !isWatchdog(shown.reset))
        return { ...tally, verdict: { ...verdict, outcome: 'hung', message: ENDLESS_INSTALL, boot } };
      const goesOn = ending === 'reset' && !repeats;
      needsPowerOn ||= changes.length > 0 && !repeats;
      previous = { verdict, changes };
      if (!goesOn && !needsPowerOn) return { ...tally, verdict };
      if (boot === limits.boots) return { ...tally, verdict, unsettled: 'boots' };
      if (goesOn) continue;
      this.powerCycle();
      needsPowerOn = false;
      tally.lastPowerOn = { changes: log.changes.length, boots: 0 };
    }
  }

  private forgetBoot(): void {
    this.reports = [];
    this.machine.console.clear();
    this.textStart = 0;
  }

  private line(): string {
    const { text } = this.machine.console;
    return this.shown?.line ?? (lastLine(text.slice(this.textStart)) || lastLine(text));
  }

  private awaitText({ expect, failOn, running, waiting }: BootLimits): Verdict {
    const { machine, log } = this;
    const start = machine.now;
    const run = machine.begin({ expect, failOn, maxTime: waiting, wholeLine: true });
    const isOver = (): boolean => this.abandoned || this.isOver() || this.faults.exceeded;
    let reason: RunReason | undefined;
    for (let more = true; more; ) {
      const [runs, since] = [Math.max(1, this.reports.length), machine.now];
      reason = this.faults.advance(run, running, isOver);
      // A reset earns the next attempt its own time, and so does work on the flash.
      const hopeful = (): boolean =>
        this.reports.length > runs ||
        log.busyUntil > since ||
        machine.system.processor?.standing().kind !== 'running';
      more = reason === undefined && !isOver() && hopeful();
    }
    const image = this.reports.at(-1)?.image?.offset;
    if (reason === 'expected') this.shown = {};
    const result = run.finish(reason ?? 'timeout');
    return { ...this.classify(result, result.time - start), ...(image !== undefined && { image }) };
  }

  private isOver(): boolean {
    return this.reports.length > MOST_RESETS || (this.reports.at(-1)?.outcome ?? 'handoff') !== 'handoff';
  }

  private classify({ reason, halt, message }: RunResult, time: Time): Verdict {
    const rom = this.reports.at(-1);
    if (reason === 'expected') return { outcome: 'booted', message: this.line() };
    if (reason === 'fail-on')
      return { outcome: 'crashed', message: `${message} Its line: ${JSON.stringify(this.line())}` };
    const why = this.resets > 0 ? ': resetting the Zynq does not reset the flash' : ' from power-on';
    const mode = this.flashMode === undefined ? '' : ` The BootROM found the flash ${this.flashMode}${why}.`;
    if (rom?.outcome === 'lockdown')
      return { outcome: 'locked-down', code: rom.code, message: rom.message + mode };
    if (rom?.outcome === 'unsupported') return { outcome: 'hung', message: rom.message };
    if (this.reports.length > MOST_RESETS)
      return { outcome: 'hung', message: `The chip reset ${MOST_RESETS} times without booting.` };
    if (this.faults.exceeded) {
      const message = `The firmware took over ${MOST_FAULTS} aborts or undefined instructions, and was given up. ${halt?.message ?? ''}`;
      return { outcome: 'crashed', message };
    }
    const waited = reason === 'timeout' ? `No boot within ${formatTime(time)}. ` : '';
    return {
      outcome: halt?.kind === 'fault' ? 'crashed' : 'hung',
      message: waited + (halt?.message ?? '') + mode,
    };
  }
}
