import { formatCut } from './cuts.js';
import { describeCoverage, describeOutcome, describeWindow, type Replay } from './describe.js';
import type { Cut, PowerCutResult } from './result.js';

interface TestCase {
  readonly name: string;
  readonly failure?: readonly string[];
}

/** Also replaces what XML 1.0 cannot hold at all, which a console may well print. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '?');
}

function span({ first, last }: { readonly first: Cut; readonly last: Cut }): string {
  return `cuts ${formatCut(first)} to ${formatCut(last)}`;
}

function testCases(result: PowerCutResult, replay: Replay): TestCase[] {
  const { runs, windows, recoveries, flaw, ok, message } = result;
  if (runs.length === 0) return [{ name: 'sweep', failure: ok ? undefined : [message] }];
  const opening = new Map(windows.map((window) => [window.runs[0], window]));
  const cuts = runs.flatMap((run, index): TestCase[] => {
    const window = opening.get(index);
    if (window) return [{ name: span(window), failure: describeWindow(window, result, replay) }];
    const passes = run.verdict.outcome === 'booted' && !run.first.next;
    return passes ? [{ name: `${span(run)} ${describeOutcome(run.verdict)}` }] : [];
  });
  const failed = new Set(windows.map(({ first }) => formatCut(first).replace(/,?[^,]*$/, '')));
  const survived = recoveries
    .filter(({ after }) => !failed.has(formatCut(after)))
    .map(({ after, cuts: count }) => ({
      name: `${count} cuts in the recovery from cut ${formatCut(after)}`,
    }));
  return [
    ...(flaw === undefined ? [] : [{ name: 'the update with no cut', failure: [flaw] }]),
    ...cuts,
    ...survived,
  ];
}

/** One passing case for each run of cuts that boot and each recovery that survives, and one failing case for each window. */
export function formatJunit(result: PowerCutResult, title: string, replay: Replay): string {
  const cases = testCases(result, replay);
  const counts = `tests="${cases.length}" failures="${cases.filter(({ failure }) => failure).length}"`;
  const suite = escaped(`powercut ${title}`);
  const body = cases.map(({ name, failure }) => {
    const start = `    <testcase classname="${suite}" name="${escaped(name)}"`;
    return failure
      ? `${start}>\n      <failure message="${escaped(failure[0])}">${escaped(failure.join('\n'))}</failure>\n    </testcase>`
      : `${start}/>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name="${suite}" ${counts}>`,
    ...body,
    `    <system-out>${escaped(describeCoverage(result).join('\n'))}</system-out>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
