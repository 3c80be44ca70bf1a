import type { Timebase } from '../core/timebase.js';
import { flowOf } from '../translate/flow.js';
import { TURN_CYCLES } from '../turns.js';
import type { Proof } from './proof.js';

/** In cycles: shorter waits cost more to prove than to run. */
export const SHORTEST_POLL: number = 4000;
const SHORTEST_SPIN = 20_000;
const SHORTEST_RANGE = 30_000;
const SHORTEST_JUMP = 1000;
/** Rough costs to the host, in translated instructions. */
const DEVICE_ACCESS_COST = 100;
const SYSTEM_INSTRUCTION_COST = 300;
const RANGE_PROOF_COST = 150_000;
/** Nearly two hours. */
const FARTHEST = 2 ** 42;

/** How far the running cores can be taken at once. The first proof is that of the core whose turn it is. */
export class SkipPlan {
  /** The shortest skip that pays. */
  readonly shortest: number;
  private readonly from: number;
  private readonly longestStride: number;
  private readonly repeatsExactly: boolean;
  /** Two cores must each run a whole turn of the scheduler for real, to fall into their usual order again. */
  private readonly margin: number;
  private provedUntil: number = -1;
  private attempts: number = 0;

  constructor(
    readonly proofs: readonly Proof[],
    private readonly timebase: Timebase,
  ) {
    this.from = Math.max(...proofs.map(({ core }) => core.cycles));
    this.longestStride = Math.max(...proofs.map(({ stride }) => stride));
    this.repeatsExactly = proofs.every(({ repeatsExactly }) => repeatsExactly);
    this.margin = proofs.length > 1 ? 2 * TURN_CYCLES + this.longestStride : 0;
    const polls = proofs.some(({ loop }) => loop.accesses.deviceAccesses > 0);
    const worthwhile = this.repeatsExactly ? (polls ? SHORTEST_POLL : SHORTEST_SPIN) : SHORTEST_RANGE;
    this.shortest = Math.max(worthwhile, this.reserve + 2 * this.longestStride + 2 * this.margin);
  }

  /** The cycles at the end of a skip that are run for real. */
  get reserve(): number {
    return Math.max(...this.proofs.map((proof) => proof.settlingTurns * proof.loop.cycles)) + this.margin;
  }

  /** The last cycle that a proof may reach, if something happens at the cycle `event`. */
  horizonBefore(event: number): number {
    const limit = this.timebase.cycleAt(Math.min(...this.proofs.map((proof) => proof.limit)));
    return Math.min(event, limit, this.from + FARTHEST) - 1 - (this.repeatsExactly ? 0 : this.longestStride);
  }

  holdsUntil(end: number): boolean {
    if (end <= this.provedUntil) return true;
    const lastTime = this.timebase.timeOf(end + this.longestStride);
    const holds = this.proofs.every((proof) => proof.holdsUntil(end, lastTime));
    if (!this.repeatsExactly) this.attempts++;
    if (holds) this.provedUntil = end;
    return holds;
  }

  /** Whether a skip that pays fits in before `horizon`, and can be proved. A wait probably outlasts a near horizon. */
  isWorthSkipping(horizon: number): boolean {
    const { from, shortest } = this;
    if (horizon < from + shortest) return false;
    return (horizon < from + 16 * shortest && this.holdsUntil(horizon)) || this.holdsUntil(from + shortest);
  }

  /** Halves the range until the proofs hold. Returns the last cycle known to be good, and the first that may not be. */
  search(horizon: number): { good: number; bad: number } {
    if (this.holdsUntil(horizon)) return { good: horizon, bad: horizon };
    let [good, bad] = [this.shortest, horizon - this.from];
    while (bad - good > this.shortest) {
      const middle = Math.floor(bad > 32 * good ? 16 * good : (good + bad) / 2);
      if (this.holdsUntil(this.from + middle)) good = middle;
      else bad = middle;
    }
    return { good: this.from + good, bad: this.from + bad };
  }

  /** Whether running the cores up to `end` would have taken the host longer than the proofs did. */
  hasSavedTime(end: number): boolean {
    const costs = this.proofs.map(({ core, loop }) => {
      const system = loop.path.filter(({ block }) => flowOf(block).system).length;
      const perTurn =
        loop.cycles + loop.accesses.deviceAccesses * DEVICE_ACCESS_COST + system * SYSTEM_INSTRUCTION_COST;
      return ((end - core.cycles) / loop.cycles) * perTurn;
    });
    return (
      this.repeatsExactly || costs.reduce((sum, cost) => sum + cost) >= (1 + this.attempts) * RANGE_PROOF_COST
    );
  }

  /** Where a skip that is proved up to `good` ends: after whole turns, and early enough to be proved again from anywhere in one. */
  endBefore(good: number): number {
    const [{ core, stride }] = this.proofs;
    const spare = (this.repeatsExactly ? 0 : this.longestStride) + this.margin;
    return core.cycles + Math.floor((good - spare - core.cycles) / stride) * stride;
  }

  /** Moves each core on by whole turns, towards `end`. It will have settled by `seenAt`, when its state can be seen. Returns whether any moved. */
  carryOut(end: number, seenAt: number): boolean {
    // A loop that repeats exactly leaves nothing stale in the core, so it may go all the way.
    const stop = Math.min(
      end - (this.repeatsExactly ? this.margin : this.reserve),
      seenAt - 1 - this.reserve,
    );
    if (stop - this.from < Math.max(this.longestStride, SHORTEST_JUMP)) return false;
    for (const proof of this.proofs) proof.skipTowards(stop);
    return true;
  }
}
