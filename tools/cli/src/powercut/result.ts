import type { Diagnostic, Time } from '@zynqsim/core-bus';
import type { FlashOperation } from '@zynqsim/flash-models';

/** One change that the updater made to the flash. Two parallel chips make theirs together. */
export interface UpdateOperation {
  readonly kind: FlashOperation['kind'];
  readonly area: FlashOperation['area'];
  /** In the array, as firmware addresses it. */
  readonly address: number;
  readonly length: number;
  readonly start: Time;
  readonly end: Time;
  /** The firmware's functions when it began, the innermost first. Found by reading the stack, so it may have gaps. */
  readonly calls: readonly string[];
}

/** A moment at which the power goes. */
export interface Cut {
  /** An index into the operations; their count for the cut after the last. */
  readonly operation: number;
  /** How far that operation had got, in 256ths. 0 is before it, which is also after the one before. */
  readonly progress: number;
}

/** What happened when the power came back. */
export interface Verdict {
  /** `booted`: the console showed the expected text. The others are a bricked unit. */
  readonly outcome: 'booted' | 'locked-down' | 'hung' | 'crashed';
  /** The offset of the image that the BootROM chose last, if any. */
  readonly image?: number;
  /** Of a lockdown. */
  readonly code?: number;
  /** When booted, the console's line with the expected text. Otherwise the cause. */
  readonly message: string;
}

/** Consecutive cuts that ended alike: in outcome, image, code and, when booted, the console's line. */
export interface CutRun {
  readonly first: Cut;
  readonly last: Cut;
  readonly count: number;
  /** Of the first. */
  readonly verdict: Verdict;
}

/** Consecutive cuts after which the unit does not boot. */
export interface BrickWindow {
  readonly first: Cut;
  readonly last: Cut;
  readonly count: number;
  /** From the first cut to the last, in the updater's time. */
  readonly duration: Time;
  /** Indexes of its first and last run. */
  readonly runs: readonly [first: number, last: number];
}

/** The result of a sweep, as plain data. */
export interface PowerCutResult {
  readonly version: 1;
  /** The update ran, and the unit booted after every cut. */
  readonly ok: boolean;
  readonly message: string;
  readonly seed: number;
  /** Torn states tried for each operation. Each erase also gets its earliest and its latest. */
  readonly tears: number;
  readonly shard: { readonly index: number; readonly count: number };
  readonly updater: {
    readonly ok: boolean;
    readonly message: string;
    readonly console: string;
    readonly diagnostics: readonly Diagnostic[];
  };
  /** Of the whole update, whatever the shard. */
  readonly operations: readonly UpdateOperation[];
  /** With no update, and with all of it. Missing if the updater failed. */
  readonly before?: Verdict;
  readonly after?: Verdict;
  readonly cuts: number;
  /** Fewer than the cuts where boots read the same bytes. It varies with the number of jobs; nothing else does. */
  readonly boots: number;
  readonly runs: readonly CutRun[];
  readonly windows: readonly BrickWindow[];
}
