import { NEVER } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import type { Accesses, ExecutedBlock } from './accesses.js';
import { standsStill } from './counters.js';

/** A path from a core's present place back to it. */
export interface Loop {
  readonly path: readonly ExecutedBlock[];
  readonly accesses: Accesses;
  /** The pool addresses of the words that it writes. */
  readonly written: readonly number[];
  /** With time standing still, it comes to a turn that leaves everything as it found it. */
  readonly repeats: boolean;
  /** The index in `path` at which that turn starts, and the cycles before it. */
  readonly turnStart: number;
  readonly leadCycles: number;
  /** What one turn takes. */
  readonly cycles: number;
  /** The exclusive monitor was open between two of its blocks. */
  readonly holdsExclusive: boolean;
  /** It lets interrupts in somewhere. */
  readonly unmasks: boolean;
  /** Its devices were answered from a Recording. */
  readonly isReplayed: boolean;
}

/** The most instructions that are rehearsed. */
export const LONGEST_REHEARSAL: number = 2000;
/** Loops have come round to the same state long before they pass their start this often. */
const MOST_VISITS = 16;

/** Within a rehearsal: collects the blocks that the core executes. */
class PathBuilder {
  readonly path: ExecutedBlock[] = [];
  instructions: number = 0;
  private holdsExclusive: boolean = false;
  private unmasks: boolean = false;

  constructor(private readonly core: Core) {}

  get isInTightLoop(): boolean {
    const { path, core } = this;
    const latest = path.slice(-MOST_VISITS);
    const polls = core.rehearsal.accesses.reads.at(-1)?.device !== undefined;
    return polls && path.length > MOST_VISITS && latest.every(({ block }) => block === latest[0].block);
  }

  advance(): boolean {
    const { rehearsal, words } = this.core;
    const executed = rehearsal.executeBlock();
    if (executed === undefined) return false;
    this.path.push(executed);
    this.instructions += executed.block.length;
    this.holdsExclusive ||= words[Slot.ExclusiveOpen] !== 0;
    this.unmasks ||= !this.core.masked;
    return true;
  }

  loop(repeats: boolean, cycles: number, turnStart: number = 0, leadCycles: number = 0): Loop {
    const { path, holdsExclusive, unmasks } = this;
    const { accesses, held, isReplaying: isReplayed } = this.core.rehearsal;
    return {
      path,
      accesses,
      written: held.written,
      repeats,
      turnStart,
      leadCycles,
      cycles,
      holdsExclusive,
      unmasks,
      isReplayed,
    };
  }
}

/**
 * Within a rehearsal: goes on for at most about `most` instructions. If the state never repeats but the core
 * does come back to where it is, the loop is the way to the first such return.
 */
export function findLoop(core: Core, most: number): Loop | undefined {
  const { words, rehearsal } = core;
  const { held } = rehearsal;
  const [start, mark] = held.spares;
  const [pc, sp, lr] = [words[Slot.Pc], words[Slot.Sp], words[Slot.Lr]];
  const builder = new PathBuilder(core);
  rehearsal.clearAccesses();
  held.capture(start);
  let marked = { blocks: 0, cycles: 0 };
  let first: typeof marked | undefined;
  for (let visits = 0; builder.instructions < most && visits < MOST_VISITS; ) {
    if (!builder.advance()) return undefined;
    // It is probably waiting for the answer to a write that was left out.
    if (rehearsal.accesses.omittedWrite && builder.isInTightLoop) return undefined;
    if (words[Slot.Pc] !== pc) continue;
    const here = { blocks: builder.path.length, cycles: rehearsal.cycles };
    if (held.equals(start)) return builder.loop(true, here.cycles);
    if (visits > 0 && held.equals(mark))
      return builder.loop(true, here.cycles - marked.cycles, marked.blocks, marked.cycles);
    if (words[Slot.Sp] === sp && words[Slot.Lr] === lr) first ??= here;
    // Brent's method: the mark moves up after 1, 2, 4 and 8 visits.
    if ((++visits & (visits - 1)) === 0) {
      held.capture(mark);
      marked = here;
    }
  }
  return first && { ...builder.loop(false, first.cycles), path: builder.path.slice(0, first.blocks) };
}

/** Within a rehearsal: the loop that takes the core back to its real place in exactly `cycles`, if there is one. */
export function followTurn(core: Core, cycles: number): Loop | undefined {
  const { words, rehearsal } = core;
  const builder = new PathBuilder(core);
  rehearsal.clearAccesses();
  while (rehearsal.cycles < cycles) if (!builder.advance()) return undefined;
  const { real } = rehearsal.held;
  const isBack = words[Slot.Pc] === real.slots[Slot.Pc] && words[Slot.Context] === real.slots[Slot.Context];
  if (!isBack || rehearsal.cycles !== cycles || !rehearsal.hasReplayedAll) return undefined;
  return builder.loop(rehearsal.held.equals(real), cycles);
}

/** A core that is about to take an interrupt is in no loop. */
export function rehearseLoop(core: Core, most: number = LONGEST_REHEARSAL): Loop | undefined {
  return core.interruptPending ? undefined : core.rehearsal.run(() => findLoop(core, most));
}

/** Whether only an alarm, the other core or the host can end the loop. */
export function waitsForEvent({ host }: Core, { repeats, accesses }: Loop): boolean {
  if (!repeats || accesses.steadyUntil !== NEVER) return false;
  for (const counter of accesses.counters.values())
    if (!standsStill(counter, host.scheduler.now)) return false;
  return true;
}

export function touchesNothing({ accesses }: Loop): boolean {
  const { reads, stores, counters, deviceAccesses } = accesses;
  return reads.length + stores.length + counters.size + deviceAccesses === 0;
}

/** The same wherever in the loop the core stands, and another once the loop, or what it reads, is another. */
export function loopKey({ path, turnStart, cycles, accesses, written }: Loop): number {
  const mix = (a: number, b: number): number => Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
  let lowestEnd = NEVER;
  for (let index = turnStart; index < path.length; index++) {
    const { addresses, length } = path[index].block;
    lowestEnd = Math.min(lowestEnd, addresses[length] >>> 0);
  }
  const inputs = new Set<number>();
  for (const { address, value, host, device } of accesses.reads)
    if (!written.includes(host & ~3)) inputs.add(mix(address, device?.counter ? 0 : value));
  let key = mix(lowestEnd, cycles);
  for (const input of inputs) key = (key + input) | 0;
  return key;
}

/** Whether neither loop can tell when the other one's core has its turns. */
export function areIndependent(a: Loop, b: Loop): boolean {
  const disturbs = (writer: Loop, other: Loop): boolean =>
    writer.accesses.omittedWrite ||
    (writer.holdsExclusive && writer.written.length > 0) ||
    writer.written.some(
      (host) =>
        other.written.includes(host) || other.accesses.reads.some((read) => (read.host & ~3) === host),
    );
  return !disturbs(a, b) && !disturbs(b, a);
}
