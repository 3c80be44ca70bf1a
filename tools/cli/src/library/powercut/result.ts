import type { Diagnostic, Time } from '@zynqsim/core-bus';
import type { ChosenTear, FlashOperation } from '@zynqsim/flash-models';

/** One change to the flash. Two parallel chips make theirs together. */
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
  /** The boot that made it, counted from 1, and when that boot began. Missing for the updater's own. */
  readonly boot?: { readonly number: number; readonly start: Time };
}

/** A moment at which the power goes. */
export interface Cut {
  /** An index into the operations; their count for the cut after the last. */
  readonly operation: number;
  /** How far that operation had got, in 256ths. 0 is before it, which is also after the one before. */
  readonly progress: number;
  /** The bits that had changed, where the sweep chose them. Otherwise they follow from the seed. */
  readonly tear?: ChosenTear;
  /** A further cut, among the operations of the recovery from this one. */
  readonly next?: Cut;
}

/** What happened when the power came back. The unit is booted again for as long as its boots change the flash. */
export interface Verdict {
  /** `booted`: the console showed the expected text in every boot. The others are a bricked unit, and `crashed` includes a `failOn` text. */
  readonly outcome: 'booted' | 'locked-down' | 'hung' | 'crashed';
  /** The offset of the image that the BootROM chose last, if any. */
  readonly image?: number;
  /** Of a lockdown. */
  readonly code?: number;
  /** When booted, the console's line with the expected text in the last boot. Otherwise the cause. */
  readonly message: string;
  /** Which boot failed, if an earlier one had shown the text. */
  readonly boot?: number;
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
  /** From the first cut to the last, in virtual time. */
  readonly duration: Time;
  /** Indexes of its first and last run. */
  readonly runs: readonly [first: number, last: number];
}

/** What the boots after a cut did to the flash, and was cut in its turn. */
export interface Recovery {
  readonly after: Cut;
  readonly operations: readonly UpdateOperation[];
  readonly cuts: number;
}

/** What a verdict rests on, and what it says nothing about, in sentences. */
export interface Coverage {
  readonly covered: readonly string[];
  readonly notCovered: readonly string[];
}

/** The result of a sweep, as plain data. */
export interface PowerCutResult {
  readonly version: 1;
  /** The update ran to its end, and the unit booted after it and after every cut. */
  readonly ok: boolean;
  readonly message: string;
  readonly seed: number;
  /** Seeded torn states tried for each operation, besides the chosen ones. */
  readonly tears: number;
  /** The most cuts in a row that were asked for. */
  readonly depth: number;
  readonly shard: { readonly index: number; readonly count: number };
  readonly updater: {
    readonly ok: boolean;
    readonly message: string;
    readonly console: string;
    readonly diagnostics: readonly Diagnostic[];
  };
  /** Of the whole update, whatever the shard: the updater's, and then those of the boots that follow it. */
  readonly operations: readonly UpdateOperation[];
  /** With no update, and with all of it and no cut. Missing if the updater failed. */
  readonly before?: Verdict;
  readonly after?: Verdict;
  /** What is wrong with the update even with no cut. It fails the sweep, whatever the cuts do. */
  readonly flaw?: string;
  /** With those in recoveries. */
  readonly cuts: number;
  /** The cuts that were booted: fewer where boots read the same bytes. It varies with the number of jobs; nothing else does. */
  readonly boots: number;
  /** Those of single cuts, and then those of each recovery. */
  readonly runs: readonly CutRun[];
  readonly windows: readonly BrickWindow[];
  readonly recoveries: readonly Recovery[];
  readonly coverage: Coverage;
}
