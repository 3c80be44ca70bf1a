import type { InstanceJson } from '../../format/description.js';

/** Interrupt controller, timers, UARTs and GPIO. */
export const peripherals: Record<string, InstanceJson> = {};
