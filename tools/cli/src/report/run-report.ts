import type { Machine, RunResult } from '@zynqsim/board';
import { boardSections } from './board-sections.js';
import { renderPage, type Section } from './page.js';
import { Recorder } from './recorder.js';
import { consoleSection, diagnosticsSection, timelineScript, timelineSection } from './run-sections.js';

/** Starts recording the machine, and returns what makes the page once the run is over. */
export function recordRun(
  machine: Machine,
): (title: string, result: RunResult, leading?: readonly Section[]) => string {
  const recorder = new Recorder(machine);
  return (title, { ok, message }, leading = []) => {
    const { timeline, lines, events, shown } = recorder.finish();
    return renderPage({
      title,
      ok,
      verdict: ok ? 'Passed' : 'Failed',
      summary: message,
      script: timelineScript(),
      sections: [
        ...leading,
        diagnosticsSection(machine.diagnostics),
        timelineSection(timeline, events, shown),
        consoleSection(lines, recorder.droppedLines),
        ...boardSections(machine),
      ],
    });
  };
}
