import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { bootRomBlock } from './rom/block.js';

export { type BifAttributes, type BifEntry, parseBif } from './bif/parse.js';
export { type BuildOptions, type BuiltImage, buildImage } from './build/build.js';
export type { ImageExtent } from './build/layout.js';
export { type BootHeader, type RegisterWrite, SLOT_SIZE, type SlotFault } from './image/boot-header.js';
export { type ImageInfo, inspectImages, type PartitionInfo } from './image/inspect.js';
export type { BootRom } from './rom/block.js';
export { type RomOptions, type RomResult, runBootRom } from './rom/on-bytes.js';
export type { ChosenImage, RejectedSlots, RomReport, Wiring } from './rom/report.js';
export { bootRomBlock };

export const blocks: readonly AnyBlockDefinition[] = [bootRomBlock];
