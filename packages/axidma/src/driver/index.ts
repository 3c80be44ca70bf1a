export type { DmaErrorName } from '../engine/registers.js';
export { AxiCdmaDriver, type CdmaRing } from './cdma-driver.js';
export { DmaError } from './checks.js';
export type { CdmaDescriptor, CdmaFields, DmaDescriptor, DmaFields } from './descriptors.js';
export { AxiDmaDriver, type DmaChannel, type DmaRing } from './dma-driver.js';
export type { Coalescing, InterruptCauses } from './engine-driver.js';
export type { BdRing, RingCallback, RingCounts, RingLayout } from './ring.js';
