import { MILLISECOND, NEVER, type Time } from '@zynqsim/core-bus';
import type { AnyContext } from '../stream/pacer.js';

/** A wait this long is taken for a stall even if other things are still going on. */
const PATIENCE: Time = MILLISECOND;

export function waitedLong({ scheduler }: AnyContext, since: Time): boolean {
  return scheduler.now - since >= PATIENCE;
}

/** Whether a wait that began at `since` looks like lasting for ever. */
export function stalled(context: AnyContext, since: Time): boolean {
  return waitedLong(context, since) || (since !== NEVER && context.scheduler.nextDue === NEVER);
}
