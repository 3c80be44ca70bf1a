import { type DriverHost, hex, RegisterClient, type SpiTransport, type Time } from '@zynqsim/core-bus';
import { axiSpiRegisters as R, SOFT_RESET_KEY } from '../registers.js';

const { DGIER, IPIER, IPISR, SPICR, SPISR, SPISSR } = R;

/** How the core was built. An instance's `config` fits. */
export interface AxiSpiDesign {
  readonly C_SPI_MODE?: number;
  readonly C_FIFO_DEPTH?: number;
  readonly C_NUM_TRANSFER_BITS?: number;
  readonly C_NUM_SS_BITS?: number;
}

export interface AxiSpiOptions {
  readonly master: boolean;
  readonly clockActiveLow: boolean;
  readonly clockPhase1: boolean;
  readonly loopback: boolean;
  readonly manualSelect: boolean;
  readonly lsbFirst: boolean;
}

/** In the order in which they are told. A mode fault also ends the transfer. */
const PROBLEMS = [
  [IPISR.MODF, 'mode-fault'],
  [IPISR.Slave_MODF, 'slave-mode-fault'],
  [IPISR.DRR_Overrun, 'receive-overrun'],
  [IPISR.DTR_Underrun, 'transmit-underrun'],
  [IPISR.Command_Error, 'command-error'],
] as const;

export type AxiSpiStatusEvent = 'transfer-done' | (typeof PROBLEMS)[number][1];
export type AxiSpiStatusHandler = (event: AxiSpiStatusEvent, byteCount: number) => void;

const SERVED: number = PROBLEMS.reduce((mask, [field]) => mask | field.mask, IPISR.DTR_Empty.mask);

/** The operations of the vendor's XSpi driver. Making one resets the core. Words of 16 and 32 bits are big-endian. */
export class AxiSpiDriver {
  readonly registers: RegisterClient<'axi_quad_spi'>;
  /** Counts since the driver was made: each event, and the bytes received. */
  readonly stats: Record<AxiSpiStatusEvent | 'bytes', number> = {
    bytes: 0,
    'transfer-done': 0,
    'mode-fault': 0,
    'slave-mode-fault': 0,
    'receive-overrun': 0,
    'transmit-underrun': 0,
    'command-error': 0,
  };
  private readonly depth: number;
  private readonly wordBytes: number;
  private readonly lineCount: number;
  private readonly standard: boolean;
  private slave: number | undefined = undefined;
  private job: { bytes: Uint8Array; received: Uint8Array; sent: number; taken: number } | undefined =
    undefined;
  private statusHandler: AxiSpiStatusHandler | undefined = undefined;

  constructor(
    private readonly host: DriverHost,
    base: number,
    { C_SPI_MODE = 0, C_FIFO_DEPTH = 16, C_NUM_TRANSFER_BITS = 8, C_NUM_SS_BITS = 1 }: AxiSpiDesign = {},
  ) {
    this.registers = new RegisterClient(host, base);
    this.standard = C_SPI_MODE === 0;
    this.depth = C_FIFO_DEPTH || 1;
    this.wordBytes = this.standard ? C_NUM_TRANSFER_BITS / 8 : 1;
    this.lineCount = C_NUM_SS_BITS;
    this.reset();
  }

  get busy(): boolean {
    return this.job !== undefined;
  }

  get selectedSlave(): number | undefined {
    return this.slave;
  }

  /** Leaves a stopped slave with manual select. */
  reset(): void {
    this.job = this.slave = undefined;
    this.registers.write(R.SRR, SOFT_RESET_KEY);
  }

  /** Empties the FIFOs and enables the core. Set the options first. */
  start(): void {
    this.registers.modify(SPICR, { SPE: 1, TX_FIFO_Reset: 1, RX_FIFO_Reset: 1 });
  }

  stop(): void {
    this.refuseIfBusy('stop');
    this.registers.modify(SPICR, { SPE: 0 });
  }

  /** Drops the transfer in progress, and leaves the core started. */
  abort(): void {
    this.registers.modify(SPICR, { TX_FIFO_Reset: 1, Inhibit: 1 });
    this.registers.modify(SPICR, { RX_FIFO_Reset: 1 });
    this.end();
  }

  /** Checks the reset values and, in standard mode, a loopback transfer. Throws on failure and leaves the core reset. */
  selfTest(): void {
    const expectValue = (what: string, value: number, right: number): void => {
      if (value !== right) throw new Error(`AXI SPI self-test: ${what} is ${hex(value)}, not ${hex(right)}.`);
    };
    const bothEmpty = SPISR.Rx_Empty.mask | SPISR.Tx_Empty.mask;
    this.reset();
    expectValue('SPICR', this.registers.read(SPICR), SPICR.info.reset);
    expectValue('SPISR', this.registers.read(SPISR) & bothEmpty, bothEmpty);
    expectValue('SPISSR', this.registers.read(SPISSR), 2 ** this.lineCount - 1);
    if (!this.standard) return;
    this.setOptions({ master: true, loopback: true });
    this.start();
    const pattern = Uint8Array.from({ length: 4 * this.depth * this.wordBytes }, (_, i) => 0xa5 ^ i);
    for (const [i, byte] of this.polledTransfer(pattern).entries())
      expectValue(`loopback byte ${i}`, byte, pattern[i]);
    this.reset();
  }

  /** Changes the options that are named, and keeps the others. */
  setOptions({
    master,
    clockActiveLow,
    clockPhase1,
    loopback,
    manualSelect,
    lsbFirst,
  }: Partial<AxiSpiOptions>): void {
    this.refuseIfBusy('change options');
    this.registers.modify(SPICR, {
      Master: master,
      CPOL: clockActiveLow,
      CPHA: clockPhase1,
      LOOP: loopback,
      Manual_SS: manualSelect,
      LSB_First: lsbFirst,
    });
  }

  getOptions(): AxiSpiOptions {
    const control = this.registers.read(SPICR);
    const has = ({ mask }: { readonly mask: number }): boolean => (control & mask) !== 0;
    return {
      master: has(SPICR.Master),
      clockActiveLow: has(SPICR.CPOL),
      clockPhase1: has(SPICR.CPHA),
      loopback: has(SPICR.LOOP),
      manualSelect: has(SPICR.Manual_SS),
      lsbFirst: has(SPICR.LSB_First),
    };
  }

  /** The select line for later transfers, or none. */
  select(slave: number | undefined): void {
    this.refuseIfBusy('change the slave');
    if (slave !== undefined && !(Number.isInteger(slave) && slave >= 0 && slave < this.lineCount))
      throw new RangeError(`The core has select lines 0 to ${this.lineCount - 1}.`);
    this.slave = slave;
  }

  /** Exchanges one frame; as a slave, waits for the master to clock it. Throws on any event but completion. */
  polledTransfer(bytes: Uint8Array): Uint8Array {
    const received = this.begin(bytes);
    const fail: AxiSpiStatusHandler = (event, byteCount) => {
      if (event === 'transfer-done') return;
      this.abort();
      throw new Error(`AXI SPI ${event} after ${byteCount} bytes.`);
    };
    while (this.busy) {
      this.host.waitUntil(() => (this.registers.read(IPISR) & SERVED) !== 0, {
        what: 'the AXI SPI TX FIFO to empty',
      });
      this.serve(fail);
    }
    return received;
  }

  /** Starts one frame. `handleInterrupt` fills the returned array and then calls the status handler. */
  transfer(bytes: Uint8Array): Uint8Array {
    const received = this.begin(bytes);
    this.registers.write(IPIER, SERVED);
    this.registers.write(DGIER, { GIE: 1 });
    return received;
  }

  setStatusHandler(handler: AxiSpiStatusHandler): void {
    this.statusHandler = handler;
  }

  /** Connect this to ip2intc_irpt. */
  handleInterrupt(): void {
    this.serve(this.statusHandler);
  }

  /** One slave of an 8-bit core, for chip drivers. Each exchange makes the core a started master with manual select. */
  transport(slave: number = 0, { interrupts = false }: { readonly interrupts?: boolean } = {}): SpiTransport {
    return {
      delay: (duration: Time): void => this.host.delay(duration),
      exchange: (bytes: Uint8Array): Uint8Array => {
        this.select(slave);
        this.registers.modify(SPICR, { Master: 1, Manual_SS: 1, SPE: 1 });
        const finished = this.stats['transfer-done'];
        const received = interrupts ? this.transfer(bytes) : this.polledTransfer(bytes);
        this.host.waitUntil(() => this.job === undefined, { what: 'the AXI SPI interrupt' });
        if (this.stats['transfer-done'] === finished) throw new Error('The AXI SPI transfer was aborted.');
        return received;
      },
    };
  }

  private refuseIfBusy(action: string): void {
    if (this.busy) throw new Error(`Cannot ${action} during an AXI SPI transfer.`);
  }

  private begin(bytes: Uint8Array): Uint8Array {
    const { registers, slave, wordBytes } = this;
    this.refuseIfBusy('start another');
    if (bytes.length === 0 || bytes.length % wordBytes !== 0)
      throw new RangeError(
        `A transfer is one or more words of ${wordBytes} bytes, and ${bytes.length} bytes were given.`,
      );
    if (!registers.isSet(SPICR.SPE)) throw new Error('Call start before a transfer.');
    const { master, loopback } = this.getOptions();
    if (master && !loopback && slave === undefined) throw new Error('Select a slave before a transfer.');
    registers.write(IPISR, registers.read(IPISR));
    registers.write(SPISSR, slave === undefined ? 0xffff_ffff : ~(1 << slave) >>> 0);
    const received = new Uint8Array(bytes.length);
    this.job = { bytes, received, sent: 0, taken: 0 };
    this.refill();
    return received;
  }

  /** Inhibited meanwhile, so that the FIFO empties once for each fill. */
  private refill(): void {
    const { registers, job, wordBytes } = this;
    if (job === undefined) return;
    registers.modify(SPICR, { Inhibit: 1 });
    const end = Math.min(job.bytes.length, job.taken + this.depth * wordBytes);
    while (job.sent < end) {
      let word = 0;
      for (let i = 0; i < wordBytes; i++) word = word * 0x100 + job.bytes[job.sent++];
      registers.write(R.DTR, word);
    }
    registers.modify(SPICR, { Inhibit: 0 });
  }

  private drain(): void {
    const { registers, job } = this;
    while (job !== undefined && job.taken < job.sent && !registers.isSet(SPISR.Rx_Empty)) {
      const word = registers.read(R.DRR);
      for (let i = this.wordBytes - 1; i >= 0; i--) job.received[job.taken++] = word >>> (8 * i);
      this.stats.bytes += this.wordBytes;
    }
  }

  private serve(handler: AxiSpiStatusHandler | undefined): void {
    const { registers, job } = this;
    const events = registers.read(IPISR);
    registers.write(IPISR, events);
    const tell = (event: AxiSpiStatusEvent): void => {
      this.stats[event]++;
      handler?.(event, job?.taken ?? 0);
    };
    if (IPISR.MODF.of(events) === 1) {
      this.abort();
      // Reading the status clears its copy of the fault.
      registers.read(SPISR);
    }
    for (const [field, event] of PROBLEMS) if (field.of(events) === 1) tell(event);
    if (job === undefined || job !== this.job || IPISR.DTR_Empty.of(events) === 0) return;
    this.drain();
    if (job.taken < job.bytes.length) this.refill();
    else {
      this.end();
      tell('transfer-done');
    }
  }

  private end(): void {
    this.job = undefined;
    this.registers.write(DGIER, 0);
    this.registers.write(SPISSR, 0xffff_ffff);
  }
}
