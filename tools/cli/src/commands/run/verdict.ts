import type { RunResult } from '@zynqsim/board';
import { plural } from '../../library/text/plural.js';
import type { SessionOptions } from './options.js';

export type Disturbance = 'signal' | 'unwritable' | 'closed-pipe';

const CUT_SHORT: Readonly<Record<Disturbance, string>> = {
  signal: 'Interrupted.',
  unwritable: 'An output cannot be written, so the run ended early.',
  'closed-pipe': 'Standard output takes no more, so the run ended early.',
};

/** The machine's result, as the command's options and what happened on the host change it. */
export function judge(
  result: RunResult,
  { failOn, strict }: SessionOptions,
  warnings: number,
  disturbance: Disturbance | undefined,
): RunResult {
  if (result.reason === 'stopped' && disturbance !== undefined) {
    // A reader may have seen enough, unless the rest of the run was to be watched.
    const ok = result.ok && disturbance === 'closed-pipe' && failOn === undefined && !strict;
    return { ...result, ok, message: `${CUT_SHORT[disturbance]} ${result.message}` };
  }
  if (!strict || !result.ok || warnings === 0) return result;
  const message = `${result.message} --strict fails the run, which drew ${plural(warnings, 'warning')}.`;
  return { ...result, ok: false, message };
}
