import { runInThisContext } from 'node:vm';
import { holdsSignals } from './signals.js';

const WORK = Symbol.for('zynqsim.work');

/** Runs work that keeps the event loop waiting for long. A held Ctrl-C abandons it, and is answered at once. */
export function breakOnControlC<T>(work: () => T): T {
  if (!holdsSignals()) return work();
  // Only a script can be broken off, and it reaches nothing but globals.
  Reflect.set(globalThis, WORK, work);
  try {
    return runInThisContext(`globalThis[Symbol.for('${WORK.description}')]()`, {
      breakOnSigint: true,
      displayErrors: false,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') process.emit('SIGINT');
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, WORK);
  }
}
