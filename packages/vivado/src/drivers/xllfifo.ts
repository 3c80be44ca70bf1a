import type { PlDriver } from './pl-driver.js';

export const xllfifo: PlDriver = {
  ip: 'axi_fifo_mm_s',
  name: 'XLLFIFO',
  canonical: 'AXI_FIFO',
  mainPort: 'S_AXI',
};
