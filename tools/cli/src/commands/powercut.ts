import { basename } from 'node:path';
import { formatDiagnostic, InputError, SECOND } from '@zynqsim/core-bus';
import type { Command } from 'commander';
import { runBootSession } from '../boot/boot-session.js';
import { fillFlash } from '../boot/flash-contents.js';
import { AtomicFile } from '../io/files.js';
import { EXIT, print, printError, printJson } from '../io/terminal.js';
import {
  addPowerCutOptions,
  type CommandOptions,
  libraryOptions,
  replayCommand,
} from '../powercut/command-options.js';
import { applyCut } from '../powercut/cut-runner.js';
import { formatCut } from '../powercut/cuts.js';
import { describeCut, describeSweep } from '../powercut/describe.js';
import { formatJunit } from '../powercut/junit.js';
import { progressDisplay } from '../powercut/progress.js';
import { recordUpdate } from '../powercut/record.js';
import type { Cut, PowerCutResult } from '../powercut/result.js';
import { prepareUnit, sweepPowerCuts } from '../powercut/sweep.js';
import { Session } from '../run/session.js';

/** A cut that leaves the firmware spinning should not keep its replay busy for an hour. */
const REPLAY_TIME = 60 * SECOND;

function showUpdater({ updater: { ok, console, diagnostics }, operations }: PowerCutResult): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic));
  if ((!ok || operations.length === 0) && console !== '')
    printError(`The updater's console ends with:\n${console.slice(-1000).trimEnd()}`);
}

async function replay(updater: string, cut: Cut, options: CommandOptions): Promise<void> {
  const settings = libraryOptions(updater, options);
  const unit = await prepareUnit(settings);
  const { operations, changes, updater: run } = await recordUpdate(unit, settings);
  if (cut.operation + Math.sign(cut.progress) > changes.length) {
    throw new InputError(
      `there is no cut ${formatCut(cut)}: the updater makes ${changes.length} operations, counted from 0. ${run.message}`,
    );
  }
  const { flash: _, saveFlash, maxTime = REPLAY_TIME, ...shared } = options;
  const session = await Session.open({ ...shared, maxTime }, { bootMode: 'qspi' });
  const { machine } = session;
  fillFlash(machine.flash, unit.contents);
  applyCut(machine, changes, cut, options.seed ?? 1);
  if (saveFlash !== undefined) machine.flash.save(saveFlash);
  session.say(`The power is cut ${describeCut(cut, operations)}.`);
  await runBootSession(session, {
    title: basename(updater),
    programs: unit.programs,
    json: options.json,
    report: options.report,
  });
}

async function sweep(updater: string, options: CommandOptions): Promise<void> {
  if (options.saveFlash !== undefined)
    throw new InputError('--save-flash needs --cut, to say which state to save.');
  const junit = options.junit === undefined ? undefined : new AtomicFile(options.junit);
  const report = options.report === undefined ? undefined : new AtomicFile(options.report);
  const result = await sweepPowerCuts({ ...libraryOptions(updater, options), onProgress: progressDisplay() });
  const command = replayCommand(updater, options);
  junit?.write(formatJunit(result, basename(updater), command));
  junit?.commit();
  report?.write((await import('../report/powercut-report.js')).powerCutReport(updater, result, command));
  report?.commit();
  if (options.json)
    printJson({
      ...result,
      windows: result.windows.map((window) => ({ ...window, replay: command(window.first) })),
    });
  else {
    showUpdater(result);
    print(describeSweep(result, command));
  }
  process.exitCode = result.ok ? EXIT.success : EXIT.failed;
}

export function register(program: Command): void {
  const command = program
    .command('powercut')
    .description('cut the power throughout a flash update, and boot each result')
    .argument('<updater>', 'the ELF that updates the flash');
  addPowerCutOptions(command).action((updater: string, options: CommandOptions) =>
    options.cut ? replay(updater, options.cut, options) : sweep(updater, options),
  );
}
