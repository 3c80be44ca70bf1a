import { NEVER, type Time } from '@zynqsim/core-bus';
import { keepsTo } from './course.js';
import type { Course, Rehearsal } from './rehearsal.js';
import { Moment } from './stage.js';

/** About 18 minutes: how far ahead one search looks. */
const FARTHEST: Time = 2 ** 40;

/** Follows counters through rising times, and notices when one wraps or reloads. */
class Trend {
  private readonly directions: number[];
  private values: number[];

  constructor(
    private readonly counters: readonly ((time: Time) => number)[],
    start: Time,
  ) {
    this.values = counters.map((valueAt) => valueAt(start));
    this.directions = counters.map(() => 0);
  }

  get moving(): boolean {
    return this.directions.some((direction) => direction !== 0);
  }

  /** Moves on to `time` if every counter has kept its direction and `accept` agrees. */
  advance(time: Time, accept: () => boolean): boolean {
    const values = this.counters.map((valueAt) => valueAt(time));
    const steps = values.map((value, index) => Math.sign(value - this.values[index]));
    if (steps.some((step, index) => step * this.directions[index] < 0) || !accept()) return false;
    for (const [index, step] of steps.entries()) this.directions[index] ||= step;
    this.values = values;
    return true;
  }
}

/**
 * The last time, up to `bound`, at which a loop that polls counters still goes round, to within one
 * turn of it; NEVER if the counters stand still. The rehearsal must be in the loop. Steps double, so
 * that neither a wrap nor a stretch in which the loop would end is passed over, and then halve.
 */
export function lastTimeInLoop(
  rehearsal: Rehearsal,
  course: Course,
  turn: Time,
  bound: Time,
  most: number,
): Time {
  const { stage, time: now } = rehearsal;
  const start = stage.capture(new Moment());
  const counters = [...rehearsal.counters.values()];
  const trend = new Trend(counters, now);
  const goesRound = (time: Time): boolean => {
    rehearsal.time = time;
    const later = rehearsal.findLoop(most);
    return later !== undefined && keepsTo(later, later.steps.length, course);
  };
  const reaches = (time: Time): boolean =>
    trend.advance(time, () => {
      stage.restore(start);
      return goesRound(time);
    });

  const end = Math.min(bound, now + FARTHEST);
  let good = now;
  let bad = NEVER;
  for (let step = 2 * turn; good < end && bad === NEVER; step *= 2) {
    const time = Math.min(now + step, end);
    if (reaches(time)) good = time;
    else bad = time;
  }
  if (bad === NEVER && !trend.moving) return bound;
  while (bad !== NEVER && bad - good > turn) {
    const time = good + Math.floor((bad - good) / 2);
    if (reaches(time)) good = time;
    else bad = time;
  }

  // A loop that counts the changes it sees must not be denied them.
  stage.restore(start);
  const direct = goesRound(good) && stage.capture(new Moment());
  stage.restore(start);
  const stepwise = goesRound(now + Math.floor((good - now) / 2)) && goesRound(good);
  return direct && stepwise && stage.isAs(direct) ? good : now;
}
