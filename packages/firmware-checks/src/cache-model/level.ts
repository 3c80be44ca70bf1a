import type { TimedSite, Transfer } from './line.js';

/** A line that a cache may hold. `dirty` and `stale` are byte masks. */
export interface Copy {
  readonly line: number;
  core: number;
  /** A write-back takes it only as far as L2. */
  restsInL2: boolean;
  /** Newer than the level below. */
  dirty: number;
  /** Older than memory, which `staleBy` has written since. */
  stale: number;
  staleBy: Transfer | undefined;
  readonly filled: TimedSite;
  /** Updated in place on every write, so copy it to keep it. */
  readonly written: { -readonly [Key in keyof TimedSite]: TimedSite[Key] };
  readonly filledOrder: number;
  writtenOrder: number;
  usedOrder: number;
}

export interface Geometry {
  readonly sets: number;
  readonly ways: number;
  /** How many caches there are, each with its own set and way operations. */
  readonly cores: number;
}

/** A line counts as evicted once its chance of having survived random replacement is below this. */
const SURVIVAL = 0.001;
const RECENT = 64;

/**
 * The lines that one level may hold. Replacement on the hardware is pseudo-random, so neither the
 * way of a line nor the time of its eviction can be known. A line is therefore kept until it is all
 * but certain to be gone, and set and way operations reach it only when they have covered every way.
 */
export class Level {
  /** The order of the last time that the cache was switched on. It prefetches nothing while off. */
  enabledOrder: number = 0;
  private readonly copies = new Map<number, Copy>();
  /** In front of `copies`, since most accesses are to a few lines of stack. */
  private readonly recent: (Copy | undefined)[] = new Array(RECENT).fill(undefined);
  private readonly sets: Copy[][];
  private readonly depth: number;
  /** The order of the last operation on each core, set and way. */
  private readonly swept: { clean: Float64Array; invalidate: Float64Array };

  constructor(
    readonly geometry: Geometry,
    private readonly onEvict: (copy: Copy) => void,
  ) {
    const { sets, ways, cores } = geometry;
    this.sets = Array.from({ length: sets }, () => []);
    this.depth = Math.ceil(Math.log(SURVIVAL) / Math.log(1 - 1 / ways));
    this.swept = {
      clean: new Float64Array(cores * sets * ways),
      invalidate: new Float64Array(cores * sets * ways),
    };
  }

  find(line: number): Copy | undefined {
    const slot = line & (RECENT - 1);
    const recent = this.recent[slot];
    if (recent?.line === line) return recent;
    const copy = this.copies.get(line);
    if (copy) this.recent[slot] = copy;
    return copy;
  }

  fill(line: number, core: number, filled: TimedSite, order: number): Copy {
    const set = this.sets[line % this.sets.length];
    if (set.length === this.depth) {
      const victim = set.reduce((oldest, copy) => (copy.usedOrder < oldest.usedOrder ? copy : oldest));
      this.onEvict(victim);
      this.drop(victim);
    }
    const copy: Copy = {
      line,
      core,
      restsInL2: false,
      dirty: 0,
      stale: 0,
      staleBy: undefined,
      filled,
      written: { ...filled },
      filledOrder: order,
      writtenOrder: 0,
      usedOrder: order,
    };
    set.push(copy);
    this.copies.set(line, copy);
    return copy;
  }

  drop(copy: Copy): void {
    const set = this.sets[copy.line % this.sets.length];
    set[set.indexOf(copy)] = set[set.length - 1];
    set.pop();
    this.copies.delete(copy.line);
    this.recent[copy.line & (RECENT - 1)] = undefined;
  }

  /** A copy of the list, so that the caller may drop lines. */
  inSet(set: number): Copy[] {
    return this.sets[set].slice();
  }

  noteSweep(kind: 'clean' | 'invalidate', core: number, set: number, way: number, order: number): void {
    this.swept[kind][this.firstWay(core, set) + way] = order;
  }

  /** Whatever a set held before this order has been reached by an operation on each way. */
  sweptBefore(kind: 'clean' | 'invalidate', core: number, set: number): number {
    const orders = this.swept[kind];
    const first = this.firstWay(core, set);
    let earliest = orders[first];
    for (let way = 1; way < this.geometry.ways; way++) earliest = Math.min(earliest, orders[first + way]);
    return earliest;
  }

  private firstWay(core: number, set: number): number {
    const { cores, sets, ways } = this.geometry;
    return ((core % cores) * sets + (set % sets)) * ways;
  }
}
