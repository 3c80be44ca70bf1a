import { param } from '@zynqsim/core-bus';
import type { FlashTiming } from './engine/host.js';
import type { StuckBit } from './storage/cells.js';

export interface FlashChipOptions {
  /** `polls` when left out, so that a driver under test needs no clock. With the other two, `delay` passes time. */
  readonly timing?: FlashTiming;
  /** With `polls` timing: how many status reads answer busy. 3 when left out. */
  readonly busyPolls?: number;
  /** Decides torn bits and serial numbers. */
  readonly seed?: number;
  readonly stuckBits?: readonly StuckBit[];
  /** Non-volatile registers that differ from how the chip is shipped, by name. */
  readonly registers?: Readonly<Record<string, number>>;
  /** Sets or clears the non-volatile QE bit, on a chip that has one. */
  readonly quadEnabled?: boolean;
}

export const TIMINGS = ['typical', 'maximum', 'polls', 'instant'] as const;

/** The parameters that a chip takes both alone and as a block. */
export const sharedParams = {
  busyPolls: param.integer({ default: 3, about: 'With polls timing: how many status reads answer busy.' }),
  stuckBits: param.list(
    param.group({ address: param.integer(), bit: param.integer({ max: 7 }), value: param.oneOf([0, 1]) }),
    { default: [], about: 'Cells that keep one value whatever is programmed or erased.' },
  ),
  registers: param.dictionary(param.integer({ max: 0xff }), {
    default: {},
    about: 'Non-volatile registers that differ from how the chip is shipped, such as { "SR1": "0x1C" }.',
  }),
  quadEnabled: param.optional(param.flag({ about: 'Sets or clears the QE bit, on a chip that has one.' })),
};

export const optionsCodec = param.group({
  ...sharedParams,
  timing: param.oneOf(TIMINGS, { default: 'polls' }),
  seed: param.integer({ default: 1, min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER }),
});
