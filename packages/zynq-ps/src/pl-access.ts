import { BusError, type BusTarget } from '@zynqsim/core-bus';

/** What the CPU meets in a PL that cannot answer. The GP ports have no time-out, so the access never ends. */
export function unansweredTarget(reason: string, cure: string): BusTarget {
  const hang = (): never => {
    throw BusError.unanswered(reason, cure);
  };
  return { read: hang, write: hang, peek: hang };
}
