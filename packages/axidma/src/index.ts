import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiCdma } from './cdma/axi-cdma.js';
import { axiDma } from './dma/axi-dma.js';
import { axisClockConverter, axisDataFifo, axisRegisterSlice, axisWidthConverter } from './stream/buffers.js';

export type { AxiCdmaConfig } from './cdma/config.js';
export { axiCdmaRegisters } from './cdma/registers.js';
export type { AxiDmaConfig } from './dma/config.js';
export { axiDmaRegisters } from './dma/registers.js';
export type { StreamBuffer } from './stream/buffers.js';
export { axiCdma, axiDma, axisClockConverter, axisDataFifo, axisRegisterSlice, axisWidthConverter };

export const blocks: readonly AnyBlockDefinition[] = [
  axiDma,
  axiCdma,
  axisDataFifo,
  axisRegisterSlice,
  axisWidthConverter,
  axisClockConverter,
];
