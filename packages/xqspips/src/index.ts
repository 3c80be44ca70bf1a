import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { qspiBlock } from './block.js';

export { joinDualParallel, splitDualParallel } from './dual-parallel.js';
export { qspiRegisters } from './registers.js';
export { qspiBlock };

export const blocks: readonly AnyBlockDefinition[] = [qspiBlock];
