import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiTimerBlock } from './block.js';

export { axiTimerRegisters } from './registers.js';
export { axiTimerBlock };

export const blocks: readonly AnyBlockDefinition[] = [axiTimerBlock];
