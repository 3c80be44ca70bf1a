import { NEVER, type Time } from '@zynqsim/core-bus';
import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import { standsStill } from './counters.js';
import type { Place } from './held-state.js';
import { followTurn, type Loop } from './loop.js';
import { RangeTurn } from './range-turn.js';
import { anything, makeRange, type Range, RangeArithmetic, truth } from './ranges.js';
import type { Recording } from './recording.js';

/** A value that is copied on from turn to turn must be made afresh within this many. */
const LONGEST_CHAIN = 3;
const MOST_ROUNDS = 8;
const MOST_LOOSE_PLACES = 31;
/** A larger step would bring the state round again so soon that the loop counts as repeating. */
const LARGEST_STEP = 2 ** 26;

/** A register, or a word of RAM by its virtual address, that moves by `step` in each turn. */
interface SteppedPlace {
  readonly place: Place;
  readonly address: number;
  readonly step: number;
}

function includes(outer: Range, inner: Range): boolean {
  return outer.span === 2 ** 32 - 1 || ((inner.base - outer.base) >>> 0) + inner.span <= outer.span;
}

/** The shorter way round the 32-bit circle that takes in both. */
function union(a: Range, b: Range, sources: number): Range {
  const from = (first: Range, second: Range): Range =>
    makeRange(first.base, 0, Math.max(first.span, ((second.base - first.base) >>> 0) + second.span), sources);
  const [up, down] = [from(a, b), from(b, a)];
  return up.span <= down.span ? up : down;
}

/**
 * Proves that a core keeps to a loop's path, by induction over its turns. Each place must be constant, move by
 * a constant step, or be loose: stay within a range, and be made afresh without its own past.
 */
export class Proof {
  /** The state comes round exactly, and no counter is read: nothing is left to prove. */
  readonly repeatsExactly: boolean;
  /** The earliest time at which something that the loop reads jumps. */
  readonly limit: Time;
  /** It is skipped in multiples of this: a turn, or the turns after which the devices were as before. */
  readonly stride: number;
  /** What each of the first two turns added to a place: a guess at its step. */
  private readonly guessedSteps = new Map<Place, number>();
  private stepped: readonly SteppedPlace[] = [];

  private constructor(
    readonly core: Core,
    readonly loop: Loop,
    readonly recording?: Recording,
    stride: number = loop.cycles,
  ) {
    const { counters, steadyUntil } = loop.accesses;
    this.repeatsExactly = loop.repeats && counters.size === 0;
    this.stride = stride;
    this.limit = Math.min(steadyUntil, recording?.hint ?? NEVER);
    for (const { wrapsAt } of counters.values()) this.limit = Math.min(this.limit, wrapsAt);
  }

  /** For a loop that a rehearsal has found. */
  static ofLoop(core: Core, loop: Loop): Proof | undefined {
    const repeatsExactly = loop.repeats && loop.leadCycles === 0 && loop.accesses.counters.size === 0;
    return repeatsExactly ? new Proof(core, loop) : Proof.ofTurn(core, loop.cycles);
  }

  /** For a loop whose next turns do to the devices just what the recorded ones did. */
  static ofRecording(core: Core, recording: Recording): Proof | undefined {
    return Proof.ofTurn(core, recording.chooseTurn(recording.trials === 0), recording, recording.cycles);
  }

  private static ofTurn(
    core: Core,
    cycles: number,
    recording?: Recording,
    stride?: number,
  ): Proof | undefined {
    const { rehearsal } = core;
    const { held } = rehearsal;
    return rehearsal.run(() => {
      const loop = followTurn(core, cycles);
      if (loop === undefined) return undefined;
      const proof = new Proof(core, loop, recording, stride);
      if (loop.repeats) return proof;
      const once = held.changedPlaces().map((place) => [place, held.value(place)]);
      if (followTurn(core, cycles) === undefined) return undefined;
      for (const [place, value] of once) {
        const step = (value - held.realValue(place)) | 0;
        if (held.value(place) === ((value + step) | 0)) proof.guessedSteps.set(place, step);
      }
      return proof;
    }, recording);
  }

  /** How many real turns must follow a skip before the loose places, and the devices' time stamps, are right again. */
  get settlingTurns(): number {
    return this.repeatsExactly ? Number(this.recording !== undefined) : LONGEST_CHAIN + 1;
  }

  /** Once proved: whether the loop makes progress by itself, so that no check could take it for endless. */
  get makesProgress(): boolean {
    const { counters } = this.loop.accesses;
    const { now } = this.core.host.scheduler;
    return (
      this.limit !== NEVER ||
      this.stepped.length > 0 ||
      [...counters.values()].some((counter) => !standsStill(counter, now))
    );
  }

  /** Whether the core keeps to the loop until the cycle `end`, whatever its counters show up to `lastTime`. */
  holdsUntil(end: number, lastTime: Time): boolean {
    if (this.repeatsExactly) return true;
    const turns = Math.max(2, Math.ceil((end - this.core.cycles) / this.loop.cycles));
    return this.core.rehearsal.run(
      () => this.proveByInduction(new RangeArithmetic(turns), lastTime),
      this.recording,
    );
  }

  /** Takes the core as near to the cycle `end` as strides go. The latest `holdsUntil` that succeeded must have covered that. */
  skipTowards(end: number): void {
    const { core, stride, loop } = this;
    const turns = Math.floor((end - core.cycles) / stride) * (stride / loop.cycles);
    for (const { place, address, step } of this.stepped) {
      const moved = Math.imul(step, turns);
      if (place >= 0) core.words[place] += moved;
      else core.memory.store(address, 4, (core.host.pool.view.getInt32(~place, true) + moved) | 0);
    }
    core.idle(turns * this.loop.cycles);
    if (this.recording?.hasInterrupts) core.host.probes.exception.emit({ core: core.id, phase: 'skip' });
  }

  private proveByInduction(arithmetic: RangeArithmetic, lastTime: Time): boolean {
    const { held } = this.core.rehearsal;
    const assumed = new Map<Place, Range>();
    const loose: Place[] = [];
    const loosen = (place: Place, end: Range, widely: boolean): void => {
      if (!loose.includes(place)) loose.push(place);
      const source = 1 << loose.indexOf(place);
      const before = assumed.get(place);
      const start = before && before.span > 0 ? before : makeRange(held.realValue(place), 0, 0, 0);
      const all = place === Slot.Carry ? truth(undefined, source) : anything(source);
      assumed.set(place, widely ? all : union(start, arithmetic.flatten(end), source));
    };
    for (const [place, step] of this.guessedSteps) {
      const isFlag = place >= Slot.Negative && place <= Slot.Overflow;
      if (!isFlag && Math.abs(step) <= LARGEST_STEP)
        assumed.set(place, makeRange(held.realValue(place), step, 0, 0));
    }
    for (let round = 0; round < MOST_ROUNDS && loose.length <= MOST_LOOSE_PLACES; round++) {
      const turn = new RangeTurn(this.core, arithmetic, assumed, lastTime);
      if (!turn.run(this.loop)) return false;
      const broken = [...new Set([...assumed.keys(), ...turn.varyingPlaces, ...held.changedPlaces()])].filter(
        (place) => {
          const [start, end] = [assumed.get(place), turn.get(place)];
          if (start === undefined) return true;
          if (start.span > 0) return !includes(start, arithmetic.flatten(end));
          return end.span > 0 || end.step !== start.step || end.base !== ((start.base + start.step) | 0);
        },
      );
      if (broken.length === 0)
        return this.checkLoosePlaces(
          assumed,
          loose.map((place) => turn.get(place).sources),
        );
      for (const place of broken) loosen(place, turn.get(place), round > LONGEST_CHAIN);
    }
    return false;
  }

  /** `sources` holds, for each loose place, the loose places that its next value is made from. */
  private checkLoosePlaces(assumed: ReadonlyMap<Place, Range>, sources: readonly number[]): boolean {
    let stale = 2 ** sources.length - 1;
    for (let turn = 0; turn < LONGEST_CHAIN; turn++) {
      const before = stale;
      stale = sources.reduce((bits, from, index) => (from & before ? bits | (1 << index) : bits), 0);
    }
    if (stale !== 0) return false;
    const { held } = this.core.rehearsal;
    this.stepped = [...assumed]
      .filter(([, { step }]) => step !== 0)
      .map(([place, { step }]) => ({ place, step, address: place < 0 ? held.addressOf(~place) : 0 }));
    return true;
  }
}
