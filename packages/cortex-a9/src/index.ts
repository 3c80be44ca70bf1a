import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { cortexA9 } from './cortex-a9.js';

export { type CortexA9, cortexA9 } from './cortex-a9.js';
export { loadElf } from './load-elf.js';

export const blocks: readonly AnyBlockDefinition[] = [cortexA9];
