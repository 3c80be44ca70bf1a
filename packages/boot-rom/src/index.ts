import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { bootRomBlock } from './rom/block.js';

export { type BootHeader, type RegisterWrite, SLOT_SIZE, type SlotFault } from './image/boot-header.js';
export type { BootRom } from './rom/block.js';
export { type RomOptions, type RomResult, runBootRom } from './rom/on-bytes.js';
export type { ChosenImage, RejectedSlots, RomReport, Wiring } from './rom/report.js';
export { bootRomBlock };

export const blocks: readonly AnyBlockDefinition[] = [bootRomBlock];
