import type { InstanceJson } from '../../format/description.js';

/** The PL330 DMA controller. */
export const dma: Record<string, InstanceJson> = {
  dmac: {
    type: 'placeholder',
    parameters: { ip: 'PL330 DMA controller' },
    map: {
      secure: { base: '0xF8003000', size: '0x1000' },
      nonSecure: { base: '0xF8004000', size: '0x1000' },
    },
  },
};
