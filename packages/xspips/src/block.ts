import { defineBlock, type Model } from '@zynqsim/core-bus';
import { spiPsConfig, spiPsPorts } from './context.js';
import { SpiPsController } from './controller.js';
import { spiPsDiagnostics } from './diagnostics.js';
import { spiPsRegisters } from './registers.js';

export const spiPsBlock = defineBlock({
  type: 'ps7_spi',
  summary: 'A PS SPI controller, as master or slave.',
  config: spiPsConfig,
  ports: spiPsPorts,
  registers: [spiPsRegisters],
  diagnostics: [spiPsDiagnostics],
  create: (context): Model => new SpiPsController(context),
});
