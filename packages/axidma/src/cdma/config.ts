import { type ParamValue, param } from '@zynqsim/core-bus';
import { addressWidth, burstLength, memoryWidth, realignment } from '../dma/config.js';
import type { Limits } from '../engine/limits.js';

/** Vivado's parameters. */
export const axiCdmaConfig = param.group({
  C_INCLUDE_SG: param.flag({ default: true, about: 'Scatter-gather mode as well as simple mode.' }),
  C_INCLUDE_DRE: realignment,
  C_USE_DATAMOVER_LITE: param.flag({
    default: false,
    about: 'One burst for each transfer; needs C_INCLUDE_SG 0.',
  }),
  C_M_AXI_DATA_WIDTH: memoryWidth,
  C_M_AXI_MAX_BURST_LEN: burstLength,
  C_M_AXI_ADDR_WIDTH: addressWidth,
  C_DLYTMR_RESOLUTION: param.integer({
    min: 1,
    max: 100_000,
    default: 256,
    about: 'Cycles in a delay count.',
  }),
});

export type AxiCdmaConfig = ParamValue<typeof axiCdmaConfig>;

export function copierLimits(config: AxiCdmaConfig): Limits {
  const beatBytes = config.C_M_AXI_DATA_WIDTH / 8;
  const lite = config.C_USE_DATAMOVER_LITE && !config.C_INCLUDE_SG;
  return {
    lengthBits: 26,
    alignment: config.C_INCLUDE_DRE && !lite ? 1 : beatBytes,
    singleBurst: lite ? beatBytes * config.C_M_AXI_MAX_BURST_LEN : undefined,
  };
}
