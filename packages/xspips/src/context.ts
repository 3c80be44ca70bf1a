import {
  type BlockContext,
  type Fifo,
  type ParamValue,
  type PortSpec,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  type SpiMasterPort,
} from '@zynqsim/core-bus';
import { spiPsDiagnostics } from './diagnostics.js';
import { FIFO_BYTES, spiPsRegisters } from './registers.js';

export const spiPsConfig = param.group({
  decoder: param.flag({
    default: false,
    about: 'The three select pins feed a 3-to-8 decoder, which gives spi[0] to spi[6].',
  }),
});

export type SpiPsConfig = ParamValue<typeof spiPsConfig>;

const FIXED_PORTS = {
  registers: port.target(0x1000),
  /** SPI_REF_CLK. */
  clock: port.clockInput(166_666_667),
  irq: port.output(),
  /** Where another master attaches. */
  slave: port.spiDevice(),
};

type SpiPsPorts = typeof FIXED_PORTS & { readonly spi: PortSpec<readonly SpiMasterPort[]> };

export function spiPsPorts({ decoder }: SpiPsConfig): SpiPsPorts {
  return { ...FIXED_PORTS, spi: port.array(decoder ? 7 : 3, port.spiMaster()) };
}

export type SpiPsContext = BlockContext<SpiPsConfig, PortsOf<SpiPsPorts>>;

/** What the master side and the slave side share. */
export class Datapath {
  readonly bank: RegisterBank<'spi'>;
  readonly tx: Fifo;
  readonly rx: Fifo;

  constructor(readonly context: SpiPsContext) {
    this.bank = context.registers(spiPsRegisters);
    this.tx = context.fifo('tx', FIFO_BYTES);
    this.rx = context.fifo('rx', FIFO_BYTES);
  }

  get enabled(): boolean {
    return this.bank.isSet(spiPsRegisters.En.SPI_EN);
  }

  get isMaster(): boolean {
    return this.bank.isSet(spiPsRegisters.Config.MODE_SEL);
  }

  /** CPOL in bit 1, CPHA in bit 0. */
  get mode(): number {
    const { CLK_POL, CLK_PH } = spiPsRegisters.Config;
    return 2 * this.bank.get(CLK_POL) + this.bank.get(CLK_PH);
  }

  receive(byte: number): void {
    if (this.rx.push(byte)) return;
    this.bank.set(spiPsRegisters.Intr_status.RX_OVERFLOW, 1);
    this.context.report(spiPsDiagnostics['spi-rx-overrun'], 'A byte arrived with 128 unread in the RX FIFO.');
  }
}
