export interface BaudDivisors {
  /** For BAUDGEN. */
  readonly divisor: number;
  /** For BAUDDIV. */
  readonly samples: number;
  /** The rate that they give. */
  readonly baud: number;
}

/** The divisors that come closest to `baud` (TRM equation 19-2). */
export function baudDivisors(clockHz: number, baud: number): BaudDivisors {
  let best: BaudDivisors = { divisor: 1, samples: 4, baud: clockHz / 5 };
  for (let samples = 4; samples <= 0xff; samples++) {
    const divisor = Math.min(0xffff, Math.max(1, Math.round(clockHz / (baud * (samples + 1)))));
    const actual = clockHz / (divisor * (samples + 1));
    if (Math.abs(actual - baud) < Math.abs(best.baud - baud)) best = { divisor, samples, baud: actual };
  }
  return best;
}
