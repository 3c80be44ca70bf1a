import type { Core } from './core.js';
import { Context, Slot } from './layout.js';

/** Start-up code sorts the cores within this many instructions of asking which it is on. */
const LONGEST_SORTING = 16;
const BRANCH_TO_PREVIOUS = 0xeafffffd | 0;
const CALL = 0xeb;

/** Notices start-up code that was built for CPU1 and puts CPU0 to sleep, which would look like a clean end. */
export class Affinity {
  private askedAt: number = Number.NEGATIVE_INFINITY;
  private stackThen: number = 0;

  constructor(private readonly core: Core) {}

  /** MPIDR. */
  read(): number {
    const { core } = this;
    if (!core.rehearsing) [this.askedAt, this.stackThen] = [core.cycles, core.words[Slot.Sp]];
    return 0x80000000 | core.id;
  }

  /** Whether the WFE at `address` is where core 0 has been sent for good, before the program has begun. */
  parksCore0ForGood(address: number): boolean {
    const { id, cycles, words } = this.core;
    const since = cycles - this.askedAt;
    if (id !== 0 || since < 0 || since > LONGEST_SORTING || words[Slot.Context] & Context.Thumb) return false;
    const mainReturned = words[Slot.Sp] !== this.stackThen || this.wordAt(address - 4) >>> 24 === CALL;
    return !mainReturned && this.wordAt(address + 4) === BRANCH_TO_PREVIOUS;
  }

  private wordAt(address: number): number {
    const { host } = this.core.memory.pageAt(address | 0);
    return host < 0 ? 0 : this.core.host.pool.view.getInt32(host + (address & 0xfff), true);
  }
}
