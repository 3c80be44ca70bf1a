import {
  type AccessSize,
  BusError,
  type BusTarget,
  hex,
  type RegisterBank,
  SECOND,
  type SpiLanes,
  type SpiMasterPort,
} from '@zynqsim/core-bus';
import { type AxiSpiContext, serialClockHz, widestLanes } from './config.js';
import { axiSpiDiagnostics } from './diagnostics.js';
import { axiSpiXipRegisters } from './registers.js';

const { XIP_CR, XIP_SR } = axiSpiXipRegisters;

const MICRON = 2;
const WRITE_ENABLE = 0x06;
const ENTER_4_BYTE_MODE = 0xb7;
/** By C_SPI_MODE. The bytes after the address, the mode byte among them, are on as many lanes as the address. */
const READS = [
  { opcode: 0x0b, dummyBytes: 1, micronDummyBytes: 1 },
  { opcode: 0xbb, dummyBytes: 1, micronDummyBytes: 2 },
  { opcode: 0xeb, dummyBytes: 3, micronDummyBytes: 5 },
] as const;

function wordOf(bytes: Uint8Array): number {
  return bytes.reduceRight((word, byte) => word * 0x100 + byte, 0);
}

/** The core in XIP mode: each bus read of AXI_FULL is one read command to the flash on the first select line. */
export class XipCore implements BusTarget {
  private readonly bank: RegisterBank<'axi_quad_spi_xip'>;
  private readonly state: { flashPrepared: boolean };
  private readonly flash: SpiMasterPort;
  private readonly lanes: SpiLanes;
  private readonly header: Uint8Array = new Uint8Array(16);
  private readonly buffers: Readonly<Record<AccessSize, Uint8Array>> = {
    1: new Uint8Array(1),
    2: new Uint8Array(2),
    4: new Uint8Array(4),
  };

  constructor(private readonly context: AxiSpiContext) {
    this.bank = context.registers(axiSpiXipRegisters);
    this.state = context.state('xip', { flashPrepared: false });
    this.flash = context.ports.spi[0];
    this.lanes = widestLanes(context.config);
    context.ports.AXI_LITE.serve(this.bank);
    context.ports.AXI_FULL.serve(this);
  }

  read(offset: number, size: AccessSize): number {
    this.readBytes(offset, this.buffers[size]);
    return wordOf(this.buffers[size]);
  }

  peek(offset: number, size: AccessSize): number {
    this.flash.peek(offset, this.buffers[size]);
    return wordOf(this.buffers[size]);
  }

  write(offset: number): void {
    this.bank.set(XIP_SR.AXI_Transaction_Error, 1);
    this.context.report(
      axiSpiDiagnostics['axi-spi-refused-write'],
      () => `Offset ${hex(offset)} of the XIP window was written.`,
    );
    throw new BusError('slave', 'the XIP window is read-only');
  }

  readBytes(offset: number, into: Uint8Array): void {
    const { context, flash, header, lanes } = this;
    const { C_SPI_MODE, C_SPI_MEMORY, C_SPI_MEM_ADDR_BITS } = context.config;
    const hz = serialClockHz(context);
    if (hz === 0) throw new BusError('slave', `the SPI clock of ${context.name} is stopped`);
    if (!this.state.flashPrepared) this.prepareFlash(hz);
    const { opcode, dummyBytes, micronDummyBytes } = READS[C_SPI_MODE];
    this.begin(opcode, hz);
    let length = 0;
    header.fill(0xff);
    for (let shift = C_SPI_MEM_ADDR_BITS - 8; shift >= 0; shift -= 8) header[length++] = offset >>> shift;
    length += C_SPI_MEMORY === MICRON ? micronDummyBytes : dummyBytes;
    flash.transfer(header, (8 * length) / lanes, lanes);
    flash.dataStarts();
    flash.transfer(into.fill(0xff), (8 * into.length) / lanes, lanes, lanes > 1);
    flash.deselect();
    context.scheduler.stall(Math.ceil(((8 + (8 * (length + into.length)) / lanes) * SECOND) / hz));
  }

  private begin(opcode: number, hz: number): void {
    const mode = this.bank.value(XIP_CR);
    if (mode === 1 || mode === 2) {
      this.bank.set(XIP_SR.CPOL_CPHA_Error, 1);
      this.context.report(
        axiSpiDiagnostics['axi-spi-bad-mode'],
        `The XIP window was read in SPI mode ${mode}.`,
      );
    }
    this.flash.select({ hz, mode });
    this.header[0] = opcode;
    this.flash.transfer(this.header, 8, 1);
  }

  private prepareFlash(hz: number): void {
    const { config, report } = this.context;
    this.state.flashPrepared = true;
    if (!this.flash.connected)
      report(
        axiSpiDiagnostics['axi-spi-no-slave'],
        `The XIP window was read, and ${this.flash.path} has no device.`,
      );
    if (config.C_SPI_MEM_ADDR_BITS === 24) return;
    for (const opcode of config.C_SPI_MEMORY === MICRON
      ? [WRITE_ENABLE, ENTER_4_BYTE_MODE]
      : [ENTER_4_BYTE_MODE]) {
      this.begin(opcode, hz);
      this.flash.deselect();
    }
  }
}
