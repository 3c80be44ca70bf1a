import type { RunResult } from '@zynqsim/board';
import type { ElfFile } from '@zynqsim/core-bus/elf';
import { explainFailure, narrate } from '../../library/boot/narrate.js';
import { nameFunctions } from '../../library/boot/programs.js';
import { BootWatcher } from '../../library/boot/story.js';
import type { Session } from '../run/session.js';

export interface BootSessionOptions {
  readonly title: string;
  readonly programs: readonly ElfFile[];
  readonly romOnly?: boolean;
  /** Whether anything will use the story, which costs a pass over the whole flash. */
  readonly json?: boolean;
  readonly report?: string;
}

/** A watchdog loop would otherwise bury the console. */
const MOST_NARRATED = 20;

/** Runs a machine that has just been powered on, and tells the story of each run of its BootROM. */
export async function runBootSession(
  session: Session,
  { title, programs, romOnly, json, report }: BootSessionOptions,
): Promise<void> {
  nameFunctions(session.machine, programs);
  const watcher = new BootWatcher(session.machine);
  let count = 0;
  watcher.attempted.listen((attempt) => {
    if (++count <= MOST_NARRATED) session.say(narrate(attempt));
    if (count === MOST_NARRATED + 1)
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
