import { formatSize, formatTime, hex } from '@zynqsim/core-bus';
import type { ChosenTear } from '@zynqsim/flash-models';
import { plural } from '../text/plural.js';
import { chainOf, formatCut, PROGRESS_STEPS, stepsOf } from './cuts.js';
import type { BrickWindow, Cut, CutRun, PowerCutResult, UpdateOperation, Verdict } from './result.js';

/** Makes the command that replays a cut. */
export type Replay = (cut: Cut) => string;

const MOST_WINDOWS = 20;

type Operations = Pick<PowerCutResult, 'operations' | 'recoveries'>;

function describeOperation({ kind, area, address, length, calls, boot, start }: UpdateOperation): string {
  const what = area === 'array' ? `${formatSize(length)} at ${hex(address)}` : `the chip's ${area}`;
  const when = boot ? `, ${formatTime(start - boot.start)} into boot ${boot.number}` : '';
  return `${kind} of ${what}${when}${calls.length > 0 ? `, in ${calls.join(' < ')}` : ''}`;
}

function describeTear({ changed, from, to }: ChosenTear, { area, address }: UpdateOperation): string {
  const [first, last] = [from, to - 1].map((bit) => hex(address + Math.floor(bit / 8)));
  let part = first === last ? `bits ${from % 8} to ${(to - 1) % 8} of ${first}` : `${first} to ${last}`;
  if (to - from === 1) part = `bit ${from % 8} of ${first}`;
  if (area !== 'array') part = to - from === 1 ? 'one bit' : 'some bits';
  return `with ${changed === 'only' ? 'only' : 'all but'} ${part} changed`;
}

function describeStep({ operation, progress, tear }: Cut, operations: readonly UpdateOperation[]): string {
  if (operation === operations.length) return 'after the last operation';
  const what = `operation ${operation} (${describeOperation(operations[operation])})`;
  if (tear) return `inside ${what}, ${describeTear(tear, operations[operation])}`;
  return `${progress === 0 ? 'before' : `${Math.min(99, Math.ceil((100 * progress) / PROGRESS_STEPS))}% into`} ${what}`;
}

/** One description for each cut of a chain. */
function describeSteps(cut: Cut, { operations, recoveries }: Operations): string[] {
  return stepsOf(cut).map((step, index, steps) => {
    if (index === 0) return describeStep(step, operations);
    const earlier = formatCut(chainOf(steps.slice(0, index)));
    return describeStep(step, recoveries.find(({ after }) => formatCut(after) === earlier)?.operations ?? []);
  });
}

export function describeCut(cut: Cut, result: Operations): string {
  return describeSteps(cut, result).join(', and in the recovery from that, ');
}

export function describeOutcome({ outcome, image, code, message, boot }: Verdict): string {
  if (outcome === 'booted') return `booted the image at ${hex(image ?? 0)}: ${JSON.stringify(message)}`;
  const when = boot === undefined ? '' : ` in boot ${boot}, having shown the text in the one before`;
  if (outcome === 'locked-down') return `locked down with code ${hex(code ?? 0, 4)}${when}`;
  return `${outcome}${image === undefined ? '' : ` in the image at ${hex(image)}`}${when}`;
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

export function describeWindow(window: BrickWindow, result: PowerCutResult, replay: Replay): string[] {
  const { first, last, count, duration } = window;
  const { runs } = result;
  const earlier = describeSteps(first, result);
  const start = earlier.pop();
  return [
    `Bricked by ${plural(count, 'cut')}${count > 1 ? `, over ${formatTime(duration)}` : ''}`,
    ...earlier.map((step) => `  in the recovery from a cut ${step}`),
    `  ${count > 1 ? 'from' : 'at'} ${start}`,
    ...(count > 1 ? [`  to ${describeSteps(last, result).pop()}`] : []),
    ...tally(runs.slice(window.runs[0], window.runs[1] + 1)).map(
      ({ outcome, example, count: times }) =>
        `  ${times} ${outcome}. ${times > 1 ? 'The first: ' : ''}${example.message}`,
    ),
    `  Replay: ${replay(first)}`,
  ];
}

export function describeCoverage({ coverage: { covered, notCovered } }: PowerCutResult): string[] {
  const list = (heading: string, sentences: readonly string[]): string[] =>
    sentences.length > 0 ? [heading, ...sentences.map((sentence) => `  ${sentence}`)] : [];
  return [...list('Covered:', covered), ...list('Not covered:', notCovered)];
}

function describeWork(subject: string, operations: readonly UpdateOperation[]): string {
  const kinds = (['erase', 'program', 'write'] as const)
    .map((kind) => [operations.filter((operation) => operation.kind === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count > 0 ? plural(count, kind) : []));
  if (kinds.length === 0) return `${subject} no change.`;
  return `${subject} ${kinds.join(' and ')} in ${formatTime(operations[operations.length - 1].end - operations[0].start)}.`;
}

export function describeSweep(result: PowerCutResult, replay: Replay): string {
  const { operations, before, after, runs, windows, message } = result;
  if (!before || !after) return message;
  const later = operations.filter(({ boot }) => boot);
  const width = String(result.cuts).length;
  const paragraphs = [
    [
      describeWork('The updater makes', operations.slice(0, operations.length - later.length)),
      ...(later.length > 0 ? [describeWork('The boots that follow it make', later)] : []),
      `Before it, the unit ${describeOutcome(before)}`,
      `After it, the unit ${describeOutcome(after)}`,
    ],
    result.cuts > 0 ? describeCoverage(result) : [],
    tally(runs).map(({ outcome, count }) => `  ${String(count).padStart(width)} ${outcome}`),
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
