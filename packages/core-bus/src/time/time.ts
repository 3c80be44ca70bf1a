import { InputError } from '../input-error.js';

/** Whole nanoseconds of virtual time. A double holds 104 days of them exactly. */
export type Time = number;

export const NEVER: Time = Number.POSITIVE_INFINITY;
export const MICROSECOND: Time = 1e3;
export const MILLISECOND: Time = 1e6;
export const SECOND: Time = 1e9;

const UNITS: Readonly<Record<string, Time>> = {
  ns: 1,
  us: MICROSECOND,
  µs: MICROSECOND,
  ms: MILLISECOND,
  s: SECOND,
  m: 60 * SECOND,
  min: 60 * SECOND,
  h: 3600 * SECOND,
  d: 86_400 * SECOND,
};

/** Reads `10s`, `1.5 ms` and the like. A number is taken as nanoseconds. */
export function parseDuration(duration: string | Time): Time {
  if (typeof duration === 'number') {
    if (duration >= 0) return Math.round(duration);
    throw new InputError(`${duration} is not a duration.`);
  }
  const match = /^(\d+(?:\.\d+)?|\.\d+) ?(ns|us|\u00b5s|ms|s|min|m|h|d)$/.exec(duration.trim().toLowerCase());
  if (!match) {
    throw new InputError(
      `"${duration}" is not a duration; write a number and a unit, such as 10s, 250ms or 40us.`,
    );
  }
  const time = Math.round(Number(match[1]) * UNITS[match[2]]);
  if (!Number.isSafeInteger(time)) throw new InputError(`${duration} is over the limit of 104 days.`);
  return time;
}
