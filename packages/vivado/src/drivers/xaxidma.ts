import type { MacroSpec, PlDriver } from './pl-driver.js';

export const DMA_CHANNELS: readonly MacroSpec[] = [
  'INCLUDE_MM2S',
  'INCLUDE_MM2S_DRE',
  'INCLUDE_S2MM',
  'INCLUDE_S2MM_DRE',
];

const DMA: readonly MacroSpec[] = [
  ...DMA_CHANNELS,
  'INCLUDE_SG',
  'SG_INCLUDE_STSCNTRL_STRM',
  'NUM_MM2S_CHANNELS',
  'NUM_S2MM_CHANNELS',
  'MM2S_BURST_SIZE',
  'S2MM_BURST_SIZE',
  'MICRO_DMA',
  'SG_LENGTH_WIDTH',
];

export const xaxidma: PlDriver = {
  ip: 'axi_dma',
  name: 'XAXIDMA',
  fallbacks: {
    C_NUM_MM2S_CHANNELS: 1,
    C_NUM_S2MM_CHANNELS: 1,
    C_MM2S_BURST_SIZE: 16,
    C_S2MM_BURST_SIZE: 16,
    C_SG_LENGTH_WIDTH: 14,
    C_M_AXI_MM2S_DATA_WIDTH: 32,
    C_M_AXI_S2MM_DATA_WIDTH: 32,
    C_ADDR_WIDTH: 32,
  },
  classic: [...DMA, 'ENABLE_MULTI_CHANNEL', 'M_AXI_MM2S_DATA_WIDTH', 'M_AXI_S2MM_DATA_WIDTH', 'ADDR_WIDTH'],
  // The canonical macros also spell two parameters in lower case.
  classicFields: (device) => [
    [],
    ['C_SG_LENGTH_WIDTH', 'C_ADDR_WIDTH'].map((name) => [name.toLowerCase(), device.parameter(name)]),
  ],
  sdt: [
    ...DMA,
    ['MM2S_DATA_WIDTH', 'C_M_AXI_MM2S_DATA_WIDTH'],
    ['S2MM_DATA_WIDTH', 'C_M_AXI_S2MM_DATA_WIDTH'],
    ['ADDRWIDTH', 'C_ADDR_WIDTH'],
  ],
};
