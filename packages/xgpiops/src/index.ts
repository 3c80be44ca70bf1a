import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { psGpioBlock } from './gpio.js';

export { psGpioRegisters } from './registers.js';
export { psGpioBlock };

export const blocks: readonly AnyBlockDefinition[] = [psGpioBlock];
