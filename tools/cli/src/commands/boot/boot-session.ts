import type { RunResult } from '@zynqsim/board';
import type { ElfFile } from '@zynqsim/core-bus/elf';
import { BootWatcher } from '../../library/boot/boot-watcher.js';
import { describeAttempt, explainFailure } from '../../library/boot/describe.js';
import { nameFunctions } from '../../library/boot/programs.js';
import type { Session } from '../run/session.js';

export interface BootSessionOptions {
  readonly title: string;
  readonly programs: readonly ElfFile[];
  readonly romOnly?: boolean;
  /** Whether anything will use the boot's description, which costs a pass over the whole flash. */
  readonly json?: boolean;
  readonly report?: string;
}

/** A watchdog loop would otherwise bury the console. */
const MOST_SHOWN = 20;

/** Runs a machine that has just been powered on, and describes each run of its BootROM. */
export async function runBootSession(
  session: Session,
  { title, programs, romOnly, json, report }: BootSessionOptions,
): Promise<void> {
  nameFunctions(session.machine, programs);
  const watcher = new BootWatcher(session.machine);
  let count = 0;
  watcher.attempted.listen((attempt) => {
    if (++count <= MOST_SHOWN) session.say(describeAttempt(attempt));
    if (count === MOST_SHOWN + 1)
      session.say('The board keeps resetting; further runs of the BootROM are not shown.');
    if (romOnly) session.stop();
  });
  const run = await session.run();
  const { latest } = watcher;
  let result: RunResult = run;
  if (latest && latest.rom.outcome !== 'handoff' && run.reason !== 'expected' && run.reason !== 'fail-on')
    result = { ...run, ok: false, message: explainFailure(latest) };
  else if (latest && romOnly)
    result = { ...run, ok: true, message: 'Stopped at the hand-off to the loader.' };
  const boot = json || report !== undefined ? watcher.story() : undefined;
  const sections =
    boot && report !== undefined
      ? (await import('../../library/report/boot-sections.js')).bootSections(boot)
      : [];
  await session.close(result, { title, details: { boot }, sections });
}
