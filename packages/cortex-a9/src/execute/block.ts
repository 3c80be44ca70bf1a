import type { Helper } from '../ir/emitter.js';
import type { Region } from '../translate/region.js';

const MOST_TARGETS = 64;

/** How much an instruction's translation must be ready for. More is slower. */
export enum Care {
  /** Plain RAM, and ordinary floating-point values. */
  None = 0,
  /** RAM at the end of a mapping or beside code; any floating-point value. */
  Edges = 1,
  /** Anything, devices above all. */
  Calls = 2,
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
  /** How often it was interpreted; set back to put off its translation. */
  runs: number = 0;
  /** Grows each time that its translation is thrown away. */
  disgrace: number = 0;
  /** The instructions that have needed Care.Edges and Care.Calls, as a bit for each. */
  private atEdges: number = 0;
  private calling: number = 0;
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

  careOf(index: number): Care {
    return (this.calling >>> index) & 1 ? Care.Calls : (this.atEdges >>> index) & 1;
  }

  needs(index: number, care: Care): void {
    if (care === Care.Calls) this.calling |= 1 << index;
    else if (care === Care.Edges) this.atEdges |= 1 << index;
  }

  noteTarget(target: Block): void {
    if (this.targets.includes(target)) return;
    this.targets = this.targets.filter(({ valid }) => valid);
    if (this.targets.length < MOST_TARGETS) this.targets.push(target);
  }
}
