import type { Machine, RunResult } from '@zynqsim/board';
import type { Diagnostic } from '@zynqsim/core-bus';
import type { InputWarning } from '../boot/input-warnings.js';
import { plural } from '../text/plural.js';
import { boardSections } from './board-sections.js';
import { type Page, renderPage, type Script, type Section } from './page.js';
import { Recorder } from './recorder.js';
import { consoleSection, diagnosticsSection, timelineSection, warningsSection } from './run-sections.js';

/** Only a run that was put to a test has passed: the console met the expectations, or the firmware gave status 0. */
function heading(
  { ok, reason }: RunResult,
  diagnostics: readonly Diagnostic[],
  inputs: readonly InputWarning[],
): Pick<Page, 'verdict' | 'tone'> {
  const count = diagnostics.reduce(
    (sum, each) => sum + each.count,
    inputs.filter((each) => each.class !== 'note').length,
  );
  const tested = reason === 'expected' || reason === 'exited';
  const word = !ok ? 'Failed' : tested ? 'Passed' : 'Ended';
  if (count === 0) return { verdict: word, tone: ok && !tested ? 'other' : undefined };
  return { verdict: `${word}, ${plural(count, 'warning')}`, tone: ok ? 'warn' : undefined };
}

/** What the page's timeline needs from the host. */
export interface TimelineHost {
  script(): Script;
  gzipToBase64(text: string): string;
}

export type RunPage = (
  title: string,
  result: RunResult,
  leading?: readonly Section[],
  warnings?: readonly InputWarning[],
) => string;

/** Starts recording the machine, and returns what makes the page once the run is over. */
export function recordRunPage(host: TimelineHost, machine: Machine): RunPage {
  const recorder = new Recorder(machine);
  return (title, result, leading = [], warnings = []) => {
    const { timeline, lines, events, shown } = recorder.finish();
    return renderPage({
      title,
      ok: result.ok,
      ...heading(result, machine.system.diagnostics.warnings, warnings),
      summary: result.message,
      script: host.script(),
      sections: [
        ...leading,
        warnings.length > 0 ? warningsSection(warnings) : undefined,
        diagnosticsSection(machine.diagnostics),
        timelineSection(host.gzipToBase64(JSON.stringify(timeline)), events, shown),
        consoleSection(lines, recorder.droppedLines),
        ...boardSections(machine),
      ],
    });
  };
}
