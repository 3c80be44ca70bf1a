import { defineBlock, type Model, port, type RegisterBank } from '@zynqsim/core-bus';
import { channelDiagnostics, engineDiagnostics } from '../diagnostics.js';
import { APPLICATION_WORDS, Word } from '../engine/descriptor.js';
import { cyclesPerByte } from '../engine/engine.js';
import { USUAL_CLOCK_HZ } from '../stream/buffers.js';
import type { ChannelSetup } from './channel.js';
import { axiDmaConfig, channelShape } from './config.js';
import { Mm2s } from './mm2s.js';
import { axiDmaRegisters, type ChannelName, channelRegisters } from './registers.js';
import { S2mm } from './s2mm.js';

export const axiDmaBlock = defineBlock({
  type: 'axi_dma',
  summary:
    'AXI DMA (PG021): moves data between memory and streams, in simple, scatter-gather or cyclic mode.',
  config: axiDmaConfig,
  registers: [axiDmaRegisters],
  diagnostics: [engineDiagnostics, channelDiagnostics],
  ports: () => ({
    S_AXI_LITE: port.target(0x1_0000),
    M_AXI_MM2S: port.master(),
    M_AXI_S2MM: port.master(),
    M_AXI_SG: port.master(),
    M_AXIS_MM2S: port.streamOutput(),
    S_AXIS_S2MM: port.streamInput(),
    M_AXIS_CNTRL: port.streamOutput(),
    S_AXIS_STS: port.streamInput(),
    mm2s_introut: port.output(),
    s2mm_introut: port.output(),
    clock: port.clockInput(USUAL_CLOCK_HZ),
  }),
  create(context): Model {
    const { config, ports } = context;
    const bank = context.registers(axiDmaRegisters) as RegisterBank;
    const reset = (): void => {
      mm2s.reset();
      s2mm.reset();
    };
    const resetCore = (): void => {
      mm2s.beforeSoftReset();
      bank.reset();
      reset();
    };
    const setup = (name: ChannelName): ChannelSetup => {
      const limits = channelShape(config, name);
      return {
        context,
        config,
        name,
        bank,
        limits,
        resetCore,
        registers: channelRegisters[name],
        clock: ports.clock.clock,
        line: ports[`${name}_introut`],
        dataPort: name === 'mm2s' ? ports.M_AXI_MM2S : ports.M_AXI_S2MM,
        descriptorPort: ports.M_AXI_SG,
        descriptorBytes:
          Word.application +
          (name === 'mm2s' && config.C_SG_INCLUDE_STSCNTRL_STRM ? 4 * APPLICATION_WORDS : 0),
        scatterGather: config.C_INCLUDE_SG,
        wideAddresses: config.C_M_AXI_SG_ADDR_WIDTH > 32,
        delayResolution: config.C_DLYTMR_RESOLUTION,
        cyclesPerByte: cyclesPerByte(limits.memoryBits, limits.burstBeats, limits.streamBits),
      };
    };
    const mm2s: Mm2s = new Mm2s(setup('mm2s'), ports.M_AXIS_MM2S, ports.M_AXIS_CNTRL);
    const s2mm: S2mm = new S2mm(setup('s2mm'), ports.S_AXIS_S2MM, ports.S_AXIS_STS);
    ports.S_AXI_LITE.serve(bank);
    return {
      reset,
      restored(): void {
        mm2s.restored();
        s2mm.restored();
      },
      review(failed: boolean): void {
        mm2s.review(failed);
        s2mm.review(failed);
      },
    };
  },
});
