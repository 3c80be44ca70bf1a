import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { axiCdma } from './cdma/axi-cdma.js';
import { axiDma } from './dma/axi-dma.js';
import { axisClockConverter, axisDataFifo, axisRegisterSlice, axisWidthConverter } from './stream/buffers.js';
import { axisSink, axisSource } from './stream/ends.js';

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
  axiCdma,
  axiDma,
  axisClockConverter,
  axisDataFifo,
  axisRegisterSlice,
  axisSink,
  axisSource,
  axisWidthConverter,
};

export const blocks: readonly AnyBlockDefinition[] = [
  axiDma,
  axiCdma,
  axisDataFifo,
  axisRegisterSlice,
  axisWidthConverter,
  axisClockConverter,
  axisSource,
  axisSink,
];
