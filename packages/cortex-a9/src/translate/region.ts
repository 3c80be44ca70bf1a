import type { Block, Coverage } from '../execute/block.js';
import type { Helper } from '../ir/emitter.js';

/** What translated code returns: one of these, or its region's id << 16 plus the number of a Site. */
export enum Exit {
  /** The PC and context are stored, and nothing stands in the way of going on there. */
  Onward = 0,
  /** They are stored, and this is a checkpoint. */
  Checkpoint = 1,
  FirstSite = 2,
}

export enum Reason {
  Checkpoint,
  /** A Signal was raised. */
  Signal,
  /** The instruction is one for the interpreter. */
  System,
  /** The instruction's fast path did not apply this time, and the interpreter must do it. */
  Miss,
}

/** A place at which translated code can leave, with the state that it need not store there. */
export interface Site {
  readonly reason: Reason;
  readonly address: number;
  readonly context: number;
  /** Instructions executed that the budget does not show yet. */
  readonly uncharged: number;
}

/** One WebAssembly function, made from many blocks. */
export class Region {
  readonly sites: Site[] = [];
  readonly helpers: Helper[] = [];
  /** The blocks that end in an indirect branch, which say which they are when it goes somewhere new. */
  readonly indirect: Block[] = [];
  blocks: readonly Block[] = [];
  /** The blocks at which it can be entered. Later regions take these over. */
  entries: readonly Block[] = [];
  /** By address, the instructions that were translated with more than Coverage.RamLikeCode. */
  readonly coverages = new Map<number, Coverage>();
  /** One of its blocks has been dropped since it last ran. */
  suspended: boolean = false;
  /** How often it was left for want of a careful path. */
  misses: number = 0;

  /** `id` is its place in the function table. */
  constructor(readonly id: number) {}
}
