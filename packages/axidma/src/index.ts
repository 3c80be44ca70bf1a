import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiCdmaBlock } from './cdma/axi-cdma.js';
import { axiDmaBlock } from './dma/axi-dma.js';
import {
  axisClockConverterBlock,
  axisDataFifoBlock,
  axisRegisterSliceBlock,
  axisWidthConverterBlock,
} from './stream/buffers.js';
import { axisSinkBlock, axisSourceBlock } from './stream/ends.js';

export type { AxiCdmaConfig } from './cdma/config.js';
export { axiCdmaRegisters } from './cdma/registers.js';
export type { AxiDmaConfig } from './dma/config.js';
export { axiDmaRegisters } from './dma/registers.js';
export {
  type Accelerator,
  type AcceleratorDefinition,
  type AcceleratorSpec,
  defineAccelerator,
  type StreamData,
} from './stream/accelerator.js';
export type { StreamBufferModel } from './stream/buffers.js';
export type { PacketProducer, StreamConsumer, StreamSinkModel, StreamSourceModel } from './stream/ends.js';
export {
  axiCdmaBlock,
  axiDmaBlock,
  axisClockConverterBlock,
  axisDataFifoBlock,
  axisRegisterSliceBlock,
  axisSinkBlock,
  axisSourceBlock,
  axisWidthConverterBlock,
};

export const blocks: readonly AnyBlockDefinition[] = [
  axiDmaBlock,
  axiCdmaBlock,
  axisDataFifoBlock,
  axisRegisterSliceBlock,
  axisWidthConverterBlock,
  axisClockConverterBlock,
  axisSourceBlock,
  axisSinkBlock,
];
