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
  ['NUM_MM2S_CHANNELS', 'C_NUM_MM2S_CHANNELS', 1],
  ['NUM_S2MM_CHANNELS', 'C_NUM_S2MM_CHANNELS', 1],
  ['MM2S_BURST_SIZE', 'C_MM2S_BURST_SIZE', 16],
  ['S2MM_BURST_SIZE', 'C_S2MM_BURST_SIZE', 16],
  'MICRO_DMA',
  ['SG_LENGTH_WIDTH', 'C_SG_LENGTH_WIDTH', 14],
];

export const xaxidma: PlDriver = {
  ip: 'axi_dma',
  name: 'XAXIDMA',
  canonical: 'AXIDMA',
  classic: [
    ...DMA,
    'ENABLE_MULTI_CHANNEL',
    ['M_AXI_MM2S_DATA_WIDTH', 'C_M_AXI_MM2S_DATA_WIDTH', 32],
    ['M_AXI_S2MM_DATA_WIDTH', 'C_M_AXI_S2MM_DATA_WIDTH', 32],
    ['ADDR_WIDTH', 'C_ADDR_WIDTH', 32],
  ],
  respelt: { ADDR_WIDTH: 'c_addr_width', SG_LENGTH_WIDTH: 'c_sg_length_width' },
  sdt: [
    ...DMA,
    ['MM2S_DATA_WIDTH', 'C_M_AXI_MM2S_DATA_WIDTH', 32],
    ['S2MM_DATA_WIDTH', 'C_M_AXI_S2MM_DATA_WIDTH', 32],
    ['ADDRWIDTH', 'C_ADDR_WIDTH', 32],
  ],
};
