import { MILLISECOND, type Time } from '@zynqsim/core-bus';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import type { ChangeLog } from './change-log.js';
import type { WatchLimits } from './setup.js';

const FIRST_LOOK: Time = 10 * MILLISECOND;

export interface Watched {
  /** `halted`: nothing more can happen. `quiet`: it runs on, but has left the flash alone. `writing`: it has not. */
  readonly ending: 'halted' | 'quiet' | 'writing' | 'reset';
  /** The longest pause that a flash operation or the reset ended. */
  readonly pause: Time;
}

export function isWatchdog(resetCause: string): boolean {
  return resetCause.includes('watchdog');
}

/** A poll has an address, whether or not it is stuck. */
function isWaiting({ system }: ZynqMachine): boolean {
  const standing = system.processor?.standing();
  if (standing?.kind === 'fault') return false;
  return standing?.kind !== 'running' || standing.address !== undefined;
}

/**
 * Lets firmware that has shown its text run on, since it may yet install, confirm or repair an image.
 * A reset must stop the machine, and make `wasReset` true.
 */
export function watch(
  machine: ZynqMachine,
  log: ChangeLog,
  limits: WatchLimits,
  wasReset: () => boolean,
): Watched {
  const { system } = machine;
  const began = machine.now;
  const known = log.changes.length;
  const quietSince = (): Time => Math.max(began, log.busyUntil);
  const finish = (ending: Watched['ending']): Watched => {
    let [pause, since] = [0, began];
    for (const [{ operation }] of log.changes.slice(known))
      [pause, since] = [Math.max(pause, operation.start - since), operation.end];
    return { ending, pause: ending === 'reset' ? Math.max(pause, machine.now - since) : pause };
  };
  for (let halted = false; ; ) {
    const quiet = machine.now - quietSince();
    if (wasReset()) return finish('reset');
    if (halted) return finish('halted');
    if (quiet >= limits.waiting || (quiet >= limits.running && !isWaiting(machine))) return finish('quiet');
    if (log.changes.length > known && quietSince() - began >= limits.longest) return finish('writing');
    const limit = quiet < limits.running ? limits.running : limits.waiting;
    halted = system.runUntil(quietSince() + Math.min(limit, Math.max(FIRST_LOOK, 4 * quiet))) !== undefined;
  }
}
