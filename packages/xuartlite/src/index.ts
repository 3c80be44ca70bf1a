import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { uartLiteBlock } from './uart.js';

export { uartLiteRegisters } from './registers.js';
export { uartLiteBlock };

export const blocks: readonly AnyBlockDefinition[] = [uartLiteBlock];
