import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { pl330Block } from './pl330.js';

export { pl330Registers } from './registers.js';
export { pl330Block };

export const blocks: readonly AnyBlockDefinition[] = [pl330Block];
