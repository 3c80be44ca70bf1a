import type { PsDriver } from './ps-driver.js';

/** The PL330, whose two ranges count as two devices. */
export const xdmaps: PsDriver = {
  classic: 'XDMAPS',
  units: [
    { device: 'dmac', port: 'nonSecure', classic: 'PS7_DMA_NS' },
    { device: 'dmac', port: 'secure', classic: 'PS7_DMA_S', sdt: 'DMAC_S' },
  ],
  pins: /^dma_?\d(_|$)/i,
};
