import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { uartBlock } from './uart.js';

export { uartRegisters } from './registers.js';
export { uartBlock };

export const blocks: readonly AnyBlockDefinition[] = [uartBlock];
