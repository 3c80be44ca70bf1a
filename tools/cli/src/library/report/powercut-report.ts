import { formatTime, hex, type Time } from '@zynqsim/core-bus';
import { PROGRESS_STEPS } from '../powercut/cuts.js';
import { describeCut, describeOutcome, describeWindow, type Replay } from '../powercut/describe.js';
import type { Cut, PowerCutResult, UpdateOperation } from '../powercut/result.js';
import { html, legend } from './html.js';
import { renderPage, type Section } from './page.js';
import { diagnosticsSection } from './run-sections.js';
import { drawStrips, type Stretch, type Strip } from './strips.js';

const MOST_WINDOWS = 200;
const BOOTED_TONES: readonly string[] = ['good', 'console', 'dma', 'boot'];

/** Where a cut lies along the map. */
type Position = (cut: Cut) => number;

function operationsStrip(operations: readonly UpdateOperation[], position: Position): Strip {
  const stretches: Stretch[] = [];
  for (let first = 0, next = 1; first < operations.length; first = next++) {
    const { kind, address } = operations[first];
    while (operations[next]?.kind === kind) next++;
    const [from, to] = [first, next].map((operation) => position({ operation, progress: 0 }));
    stretches.push({
      from,
      to,
      tone: kind === 'erase' ? 'flash' : 'spi',
      about: `${next - first} x ${kind}, from ${hex(address)}`,
    });
  }
  return { name: 'Operations', stretches };
}

/** Each image that boots has a tone of its own, and every kind of failure has the same. */
function tonesOf({ runs }: PowerCutResult): Map<string, string> {
  const booted = new Set(
    runs.filter(({ verdict }) => verdict.outcome === 'booted').map(({ verdict }) => describeOutcome(verdict)),
  );
  return new Map([...booted].map((outcome, index) => [outcome, BOOTED_TONES[index % BOOTED_TONES.length]]));
}

function verdictStrip(result: PowerCutResult, tones: ReadonlyMap<string, string>, position: Position): Strip {
  const { shard } = result;
  const runs = result.runs.filter(({ first }) => !first.next);
  const stretches = runs.map(({ first, last, count, verdict }, index): Stretch => {
    const outcome = describeOutcome(verdict);
    const end = shard.count === 1 ? (runs[index + 1]?.first ?? last) : last;
    return {
      from: position(first),
      to: position(end),
      tone: tones.get(outcome) ?? 'bad',
      about: `${count} x ${outcome}\nfrom ${describeCut(first, result)}`,
    };
  });
  return {
    name: 'After a cut',
    stretches: stretches.sort((a, b) => Number(a.tone === 'bad') - Number(b.tone === 'bad')),
  };
}

function mapSection(result: PowerCutResult): Section | undefined {
  const { operations, cuts } = result;
  if (cuts === 0) return undefined;
  const end = operations[operations.length - 1].end;
  const byCount: Position = ({ operation, progress }) => operation + progress / PROGRESS_STEPS;
  const byTime: Position = ({ operation, progress }): Time => {
    const { start = end, end: finish = end } = operations[operation] ?? {};
    return start + ((finish - start) * progress) / PROGRESS_STEPS;
  };
  const tones = tonesOf(result);
  const strips = (position: Position): Strip[] => [
    operationsStrip(operations, position),
    verdictStrip(result, tones, position),
  ];
  const outcomes = Object.fromEntries(
    [...tones].slice(0, BOOTED_TONES.length).map(([outcome, tone]) => [tone, outcome]),
  );
  return {
    title: 'Power-cut map',
    body: [
      drawStrips('By time', { from: operations[0].start, to: end, format: formatTime }, strips(byTime)),
      drawStrips(
        'By operation',
        { from: 0, to: operations.length, format: (index) => `operation ${Math.round(index)}` },
        strips(byCount),
      ),
      legend({ flash: 'erase', spi: 'program', bad: 'bricked', ...outcomes }),
    ],
  };
}

function listSection(title: string, sentences: readonly string[]): Section | undefined {
  if (sentences.length === 0) return undefined;
  return { title, body: html`<ul>${sentences.map((sentence) => html`<li>${sentence}</li>`)}</ul>` };
}

function windowsSection(result: PowerCutResult, replay: Replay): Section | undefined {
  const { windows } = result;
  if (windows.length === 0) return undefined;
  const findings = windows.slice(0, MOST_WINDOWS).map((window) => {
    const [heading, ...lines] = describeWindow(window, result, replay);
    return html`<div class="finding bad"><b>${heading}</b><pre>${lines.map((line) => line.trim()).join('\n')}</pre></div>`;
  });
  const more =
    windows.length > MOST_WINDOWS &&
    html`<p class="faint">${windows.length - MOST_WINDOWS} more are in --json and --junit.</p>`;
  return { title: 'Bricking windows', body: [findings, more] };
}

/** The page of `powercut --report`. */
export function powerCutReport(updater: string, result: PowerCutResult, replay: Replay): string {
  const { ok, message, windows, coverage, updater: run } = result;
  return renderPage({
    title: `Power cuts during ${updater}`,
    ok,
    verdict: ok ? 'Survives' : windows.length > 0 ? 'Bricks' : 'Failed',
    summary: message,
    sections: [
      mapSection(result),
      windowsSection(result, replay),
      listSection('Covered', coverage.covered),
      listSection('Not covered', coverage.notCovered),
      diagnosticsSection(run.diagnostics, formatTime),
      run.console === ''
        ? undefined
        : { title: "Updater's console", body: html`<pre>${run.console.slice(-100_000)}</pre>` },
    ],
  });
}
