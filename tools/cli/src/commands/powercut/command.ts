import { basename } from 'node:path';
import type { Expectations } from '@zynqsim/board';
import { formatDiagnostic, InputError, SECOND } from '@zynqsim/core-bus';
import type { Command } from 'commander';
import { describeSweep } from '../../library/powercut/describe.js';
import { formatJunit } from '../../library/powercut/junit.js';
import { applyCut, prepareReplay, skipToFailure } from '../../library/powercut/replay.js';
import type { Cut, PowerCutResult } from '../../library/powercut/result.js';
import { AtomicFile } from '../../node/files.js';
import { sweepHost, sweepPowerCuts } from '../../node/powercut.js';
import { holdSignals } from '../../node/signals.js';
import { EXIT, print, printError, printJson } from '../../node/terminal.js';
import { runBootSession } from '../boot/boot-session.js';
import { Session } from '../run/session.js';
import { addPowerCutOptions, type CommandOptions, libraryOptions, replayCommand } from './options.js';
import { progressDisplay } from './progress.js';

/** A cut that leaves the firmware spinning should not keep its replay busy for an hour. */
const REPLAY_TIME = 60 * SECOND;

function showUpdater({ updater: { ok, console, diagnostics }, operations }: PowerCutResult): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic));
  if ((!ok || operations.length === 0) && console !== '')
    printError(`The updater's console ends with:\n${console.slice(-1000).trimEnd()}`);
}

async function replay(updater: string, cut: Cut, options: CommandOptions): Promise<void> {
  const { flash: _, saveFlash, maxTime = REPLAY_TIME, ...shared } = options;
  const saved = saveFlash === undefined ? undefined : new AtomicFile(saveFlash);
  const prepared = await prepareReplay(sweepHost, libraryOptions(updater, options), cut);
  const { verdict, lastPowerOn } = prepared.recording;
  const bricked = verdict.outcome !== 'booted';
  // The boot that fails may come after some that show the text and then reset the chip.
  const expect = new Array<Expectations>(bricked ? lastPowerOn.boots : 1).fill(options.expect).flat();
  const session = await Session.open({ ...shared, expect, maxTime }, { bootMode: 'qspi' });
  const { machine } = session;
  applyCut(machine, prepared);
  saved?.write(machine.flash.store(saved.file));
  saved?.commit();
  session.say(`The power is cut ${prepared.description}.`);
  const skipped = skipToFailure(machine, prepared);
  if (skipped !== undefined) session.say(skipped);
  await runBootSession(session, {
    title: basename(updater),
    programs: prepared.unit.programs,
    json: options.json,
    report: options.report,
  });
  if (!bricked || process.exitCode !== EXIT.success) return;
  printError(`The sweep counts this as bricked. ${verdict.message}`);
  process.exitCode = EXIT.failed;
}

/** Holds signals from the first progress on. Before that the event loop does not turn, and a held Ctrl-C would go unheard. */
function interruptible(show: (done: number, total: number) => void): typeof show {
  let holding = false;
  return (done, total) => {
    if (!holding) holdSignals();
    holding = true;
    show(done, total);
  };
}

async function sweep(updater: string, options: CommandOptions): Promise<void> {
  if (options.saveFlash !== undefined)
    throw new InputError('--save-flash needs --cut, to say which state to save.');
  const junit = options.junit === undefined ? undefined : new AtomicFile(options.junit);
  const report = options.report === undefined ? undefined : new AtomicFile(options.report);
  const onProgress = interruptible(progressDisplay());
  const result = await sweepPowerCuts({ ...libraryOptions(updater, options), onProgress });
  const command = replayCommand(updater, options);
  junit?.write(formatJunit(result, basename(updater), command));
  junit?.commit();
  report?.write(
    (await import('../../library/report/powercut-report.js')).powerCutReport(
      basename(updater),
      result,
      command,
    ),
  );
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
