import type { InstanceJson } from '../../format/description.js';

const CHANNEL_INTERRUPTS: readonly number[] = [46, 47, 48, 49, 72, 73, 74, 75];

/** The PL330 DMA controller. */
export const dma: Record<string, InstanceJson> = {
  dmac: {
    type: 'ps7_dma',
    map: { secure: { base: '0xF8003000' }, nonSecure: { base: '0xF8004000' } },
    connect: {
      clock: 'slcr.dmacClock',
      reset: 'slcr.dmacReset',
      abort: 'gic.irq[45]',
      ...Object.fromEntries(CHANNEL_INTERRUPTS.map((id, channel) => [`irq[${channel}]`, `gic.irq[${id}]`])),
    },
  },
};
