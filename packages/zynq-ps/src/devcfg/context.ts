import {
  type BlockContext,
  busGate,
  type ParamValue,
  type PortsOf,
  param,
  port,
  type RegisterBank,
} from '@zynqsim/core-bus';

export const devcfgConfig = param.group({
  preloaded: param.flag({
    default: true,
    about: 'Firmware that is loaded directly finds the PL already configured. After a boot it never is.',
  }),
});

export const devcfgPorts = {
  registers: port.target(0x1000),
  dma: port.master(),
  irq: port.output(),
  /** Twice the rate of the port. */
  clock: port.clockInput(200_000_000),
  /** The device that a bitstream must be for; 0 accepts any. */
  idCode: port.input(32),
  /** Closed until DONE is high. */
  plGate: port.provides(busGate),
};

export type DevcfgContext = BlockContext<ParamValue<typeof devcfgConfig>, PortsOf<typeof devcfgPorts>>;
export type DevcfgBank = RegisterBank<'devcfg'>;
