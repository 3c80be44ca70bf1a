import { describeLocation, formatTime, type Halt, type HaltKind, type Time } from '@zynqsim/core-bus';

/**
 * Why a run returned: a processor's HaltKind, or
 * - `expected`: the console showed the text.
 * - `timeout`: the time was up.
 * - `awaiting-input`: the firmware can do nothing until something is typed.
 * - `stopped`: the host asked.
 */
export type RunReason = HaltKind | 'expected' | 'timeout' | 'awaiting-input' | 'stopped';

export interface RunResult {
  /** With `expect`, whether the text appeared. Without, whether the firmware neither faulted nor got stuck. */
  readonly ok: boolean;
  readonly reason: RunReason;
  /** What happened, in a sentence or two. */
  readonly message: string;
  readonly time: Time;
  /** Where the firmware stands. */
  readonly halt?: Halt;
}

export type Expectation = string | RegExp;

function quote(expect: Expectation): string {
  return typeof expect === 'string' ? JSON.stringify(expect) : String(expect);
}

function isHealthy(reason: RunReason, halt: Halt | undefined): boolean {
  if (reason === 'awaiting-input' || halt === undefined) return true;
  if (halt.kind === 'exited') return halt.exitCode === 0;
  return halt.kind !== 'fault' && halt.kind !== 'stuck' && halt.kind !== 'idle';
}

export function expectationMet(expect: Expectation, time: Time): RunResult {
  return {
    ok: true,
    reason: 'expected',
    message: `The console showed ${quote(expect)} after ${formatTime(time)}.`,
    time,
  };
}

/** The result of a run that ended for any other reason than its expectation. */
export function runEnded(
  reason: RunReason,
  halt: Halt | undefined,
  time: Time,
  expect: Expectation | undefined,
): RunResult {
  const opening: Partial<Record<RunReason, string>> = {
    timeout: `The time was up at ${formatTime(time)}.`,
    stopped: `Stopped at ${formatTime(time)}.`,
    'awaiting-input':
      halt?.kind === 'stuck'
        ? 'The firmware is waiting for console input, and there is no more.'
        : 'Console input has ended.',
  };
  const missed = expect === undefined ? undefined : `The console never showed ${quote(expect)}.`;
  // A poll of the UART is no fault here, and a program that has ended is not waiting, though its handler would still run.
  const polling = reason === 'awaiting-input' && halt?.kind === 'stuck';
  const standing =
    polling && halt.location ? `It waits in ${describeLocation(halt.location)}.` : halt?.message;
  const message = [missed, opening[reason], standing].filter((sentence) => sentence).join(' ');
  return {
    ok: expect === undefined && isHealthy(reason, halt),
    reason,
    message,
    time,
    ...(halt && { halt }),
  };
}
