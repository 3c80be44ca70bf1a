import type { PlDriver } from './pl-driver.js';
import { DMA_CHANNELS } from './xaxidma.js';

export const xaxivdma: PlDriver = {
  ip: 'axi_vdma',
  name: 'XAXIVDMA',
  classic: ['NUM_FSTORES', ...DMA_CHANNELS, 'AXI_MM2S_ACLK_FREQ_HZ', 'AXI_S2MM_ACLK_FREQ_HZ'],
  sdt: ['NUM_FSTORES', ...DMA_CHANNELS],
};
