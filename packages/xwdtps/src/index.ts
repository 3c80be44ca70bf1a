import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { systemWatchdogBlock } from './watchdog.js';

export { systemWatchdogRegisters } from './registers.js';
export { systemWatchdogBlock };

export const blocks: readonly AnyBlockDefinition[] = [systemWatchdogBlock];
