import type { Candidate } from './cut-runner.js';

/** Unless the user gives a number: so many recoveries or two of each kind, within so many operations. */
const USUAL_COUNT = 32;
const FEWEST = 4;
const MOST_OPERATIONS = 20_000;

/** In an order of which every beginning is spread evenly: the first, the last, the middle, the quarters. */
function spread<Item>(items: readonly Item[]): Item[] {
  const last = items.length - 1;
  const order = new Set([0, last]);
  for (let parts = 2; order.size < items.length; parts *= 2)
    for (let part = 1; part < parts; part += 2) order.add(Math.round((part * last) / parts));
  return items.length === 0 ? [] : [...order].map((index) => items[index]);
}

export function countKinds(candidates: readonly Candidate[]): number {
  return new Set(candidates.map(({ kind }) => kind)).size;
}

/** Picks the recoveries to cut: one of each kind before a second of any. They keep their order. */
export function chooseRecoveries(candidates: readonly Candidate[], wanted?: number): Candidate[] {
  const kinds = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const members = kinds.get(candidate.kind) ?? [];
    members.push(candidate);
    kinds.set(candidate.kind, members);
  }
  const ranked = spread([...kinds.values()])
    .flatMap((members) => spread(members).map((candidate, rank) => ({ candidate, rank })))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, wanted ?? Math.max(USUAL_COUNT, 2 * kinds.size));
  const chosen = new Set<Candidate>();
  let operations = 0;
  for (const { candidate } of ranked) {
    operations += candidate.operations;
    if (wanted === undefined && chosen.size >= FEWEST && operations > MOST_OPERATIONS) break;
    chosen.add(candidate);
  }
  return candidates.filter((candidate) => chosen.has(candidate));
}
