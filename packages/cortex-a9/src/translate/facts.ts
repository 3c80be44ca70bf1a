import { Slot } from '../core/layout.js';
import type { Sum } from './addresses.js';
import { Type } from './opcodes.js';

/** A local that holds the pool address of a Sum. */
export interface Pointer extends Sum {
  readonly writable: boolean;
  readonly local: number;
}

/** What is known at one point of a block's code. The lists are replaced, never changed. */
interface Known {
  pointers: readonly Pointer[];
  /** The alignment checks that have passed. */
  aligned: readonly string[];
  /** VFP registers whose value is also in a local. */
  floats: readonly { slot: number; type: Type }[];
  /** The masks under which the FPSCR has been checked. */
  modes: readonly number[];
  /** Stands for the subtraction that set the flags, if its operands are still at hand. */
  comparison: object | undefined;
}

/** Follows what a block's code has established, so that it need not be worked out again. */
export class Facts {
  now: Known = { pointers: [], aligned: [], floats: [], modes: [], comparison: undefined };

  /** Translates code that may not run: only what was known both before and after it stays known. */
  branch(translate: () => void): void {
    const before = { ...this.now };
    translate();
    const after = this.now;
    this.now = {
      pointers: before.pointers.filter((each) => after.pointers.includes(each)),
      aligned: before.aligned,
      floats: before.floats.filter((each) => after.floats.includes(each)),
      modes: before.modes.filter((each) => after.modes.includes(each)),
      comparison: before.comparison === after.comparison ? before.comparison : undefined,
    };
  }

  /** `count` slots from `slot` have been written. */
  written(slot: number, count: number = 1): void {
    const { now } = this;
    if (slot >= Slot.Negative && slot <= Slot.Overflow) now.comparison = undefined;
    else if (slot === Slot.Fpscr) now.modes = [];
    else if (slot >= Slot.Vfp && slot < Slot.Temporaries)
      now.floats = now.floats.filter(
        (each) => each.slot >= slot + count || each.slot + (each.type === Type.F64 ? 2 : 1) <= slot,
      );
  }

  /** A helper may have changed anything that is not in a local. */
  calledHelper(): void {
    this.now = { ...this.now, pointers: [], floats: [], modes: [] };
  }
}
