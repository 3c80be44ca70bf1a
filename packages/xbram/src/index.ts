import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiBramCtrl } from './bram.js';

export type { BlockRam } from './bram.js';
export { axiBramCtrl };

export const blocks: readonly AnyBlockDefinition[] = [axiBramCtrl];
