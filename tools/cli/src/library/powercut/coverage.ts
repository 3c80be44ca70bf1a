import { formatTime } from '@zynqsim/core-bus';
import { plural } from '../text/plural.js';
import { alike } from './cuts.js';
import type { UncutRun } from './plan.js';
import type { Coverage, PowerCutResult } from './result.js';
import type { Round } from './rounds.js';
import { MOST_SEARCHED } from './tears.js';

type Sweep = Pick<PowerCutResult, 'operations' | 'shard' | 'depth' | 'boots' | 'cuts'>;
type Sentence = string | false | undefined;

export const NOTHING_COVERED: Coverage = { covered: [], notCovered: ['Everything: no cut was tried.'] };

function sentences(all: readonly Sentence[]): string[] {
  return all.filter((sentence) => typeof sentence === 'string');
}

function total(rounds: readonly Round[], key: keyof Round['counts']): number {
  return rounds.reduce((sum, { counts }) => sum + counts[key], 0);
}

function recoveriesCut(rounds: readonly Round[]): Sentence[] {
  return rounds.map(({ counts, kinds, followed }, index) => {
    if (counts.recovering === 0)
      return (
        index === 0 && 'No boot after a cut wrote to the flash and then ran, so there was no recovery to cut.'
      );
    return (
      followed &&
      `Depth ${index + 2}: ${plural(rounds[index + 1].cuts, 'cut')} in ${followed.recoveries} of the ${plural(counts.recovering, 'recovery', 'recoveries')} from a cut at depth ${index + 1}, of ${followed.kinds} of their ${plural(kinds, 'sequence')} of operations.`
    );
  });
}

function recoveriesLeft(rounds: readonly Round[], depth: number): Sentence[] {
  return rounds.map(({ counts: { recovering }, kinds, followed }, index) => {
    const left = recovering - (followed?.recoveries ?? 0);
    if (left === 0) return undefined;
    const what = `Cuts in ${plural(left, 'recovery', 'recoveries')} from a cut at depth ${index + 1}`;
    if (!followed)
      return `${what}${index + 1 === depth ? ' (--depth)' : ', since the unit is bricked already'}.`;
    const unseen = kinds - followed.kinds;
    return unseen > 0
      ? `${what}, among them ${plural(unseen, 'sequence')} of operations that no other has (--recoveries).`
      : `${what}, which make the same operations as one that was cut, on other contents (--recoveries).`;
  });
}

/** Says what a sweep has tried and what it has not. */
export function coverageOf(
  { operations, shard, depth, cuts, boots }: Sweep,
  { plan, before, after, reset, parked, ranOn, flashMode }: UncutRun,
  rounds: readonly Round[],
): Coverage {
  const { tears, seed, limits } = plan;
  const later = operations.filter(({ boot }) => boot).length;
  const whose =
    later > 0
      ? `the updater's ${operations.length - later} and the ${later} of the boots that follow it`
      : `the updater's ${operations.length}`;
  const [searched, thinned, unsettled] = [
    total(rounds, 'searched'),
    total(rounds, 'thinned'),
    total(rounds, 'unsettled'),
  ];
  const { running, waiting, longest } = limits.watch;
  const whileWaiting = waiting > running ? `, or ${formatTime(waiting)} if it only waits` : '';
  const unchanged = after.verdict.outcome === 'booted' && alike(before.verdict, after.verdict);
  return {
    covered: sentences([
      `A cut before, inside and after every operation${shard.count > 1 ? ` in shard ${shard.index}/${shard.count}` : ''}, of ${whose}: ${plural(cuts, 'cut')}, ${plural(boots, 'boot')}.`,
      `Chosen tears of each${thinned > 0 ? ` but ${thinned}` : ''}: its first bit, its last bit and its header, changed alone and left alone.`,
      searched > 0 &&
        `Up to ${MOST_SEARCHED} more in each of ${plural(searched, 'operation')} that a boot reads, by halving the parts that change its course.`,
      `Seeded tears: ${tears} of each operation, and an early and a late one of each erase (seed ${seed}).`,
      reset && "The boot after the updater's own reset, with the flash chip as the updater left it.",
      ...recoveriesCut(rounds),
    ]),
    notCovered: sentences([
      shard.count > 1 && `The other ${plural(shard.count - 1, 'shard')}.`,
      parked && 'Whether the updater succeeded: it came to a stand, which is taken as its end (--until).',
      unchanged &&
        'Whether the unit ever runs the new firmware: it boots the same image with the same line as before the update.',
      thinned > 0 &&
        `Chosen tears of ${plural(thinned, 'program')} in the middle of long writes, since the unit is bricked already.`,
      ...recoveriesLeft(rounds, depth),
      (after.unsettled !== undefined || unsettled > 0) &&
        `What follows ${plural(limits.boots, 'boot')}, or ${formatTime(longest)} of writing in one: the firmware was still changing the flash after ${unsettled > 0 ? plural(unsettled, 'cut') : 'the update'}.`,
      (ranOn || after.ranOn || total(rounds, 'ranOn') > 0) &&
        `What running firmware writes once it has shown its text and left the flash alone for ${formatTime(running)}${whileWaiting} (--settle-time).`,
      !reset &&
        flashMode !== undefined &&
        `A reset after the updater has ended, which would find the flash ${flashMode}.`,
      'Other torn states, bits that read differently each time, and damage outside the range of an operation.',
      'A reset in place of a cut, and cuts in what other chips store.',
    ]),
  };
}
