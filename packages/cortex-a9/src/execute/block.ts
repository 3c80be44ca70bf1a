import type { Helper } from '../ir/emitter.js';
import { OP_WORDS } from '../ir/ops.js';
import type { Region } from '../translate/region.js';

const MOST_TARGETS = 64;
/** Counts stay small integers, which keeps them cheap. */
export const NEVER_HOT: number = 2 ** 30;

/** The cases that an instruction's translation handles. More is slower. */
export enum Coverage {
  /** RAM that is mapped as the code is. */
  RamLikeCode = 0,
  /** Any plain RAM. */
  AnyRam = 1,
  /** RAM at the end of a mapping, or beside code; floating point in any mode. */
  EdgeCases = 2,
  /** Anything, devices above all. */
  Everything = 3,
}

/**
 * A run of instructions that is entered at the top and can branch only at the bottom. Where blocks begin
 * and end has no bearing on what the firmware sees.
 */
export class Block {
  /** Cleared when the code behind it changes. */
  valid: boolean = true;
  /** Another block at this address, for another context. */
  sibling: Block | undefined = undefined;
  /** What it was decoded from. */
  halfwords: readonly number[] = [];
  /** The pool addresses of its bytes, as start and end for each page. Empty if it is not in RAM. */
  sources: number[] = [];
  /** A debugger wants to stop before it. */
  breakpoint: boolean = false;
  hasSideEffects: boolean = false;
  /** It ends in a branch on EQ or NE. */
  testsEquality: boolean = false;

  /** Where it led most recently, by its branch and by running off its end. */
  taken: Block | undefined = undefined;
  following: Block | undefined = undefined;
  /** Everywhere that its branch has led, up to a limit. */
  targets: Block[] = [];
  /** How often it was interpreted, and the count at which to translate it. */
  runs: number = 0;
  hotAt: number = NEVER_HOT;
  /** Grows each time that its translation is thrown away. */
  backoff: number = 0;
  /** By instruction, if any has needed more than Coverage.RamLikeCode. */
  private coverages: Uint8Array | undefined = undefined;
  /** What all its instructions get, once its region has met RAM elsewhere. */
  leastCoverage: Coverage = Coverage.RamLikeCode;
  /** Its region is to take in all it can. */
  greedy: boolean = false;
  /** Translated code that can be entered here, and the number of that entry. */
  region: Region | undefined = undefined;
  entry: number = 0;
  wasEntry: boolean = false;
  /** All the translated code that includes it. */
  translations: Region[] = [];

  constructor(
    readonly ops: Int32Array,
    readonly helpers: readonly Helper[],
    /** The address and the context of each instruction, and then of what follows the last. */
    readonly addresses: readonly number[],
    readonly contexts: readonly number[],
    readonly address: number = addresses[0],
    readonly context: number = contexts[0],
    readonly length: number = addresses.length - 1,
  ) {}

  /** A copy of its first `length` instructions. */
  prefix(length: number): Block {
    const end = this.ops.findIndex((word, at) => at % OP_WORDS === 0 && ((word >>> 8) & 0xff) >= length);
    const ops = end < 0 ? this.ops : this.ops.subarray(0, end);
    return new Block(
      ops,
      this.helpers,
      this.addresses.slice(0, length + 1),
      this.contexts.slice(0, length + 1),
    );
  }

  coverageOf(index: number): Coverage {
    return this.coverages?.[index] ?? Coverage.RamLikeCode;
  }

  needs(index: number, coverage: Coverage): void {
    if (coverage <= this.coverageOf(index)) return;
    this.coverages ??= new Uint8Array(this.length);
    this.coverages[index] = coverage;
  }

  noteTarget(target: Block): void {
    if (this.targets.includes(target)) return;
    this.targets = this.targets.filter(({ valid }) => valid);
    if (this.targets.length < MOST_TARGETS) this.targets.push(target);
  }
}
