import { type BlockContext, type PortsOf, port, type RegisterBank } from '@zynqsim/core-bus';
import { LINEAR_WINDOW_SIZE } from './registers.js';

export const qspiPorts = {
  registers: port.target(0x1000),
  linear: port.target(LINEAR_WINDOW_SIZE),
  /** QSPI_REF_CLK. */
  clock: port.clockInput(200e6),
  irq: port.output(),
  /** The lower or only chip, and the upper chip. */
  spi: port.array(2, port.spiMaster()),
};

export type QspiContext = BlockContext<unknown, PortsOf<typeof qspiPorts>>;
export type QspiBank = RegisterBank<'qspi'>;
