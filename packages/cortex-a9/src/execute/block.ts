import type { Helper } from '../ir/emitter.js';
import type { Region } from '../translate/region.js';

/**
 * A run of instructions that is entered at the top and can branch only at the bottom. Where blocks begin
 * and end has no bearing on what the firmware sees.
 */
export class Block {
  /** Cleared when the code behind it changes. */
  valid: boolean = true;
  /** Another block at this address, for another context. */
  sibling: Block | undefined = undefined;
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
  /** How often it was interpreted, and how often that ended in its branch. */
  runs: number = 0;
  branches: number = 0;
  /** The instructions that have needed more than translated code's fast path, as a bit for each. */
  slowInstructions: number = 0;
  /** Translated code that can be entered here, and the number of that entry. */
  region: Region | undefined = undefined;
  entry: number = 0;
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
}
