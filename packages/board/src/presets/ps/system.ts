import type { InstanceJson } from '../../format/description.js';

/** Clocks, resets, memories, device configuration and the BootROM. */
export const system: Record<string, InstanceJson> = {};
