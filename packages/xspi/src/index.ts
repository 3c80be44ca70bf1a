import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiSpiBlock } from './block.js';

export { axiSpiRegisters, axiSpiXipRegisters } from './registers.js';
export { axiSpiBlock };

export const blocks: readonly AnyBlockDefinition[] = [axiSpiBlock];
