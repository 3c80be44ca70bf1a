import {
  type BlockContext,
  type Clock,
  type ParamValue,
  type PortSpec,
  type PortsOf,
  param,
  port,
  type SpiLanes,
  type SpiMasterPort,
} from '@zynqsim/core-bus';

export const axiSpiConfig = param.group({
  C_SPI_MODE: param.oneOf([0, 1, 2], { default: 0, about: '0: standard. 1: dual. 2: quad.' }),
  C_FIFO_DEPTH: param.oneOf([0, 16, 256], {
    default: 16,
    about: 'Words in each FIFO; 0 for plain registers.',
  }),
  C_NUM_TRANSFER_BITS: param.oneOf([8, 16, 32], {
    default: 8,
    about: 'Bits in a word. Dual and quad mode have 8.',
  }),
  C_NUM_SS_BITS: param.integer({ default: 1, min: 1, max: 32, about: 'Select lines.' }),
  C_SCK_RATIO: param.optional(
    param.integer({
      min: 2,
      max: 2048,
      about: 'Divides ext_spi_clk: 16 by default in standard mode, otherwise 2.',
    }),
  ),
  C_TYPE_OF_AXI4_INTERFACE: param.flag({
    default: false,
    about: 'The registers are on AXI_FULL (enhanced mode).',
  }),
  C_XIP_MODE: param.flag({ default: false, about: 'AXI_FULL is a read-only window on the flash.' }),
  C_SPI_MEMORY: param.oneOf([0, 1, 2, 3, 4], {
    default: 1,
    about:
      'Sets the commands of dual and quad mode, and the dummy clocks of XIP reads. 0: mixed. 1: Winbond. 2: Micron. 3: Spansion. 4: Macronix.',
  }),
  C_SPI_MEM_ADDR_BITS: param.oneOf([24, 32], { default: 24, about: 'The address length of XIP reads.' }),
});

export type AxiSpiConfig = ParamValue<typeof axiSpiConfig>;

const COMMON_PORTS = {
  AXI_LITE: port.target(0x1_0000),
  AXI_FULL: port.target(0x1_0000),
  clock: port.clockInput(100e6),
  /** While it is neither wired nor given a frequency, `clock` stands in for it. */
  ext_spi_clk: port.clockInput(0),
  ip2intc_irpt: port.output(),
  /** spisel and the data pins, for another master. */
  slave: port.spiDevice(),
};

type AxiSpiPorts = typeof COMMON_PORTS & { readonly spi: PortSpec<readonly SpiMasterPort[]> };
export type AxiSpiContext = BlockContext<AxiSpiConfig, PortsOf<AxiSpiPorts>>;

export function axiSpiPorts({ C_NUM_SS_BITS }: AxiSpiConfig): AxiSpiPorts {
  return { ...COMMON_PORTS, spi: port.array(C_NUM_SS_BITS, port.spiMaster()) };
}

export function widestLanes({ C_SPI_MODE }: AxiSpiConfig): SpiLanes {
  return ([1, 2, 4] as const)[C_SPI_MODE];
}

export function serialClockHz({ config, ports }: AxiSpiContext): number {
  const external = ports.ext_spi_clk;
  const source: Clock = external.connected || external.clock.hz !== 0 ? external.clock : ports.clock.clock;
  return source.hz / (config.C_SCK_RATIO ?? (config.C_SPI_MODE === 0 ? 16 : 2));
}
