import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiBramCtrlBlock } from './bram.js';

export type { BlockRam } from './bram.js';
export { axiBramCtrlBlock };

export const blocks: readonly AnyBlockDefinition[] = [axiBramCtrlBlock];
