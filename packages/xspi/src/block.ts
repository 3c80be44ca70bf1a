import { defineBlock } from '@zynqsim/core-bus';
import { axiSpiConfig, axiSpiPorts } from './config.js';
import { AxiSpiCore } from './core.js';
import { axiSpiDiagnostics } from './diagnostics.js';
import { axiSpiRegisters, axiSpiXipRegisters } from './registers.js';
import { XipCore } from './xip.js';

export const axiSpiBlock = defineBlock({
  type: 'axi_quad_spi',
  summary: 'AXI Quad SPI: a standard, dual or quad master, a slave, or an execute-in-place window.',
  config: axiSpiConfig,
  ports: axiSpiPorts,
  registers: [axiSpiRegisters, axiSpiXipRegisters],
  diagnostics: [axiSpiDiagnostics],
  create: (context): object => (context.config.C_XIP_MODE ? new XipCore(context) : new AxiSpiCore(context)),
});
