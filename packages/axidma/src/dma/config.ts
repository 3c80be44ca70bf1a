import { type ParamValue, param } from '@zynqsim/core-bus';

const MEMORY_WIDTHS: readonly number[] = [32, 64, 128, 256, 512, 1024];

export const memoryWidth = param.oneOf(MEMORY_WIDTHS, {
  default: 32,
  about: 'Memory-map data width in bits.',
});
export const burstLength = param.oneOf<number>([2, 4, 8, 16, 32, 64, 128, 256], {
  default: 16,
  about: 'The most beats in a burst.',
});
export const realignment = param.flag({ default: false, about: 'Allow unaligned transfers.' });
export const addressWidth = param.integer({ min: 32, max: 64, default: 32, about: 'Address width in bits.' });
const streamWidth = param.oneOf([8, 16, ...MEMORY_WIDTHS], {
  default: 32,
  about: 'Stream data width in bits.',
});

/** Vivado's parameters. */
export const axiDmaConfig = param.group({
  C_INCLUDE_SG: param.flag({ default: true, about: 'Scatter-gather mode in place of simple mode.' }),
  C_SG_LENGTH_WIDTH: param.integer({
    min: 8,
    max: 26,
    default: 14,
    about: 'Bits in a length, in either mode.',
  }),
  C_SG_INCLUDE_STSCNTRL_STRM: param.flag({ default: false, about: 'The control and status streams.' }),
  C_SG_USE_STSAPP_LENGTH: param.flag({ default: false, about: 'The status stream gives the packet length.' }),
  C_MICRO_DMA: param.flag({ default: false, about: 'One burst for each transfer.' }),
  C_ENABLE_MULTI_CHANNEL: param.flag({ default: false, about: 'Not modelled.' }),
  C_DLYTMR_RESOLUTION: param.integer({
    min: 1,
    max: 100_000,
    default: 125,
    about: 'Cycles in a delay count.',
  }),
  C_M_AXI_SG_ADDR_WIDTH: addressWidth,
  C_INCLUDE_MM2S: param.flag({ default: true, about: 'The transmit channel.' }),
  C_INCLUDE_MM2S_DRE: realignment,
  C_M_AXI_MM2S_DATA_WIDTH: memoryWidth,
  C_M_AXIS_MM2S_TDATA_WIDTH: streamWidth,
  C_MM2S_BURST_SIZE: burstLength,
  C_INCLUDE_S2MM: param.flag({ default: true, about: 'The receive channel.' }),
  C_INCLUDE_S2MM_DRE: realignment,
  C_M_AXI_S2MM_DATA_WIDTH: memoryWidth,
  C_S_AXIS_S2MM_TDATA_WIDTH: streamWidth,
  C_S2MM_BURST_SIZE: burstLength,
});

export type AxiDmaConfig = ParamValue<typeof axiDmaConfig>;

/** What synthesis fixed about one channel. */
export interface ChannelShape {
  readonly present: boolean;
  readonly memoryBits: number;
  readonly streamBits: number;
  readonly burstBeats: number;
  readonly lengthBits: number;
  readonly alignment: number;
  readonly singleBurst: number | undefined;
}

export function channelShape(config: AxiDmaConfig, name: 'mm2s' | 's2mm'): ChannelShape {
  const side = name === 'mm2s' ? 'MM2S' : 'S2MM';
  const memoryBits = config[`C_M_AXI_${side}_DATA_WIDTH`];
  const burstBeats = config[`C_${side}_BURST_SIZE`];
  return {
    present: config[`C_INCLUDE_${side}`],
    memoryBits,
    streamBits: name === 'mm2s' ? config.C_M_AXIS_MM2S_TDATA_WIDTH : config.C_S_AXIS_S2MM_TDATA_WIDTH,
    burstBeats,
    lengthBits: config.C_SG_LENGTH_WIDTH,
    alignment: config[`C_INCLUDE_${side}_DRE`] && !config.C_MICRO_DMA ? 1 : memoryBits / 8,
    singleBurst: config.C_MICRO_DMA ? (memoryBits / 8) * burstBeats : undefined,
  };
}
