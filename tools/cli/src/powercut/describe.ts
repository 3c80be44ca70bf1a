import { formatSize, formatTime, hex } from '@zynqsim/core-bus';
import { STAGES } from './cuts.js';
import type { BrickWindow, Cut, CutRun, PowerCutResult, UpdateOperation, Verdict } from './result.js';

/** Makes the command that replays a cut. */
export type Replay = (cut: Cut) => string;

const MOST_WINDOWS = 20;

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function describeOperation({ kind, area, address, length, calls }: UpdateOperation): string {
  const what = area === 'array' ? `${formatSize(length)} at ${hex(address)}` : `the chip's ${area}`;
  return `${kind} of ${what}${calls.length > 0 ? `, in ${calls.join(' < ')}` : ''}`;
}

export function describeCut({ operation, progress }: Cut, operations: readonly UpdateOperation[]): string {
  if (operation === operations.length) return 'after the last operation';
  const when = progress === 0 ? 'before' : `${Math.min(99, Math.ceil((100 * progress) / STAGES))}% into`;
  return `${when} operation ${operation} (${describeOperation(operations[operation])})`;
}

export function describeOutcome({ outcome, image, code, message }: Verdict): string {
  if (outcome === 'booted') return `booted the image at ${hex(image ?? 0)}: ${JSON.stringify(message)}`;
  if (outcome === 'locked-down') return `locked down with code ${hex(code ?? 0, 4)}`;
  return image === undefined ? outcome : `${outcome} in the image at ${hex(image)}`;
}

/** Runs that ended alike, counted together, with the first of them as the example. */
function tally(
  runs: readonly CutRun[],
): { readonly outcome: string; readonly example: Verdict; count: number }[] {
  const outcomes = new Map<string, { outcome: string; example: Verdict; count: number }>();
  for (const { verdict, count } of runs) {
    const outcome = describeOutcome(verdict);
    const entry = outcomes.get(outcome) ?? { outcome, example: verdict, count: 0 };
    entry.count += count;
    outcomes.set(outcome, entry);
  }
  return [...outcomes.values()];
}

export function describeWindow(
  window: BrickWindow,
  { operations, runs }: PowerCutResult,
  replay: Replay,
): string[] {
  const { first, last, count, duration } = window;
  return [
    `Bricked by ${plural(count, 'cut')}${count > 1 ? `, over ${formatTime(duration)}` : ''}`,
    `  ${count > 1 ? 'from' : 'at'} ${describeCut(first, operations)}`,
    ...(count > 1 ? [`  to ${describeCut(last, operations)}`] : []),
    ...tally(runs.slice(window.runs[0], window.runs[1] + 1)).map(
      ({ outcome, example, count: times }) =>
        `  ${times} ${outcome}. ${times > 1 ? 'The first: ' : ''}${example.message}`,
    ),
    `  Replay: ${replay(first)}`,
  ];
}

export function describeCoverage({ operations, cuts, boots, tears, seed, shard }: PowerCutResult): string[] {
  const part = shard.count > 1 ? ` in shard ${shard.index}/${shard.count}` : '';
  return [
    `Exhaustive: a cut before, inside and after every operation${part}: ${plural(cuts, 'cut')}, ${plural(boots, 'boot')}.`,
    `Sampled: which bits an interrupted operation has changed: ${plural(tears, 'torn state')} of each${
      operations.some(({ kind }) => kind === 'erase') ? ', and the earliest and latest of each erase' : ''
    } (seed ${seed}).`,
  ];
}

export function describeSweep(result: PowerCutResult, replay: Replay): string {
  const { operations, before, after, runs, windows, message } = result;
  if (!before || !after) return message;
  const kinds = (['erase', 'program', 'write'] as const)
    .map((kind) => [operations.filter((operation) => operation.kind === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count > 0 ? plural(count, kind) : []));
  const width = String(result.cuts).length;
  const paragraphs = [
    [
      `The update makes ${kinds.join(' and ')} in ${formatTime(operations[operations.length - 1].end - operations[0].start)}.`,
      `Before it, the unit ${describeOutcome(before)}`,
      `After it, the unit ${describeOutcome(after)}`,
    ],
    result.cuts > 0
      ? [
          ...describeCoverage(result),
          ...tally(runs).map(({ outcome, count }) => `  ${String(count).padStart(width)} ${outcome}`),
        ]
      : [],
    ...windows.slice(0, MOST_WINDOWS).map((window) => describeWindow(window, result, replay)),
    windows.length > MOST_WINDOWS
      ? [`${plural(windows.length - MOST_WINDOWS, 'more window')} are in --json and --junit.`]
      : [],
    [message],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
