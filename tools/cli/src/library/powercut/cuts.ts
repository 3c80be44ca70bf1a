import { InputError, seededRandom, type Time } from '@zynqsim/core-bus';
import type { BrickWindow, Cut, CutRun, UpdateOperation, Verdict } from './result.js';

/** The flash model tells this many steps of an operation apart. */
export const PROGRESS_STEPS: number = 256;

/** The most cuts in a row. */
export const DEEPEST: number = 8;

export interface Sampling {
  readonly seed: number;
  readonly tears: number;
}

/** The cut before an operation and those inside it that follow from the seed. `kind` is undefined past the last operation. */
export function seededCuts(
  operation: number,
  kind: UpdateOperation['kind'] | undefined,
  { seed, tears }: Sampling,
): Cut[] {
  const random = seededRandom(seed, operation);
  // One from each of `tears` equal parts of the operation.
  const inside = Array.from({ length: kind ? tears : 0 }, (_, part) => {
    const [from, to] = [part, part + 1].map((edge) => 1 + Math.floor((edge * (PROGRESS_STEPS - 1)) / tears));
    return from + (random() % (to - from));
  });
  // Early and late in an erase, a few bits differ all over the sector.
  const steps = new Set(kind === 'erase' ? [0, 1, ...inside, PROGRESS_STEPS - 1] : [0, ...inside]);
  return [...steps].map((progress) => ({ operation, progress }));
}

/** The cuts of a chain, the earliest first. */
export function stepsOf({ next, ...cut }: Cut): Cut[] {
  return next ? [cut, ...stepsOf(next)] : [cut];
}

export function chainOf([first, ...later]: readonly Cut[]): Cut {
  return later.length > 0 ? { ...first, next: chainOf(later) } : first;
}

function formatStep({ operation, progress, tear }: Cut): string {
  if (tear) return `${operation}:${tear.changed}:${tear.from}-${tear.to - 1}`;
  return progress === 0 ? String(operation) : `${operation}:${progress}/${PROGRESS_STEPS}`;
}

export function formatCut(cut: Cut): string {
  return stepsOf(cut).map(formatStep).join(',');
}

function parseStep(text: string): Cut {
  const [, index, progress = '0', changed, from, last] =
    /^(\d{1,9})(?::(\d{1,3})\/256|:(only|except):(\d{1,11})-(\d{1,11}))?$/.exec(text) ?? [];
  if (index === undefined || Number(progress) >= PROGRESS_STEPS || Number(from) > Number(last))
    throw new InputError(
      `"${text}" is not a cut: write 17 for just before operation 17, 17:128/256 for half way through it, or 17:only:0-31 for its first 32 bits alone.`,
    );
  const operation = Number(index);
  if (changed !== 'only' && changed !== 'except') return { operation, progress: Number(progress) };
  return {
    operation,
    progress: PROGRESS_STEPS / 2,
    tear: { changed, from: Number(from), to: Number(last) + 1 },
  };
}

export function parseCut(text: string): Cut {
  const steps = text.split(',');
  if (steps.length > DEEPEST) throw new InputError(`at most ${DEEPEST} cuts can follow one another.`);
  return chainOf(steps.map(parseStep));
}

export function alike(a: Verdict, b: Verdict): boolean {
  return (
    a.outcome === b.outcome &&
    a.image === b.image &&
    a.code === b.code &&
    (a.outcome !== 'booted' || a.message === b.message)
  );
}

export function cutsIn(spans: readonly { readonly count: number }[]): number {
  return spans.reduce((sum, { count }) => sum + count, 0);
}

/** Adds `run` to the end of `runs`, joined to the last if they ended alike. */
export function appendRun(runs: CutRun[], run: CutRun): void {
  const previous = runs.at(-1);
  if (previous && alike(previous.verdict, run.verdict))
    runs[runs.length - 1] = { ...previous, last: run.last, count: previous.count + run.count };
  else runs.push(run);
}

function timeOf({ operation, progress }: Cut, operations: readonly UpdateOperation[]): Time {
  if (operation === operations.length) return operations[operation - 1].end;
  const { start, end } = operations[operation];
  return start + Math.round(((end - start) * progress) / PROGRESS_STEPS);
}

export function brickWindows(runs: readonly CutRun[], operations: readonly UpdateOperation[]): BrickWindow[] {
  const windows: BrickWindow[] = [];
  for (const [index, run] of runs.entries()) {
    if (run.verdict.outcome === 'booted') continue;
    const open = windows.at(-1)?.runs[1] === index - 1 ? windows.pop() : undefined;
    const { first } = open ?? run;
    windows.push({
      first,
      last: run.last,
      count: (open?.count ?? 0) + run.count,
      duration: timeOf(run.last, operations) - timeOf(first, operations),
      runs: [open?.runs[0] ?? index, index],
    });
  }
  return windows;
}
