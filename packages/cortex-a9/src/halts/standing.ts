import { describeLocation, type Halt, type HaltKind, type Time } from '@zynqsim/core-bus';
import { Activity } from '../core/activity.js';
import type { Core } from '../core/core.js';
import { loopsOnStatus } from '../core/cp14-input.js';
import type { Fault, FaultKind } from '../core/exceptions.js';
import { Psr, Slot } from '../core/layout.js';
import { polledBlocks } from '../core/sleep.js';
import { type Loop, waitsForEvent } from '../wait/loop.js';
import { locate, locateAt } from './location.js';
import { awaitsWork, isMainLoop, servesPins } from './main-loop.js';
import { describePoll, findWait, type Wait } from './polls.js';

const FAULT_NAMES: Readonly<Record<FaultKind, string>> = {
  'data-abort': 'took a data abort',
  'prefetch-abort': 'took a prefetch abort',
  'bus-hang': 'locked up',
  'undefined-instruction': 'met an undefined instruction',
  'vfp-disabled': 'met an undefined instruction',
  'empty-memory-executed': 'crashed',
  'built-for-other-core': 'never started',
  'semihosting-off': 'made a semihosting call',
};

/** Which core's story is the run's. */
const INTEREST: readonly HaltKind[] = ['exited', 'fault', 'running', 'stuck', 'parked', 'idle'];
const MOST_POLLS_NAMED = 2;

const subject = (core: Core): string => (core.id === 0 ? 'The firmware' : `Core ${core.id}`);

function halt(core: Core, kind: HaltKind, predicate: string, more: Partial<Halt> = {}): Halt {
  return { kind, core: core.id, message: `${subject(core)} ${predicate}`, location: locate(core), ...more };
}

function faulted(core: Core, { kind, pc, lr, address, cause }: Fault): Halt {
  const location = locateAt(core, pc, lr);
  const where =
    location.function || !location.caller
      ? `in ${describeLocation(location)}`
      : `after a call from ${location.caller}`;
  const reason = cause[0].toLowerCase() + cause.slice(1);
  const accessed = kind === 'data-abort' || kind === 'prefetch-abort' || kind === 'bus-hang' ? address : pc;
  return halt(core, 'fault', `${FAULT_NAMES[kind]} ${where}: ${reason}`, { location, address: accessed });
}

/** For a run that was cut short. */
function looksHopeless(core: Core, loop: Loop, activeAt: Time): boolean {
  const polled = polledBlocks(loop);
  const mayAnswer = core.host.scheduler.armed.some(({ name }) => polled.includes(name.split('.')[0]));
  return (
    waitsForEvent(core, loop) &&
    !mayAnswer &&
    core.longWait.hasOutlastedEvents(loop, activeAt) &&
    !isMainLoop(core, loop)
  );
}

function polling(core: Core, { loop, polls, readsVariable }: Wait, kind: HaltKind): Halt {
  const [{ read }] = polls;
  const location = locateAt(core, read.pc, read.lr);
  const what = polls.slice(0, MOST_POLLS_NAMED).map((poll) => describePoll(core, poll));
  const masked = !read.device && core.words[Slot.Control] & Psr.IrqMask ? ', with interrupts masked' : '';
  const story = `in ${describeLocation(location)}, waiting on ${what.join(', or on ')}${masked}.`;
  return halt(core, kind, `is ${kind === 'stuck' ? 'stuck ' : ''}${story}`, {
    location,
    address: read.address,
    wait: { polled: polledBlocks(loop), needsDevice: !readsVariable && !isMainLoop(core, loop) },
  });
}

function standingOf(core: Core, final: boolean, activeAt: Time): Halt {
  const { activity, exitCode } = core;
  const { unresolved } = core.exceptions;
  const where = describeLocation(locate(core));
  if (activity === Activity.Off)
    return { kind: 'idle', core: core.id, message: 'No core has been given anything to run.' };
  if (activity === Activity.Exited)
    return halt(core, 'exited', `exited with status ${exitCode} in ${where}.`, { exitCode });
  if (activity === Activity.WaitingForInput)
    return halt(core, 'stuck', `waits for console input in ${where}.`);
  if (activity === Activity.Unclocked)
    return halt(core, 'stuck', `stands in ${where} with its clock stopped.`);
  const executes = activity === Activity.Running || activity === Activity.Spinning;
  const wait = executes ? findWait(core) : undefined;
  const isAtWork = executes && wait === undefined;
  if (unresolved && (!isAtWork || core.exceptions.state.repeats > 0)) return faulted(core, unresolved);
  if (isAtWork) return halt(core, 'running', `is running in ${where}.`);
  if (wait && awaitsWork(core, wait)) return halt(core, 'parked', `waits for work in ${where}.`);
  if (wait && final && servesPins(core, wait)) {
    if (wait.polls[0]?.read.device) return polling(core, wait, 'parked');
  } else if (wait?.polls.length)
    return polling(core, wait, final || looksHopeless(core, wait.loop, activeAt) ? 'stuck' : 'running');
  if (loopsOnStatus(core))
    return halt(core, final ? 'stuck' : 'running', `polls the debug channel in ${where}.`, {
      wait: { polled: [], needsDevice: false },
    });
  if (activity === Activity.WaitingForInterrupt)
    return halt(core, 'parked', `waits for an interrupt in ${where}.`);
  if (activity === Activity.WaitingForEvent) return halt(core, 'parked', `waits for an event in ${where}.`);
  return halt(core, 'parked', `is parked in an endless loop in ${where}.`);
}

/**
 * Where the firmware stands, told of the core that has most to tell. It disturbs nothing. `final` says
 * that nothing more will happen, and `activeAt` when the firmware was last seen to do something.
 */
export function standing(cores: readonly Core[], final: boolean, activeAt: Time = 0): Halt {
  // A second core that waits for an event is where the boot ROM leaves it.
  const halts = cores
    .filter(
      (core, index) =>
        index === 0 || core.activity !== Activity.WaitingForEvent || core.exceptions.unresolved,
    )
    .map((core) => standingOf(core, final, activeAt));
  const told = halts.reduce((best, next) =>
    INTEREST.indexOf(next.kind) < INTEREST.indexOf(best.kind) ? next : best,
  );
  if (told.kind !== 'parked') return told;
  // Either core may be the one that was meant to go on.
  const parked = halts.filter(({ kind }) => kind === 'parked');
  return { ...told, message: parked.map(({ message }) => message).join(' ') };
}
