import type { PlDriver } from './pl-driver.js';

export const xaxicdma: PlDriver = {
  ip: 'axi_cdma',
  name: 'XAXICDMA',
  fallbacks: { C_M_AXI_DATA_WIDTH: 32, C_M_AXI_MAX_BURST_LEN: 16, C_ADDR_WIDTH: 32 },
  classic: [
    'INCLUDE_DRE',
    'USE_DATAMOVER_LITE',
    'M_AXI_DATA_WIDTH',
    'INCLUDE_SG',
    'M_AXI_MAX_BURST_LEN',
    'ADDR_WIDTH',
  ],
  sdt: [
    'INCLUDE_DRE',
    ['LITE_MODE', 'C_USE_DATAMOVER_LITE'],
    ['DATAWIDTH', 'C_M_AXI_DATA_WIDTH'],
    'INCLUDE_SG',
    ['MAX_BURST_LEN', 'C_M_AXI_MAX_BURST_LEN'],
    ['ADDRWIDTH', 'C_ADDR_WIDTH'],
  ],
  // The vendor's driver takes its limit from here, and its generator gives 26 bits from IP version 4.1 on.
  classicCommons: ([{ version }]) => [['XAXICDMA_MAX_TRANSFER_LEN', 2 ** (version < 4.1 ? 23 : 26) - 1]],
};
