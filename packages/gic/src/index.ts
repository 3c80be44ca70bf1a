import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { gicBlock } from './controller/gic.js';
import { globalTimerBlock } from './timers/global-timer.js';
import { privateTimerBlock, privateWatchdogBlock } from './timers/private-timers.js';

export { gicCpuRegisters, gicDistributorRegisters, privateInterrupts } from './controller/registers.js';
export { globalTimerRegisters, privateTimerRegisters, privateWatchdogRegisters } from './timers/registers.js';
export { gicBlock, globalTimerBlock, privateTimerBlock, privateWatchdogBlock };

export const blocks: readonly AnyBlockDefinition[] = [
  gicBlock,
  privateTimerBlock,
  privateWatchdogBlock,
  globalTimerBlock,
];
