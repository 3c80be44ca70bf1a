import type { InstanceJson } from '../../format/description.js';

function spiController(index: number, base: string, irq: number): InstanceJson {
  return {
    type: 'ps7_spi',
    map: { registers: { base } },
    connect: { clock: `slcr.spiClock[${index}]`, reset: `slcr.spiReset[${index}]`, irq: `gic.irq[${irq}]` },
  };
}

/** The Quad-SPI and SPI controllers. */
export const spi: Record<string, InstanceJson> = {
  qspi: {
    type: 'ps7_qspi',
    map: { registers: { base: '0xE000D000' }, linear: { base: '0xFC000000' } },
    connect: { clock: 'slcr.qspiClock', reset: 'slcr.qspiReset', irq: 'gic.irq[51]' },
  },
  spi0: spiController(0, '0xE0006000', 58),
  spi1: spiController(1, '0xE0007000', 81),
};
