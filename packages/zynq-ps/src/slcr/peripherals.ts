import {
  type BusGate,
  busGate,
  type ClockOutputPort,
  type Field,
  type OutputPort,
  type Param,
  type Port,
  type PortSpec,
  param,
  port,
  type ServicePort,
} from '@zynqsim/core-bus';
import { slcrRegisters as r } from './registers.js';

type SlcrField = Field<'slcr', unknown>;

/** A register that divides a PLL's clock. Bit n enables it for unit n, unless each unit has its own register. */
export type Divider = Pick<typeof r.PCAP_CLK_CTRL, 'info' | 'SRCSEL' | 'DIVISOR'> & {
  readonly DIVISOR1?: SlcrField;
};

/** What the SLCR does for one kind of peripheral. */
export interface Peripheral {
  /** Each unit's bit of APER_CLK_CTRL. */
  readonly gates: readonly SlcrField[];
  /** Offsets that the vendor's ps7_init uses even when it has turned that bit off, and that so draw no warning. */
  readonly setByInit?: readonly number[];
  readonly clock: Divider | 'CPU_1x' | 'CPU_2x';
  /** Bit n of any field of this register resets unit n. */
  readonly reset: Pick<typeof r.DMAC_RST_CTRL, 'info'>;
  /** Makes the clock one of the parameter `frequencies`. Left out, a JTAG download leaves its divider alone. */
  readonly frequency?: Param<number>;
}

export function hertz(fallback: number, about: string): Param<number> {
  return param.integer({ min: 1, max: 2e9, default: fallback, about });
}

const aper = r.APER_CLK_CTRL;

/** A row `x` gives the SLCR the ports `xClock`, `xReset` and `xGate`, as arrays if there are two units (UG585 chapters 25, 26). */
const TABLE = {
  uart: {
    gates: [aper.UART0_CPU_1XCLKACT, aper.UART1_CPU_1XCLKACT],
    clock: r.UART_CLK_CTRL,
    reset: r.UART_RST_CTRL,
    frequency: hertz(50_000_000, 'The reference clock of both UARTs.'),
  },
  qspi: {
    gates: [aper.LQSPI_CPU_1XCLKACT],
    setByInit: [0x00],
    clock: r.LQSPI_CLK_CTRL,
    reset: r.LQSPI_RST_CTRL,
    frequency: hertz(200_000_000, 'The Quad-SPI reference clock.'),
  },
  spi: {
    gates: [aper.SPI0_CPU_1XCLKACT, aper.SPI1_CPU_1XCLKACT],
    clock: r.SPI_CLK_CTRL,
    reset: r.SPI_RST_CTRL,
    frequency: hertz(166_666_667, 'The reference clock of both SPI controllers.'),
  },
  dmac: { gates: [aper.DMA_CPU_2XCLKACT], clock: 'CPU_2x', reset: r.DMAC_RST_CTRL },
  gpio: { gates: [aper.GPIO_CPU_1XCLKACT], clock: 'CPU_1x', reset: r.GPIO_RST_CTRL },
  usb: { gates: [aper.USB0_CPU_1XCLKACT, aper.USB1_CPU_1XCLKACT], clock: 'CPU_1x', reset: r.USB_RST_CTRL },
  i2c: { gates: [aper.I2C0_CPU_1XCLKACT, aper.I2C1_CPU_1XCLKACT], clock: 'CPU_1x', reset: r.I2C_RST_CTRL },
  can: {
    gates: [aper.CAN0_CPU_1XCLKACT, aper.CAN1_CPU_1XCLKACT],
    clock: r.CAN_CLK_CTRL,
    reset: r.CAN_RST_CTRL,
  },
  gem: {
    gates: [aper.GEM0_CPU_1XCLKACT, aper.GEM1_CPU_1XCLKACT],
    clock: r.GEM_CLK_CTRL,
    reset: r.GEM_RST_CTRL,
  },
  sdio: {
    gates: [aper.SDI0_CPU_1XCLKACT, aper.SDI1_CPU_1XCLKACT],
    clock: r.SDIO_CLK_CTRL,
    reset: r.SDIO_RST_CTRL,
  },
  smc: { gates: [aper.SMC_CPU_1XCLKACT], clock: r.SMC_CLK_CTRL, reset: r.SMC_RST_CTRL },
} as const satisfies Record<string, Peripheral>;

type Table = typeof TABLE;
type Name = keyof Table;

export const PERIPHERALS = Object.entries<Peripheral>(TABLE) as readonly [Name, Peripheral][];

type PortsFor<Suffix extends string, Made extends Port> = {
  [Row in Name as `${Row}${Suffix}`]: PortSpec<
    Table[Row]['gates']['length'] extends 1 ? Made : readonly Made[]
  >;
};

function portsFor<Suffix extends string, Made extends Port>(
  suffix: Suffix,
  spec: PortSpec<Made>,
): PortsFor<Suffix, Made> {
  return Object.fromEntries(
    PERIPHERALS.map(([name, { gates }]) => [
      name + suffix,
      gates.length === 1 ? spec : port.array(gates.length, spec),
    ]),
  ) as PortsFor<Suffix, Made>;
}

export const peripheralPorts: PortsFor<'Clock', ClockOutputPort> &
  PortsFor<'Reset', OutputPort> &
  PortsFor<'Gate', ServicePort<BusGate>> = {
  ...portsFor('Clock', port.clockOutput()),
  ...portsFor('Reset', port.output()),
  ...portsFor('Gate', port.provides(busGate)),
};

export const peripheralFrequencies = Object.fromEntries(
  PERIPHERALS.flatMap(([name, { frequency }]) => (frequency ? [[name, frequency]] : [])),
) as { [Row in Name as Table[Row] extends { frequency: object } ? Row : never]: Param<number> };
