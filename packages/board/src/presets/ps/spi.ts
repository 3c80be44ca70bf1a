import type { InstanceJson } from '../../format/description.js';

/** The Quad-SPI and SPI controllers. */
export const spi: Record<string, InstanceJson> = {
  qspi: {
    type: 'ps7_qspi',
    map: { registers: { base: '0xE000D000' }, linear: { base: '0xFC000000' } },
    connect: { clock: 200_000_000 },
  },
  spi0: { type: 'ps7_spi', map: { registers: { base: '0xE0006000' } } },
  spi1: { type: 'ps7_spi', map: { registers: { base: '0xE0007000' } } },
};
