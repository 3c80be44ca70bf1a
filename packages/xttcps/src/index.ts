import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { ttcBlock } from './ttc.js';

export { ttcRegisters } from './registers.js';
export { ttcBlock };

export const blocks: readonly AnyBlockDefinition[] = [ttcBlock];
