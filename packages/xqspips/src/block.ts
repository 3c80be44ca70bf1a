import { defineBlock, type Model, param } from '@zynqsim/core-bus';
import { qspiPorts } from './context.js';
import { QspiController } from './controller.js';
import { qspiDiagnostics } from './diagnostics.js';
import { qspiRegisters } from './registers.js';

export const qspiBlock = defineBlock({
  type: 'ps7_qspi',
  summary: 'The PS Quad-SPI controller, in I/O, linear and legacy mode, with one or two flash chips.',
  config: param.group({}),
  ports: () => qspiPorts,
  registers: [qspiRegisters],
  diagnostics: [qspiDiagnostics],
  create: (context): Model => new QspiController(context),
});
