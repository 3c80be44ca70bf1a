import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { intcBlock } from './intc.js';

export { intcRegisters } from './registers.js';
export { intcBlock };

export const blocks: readonly AnyBlockDefinition[] = [intcBlock];
