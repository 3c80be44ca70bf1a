import type { InstanceJson } from '../../format/description.js';

/** The processor. */
export const cpu: Record<string, InstanceJson> = {};
