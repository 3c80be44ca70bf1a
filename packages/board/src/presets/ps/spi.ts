import type { InstanceJson } from '../../format/description.js';

/** The Quad-SPI and SPI controllers. */
export const spi: Record<string, InstanceJson> = {};
