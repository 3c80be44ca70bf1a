import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiGpioBlock } from './gpio.js';
import { stimulusBlock } from './stimulus.js';

export { axiGpioRegisters } from './registers.js';
export { axiGpioBlock, stimulusBlock };

export const blocks: readonly AnyBlockDefinition[] = [axiGpioBlock, stimulusBlock];
