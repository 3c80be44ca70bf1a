import { type DriverHost, type FieldValues, hex, RegisterClient, type SpiTransport } from '@zynqsim/core-bus';
import { qspiRegisters as R } from '../registers.js';
import { RX_BATCH, Transfer } from './transfer.js';

export interface QspiOptions {
  readonly clockActiveLow: boolean;
  readonly clockPhase1: boolean;
  /** Hold chip select for a whole transfer. Without it, the select rises whenever the TX FIFO runs dry. */
  readonly manualSelect: boolean;
  readonly manualStart: boolean;
  readonly driveHold: boolean;
  /** Linear mode, with the read command of `setLinearConfig`. */
  readonly linear: boolean;
}

/** In reference clocks, 0 to 255. */
export interface QspiDelays {
  readonly selectHigh: number;
  readonly betweenSelects: number;
  readonly afterWord: number;
  readonly beforeFirstWord: number;
}

export type QspiLinearConfig = FieldValues<typeof R.LQSPI_CFG>;
export type QspiStatusEvent = 'transfer-done' | 'receive-overrun' | 'transmit-underrun';
export type QspiStatusHandler = (event: QspiStatusEvent, byteCount: number) => void;

const { Config, Intr_status } = R;
const PROGRESS: number = Intr_status.TX_FIFO_not_full.mask | Intr_status.RX_FIFO_not_empty.mask;
const ERRORS: number = Intr_status.RX_OVERFLOW.mask | Intr_status.TX_FIFO_underflow.mask;
const DIVIDERS: readonly number[] = [2, 4, 8, 16, 32, 64, 128, 256];

/** The operations of the vendor's XQspiPs driver. Making one resets the controller. */
export class QspiDriver {
  readonly registers: RegisterClient<'qspi'>;
  private active: Transfer | undefined = undefined;
  private statusHandler: QspiStatusHandler | undefined = undefined;

  constructor(
    private readonly host: DriverHost,
    base: number = 0xe000_d000,
    private readonly linearBase: number = 0xfc00_0000,
  ) {
    this.registers = new RegisterClient(host, base);
    this.reset();
  }

  get busy(): boolean {
    return this.active !== undefined;
  }

  /** Leaves I/O mode with one chip, manual select, automatic start, a divider of 8 and quad output for linear reads. */
  reset(): void {
    this.abort();
    const fixed = { leg_flsh: 1, FIFO_WIDTH: 3, MODE_SEL: 1 };
    this.registers.write(Config, { ...fixed, Holdb_dr: 1, Manual_CS: 1, PCS: 1, BAUD_RATE_DIV: 2 });
    this.setLinearConfig({ INST_CODE: 0x6b, DUMMY_BYTE: 1 });
  }

  /** Ends a transfer. Only a reset through the SLCR can empty the TX FIFO, so what it holds is sent first. */
  abort(): void {
    const { registers } = this;
    registers.write(R.Intrpt_dis, 0xff);
    registers.write(R.TX_thres, 1);
    registers.write(R.RX_thres, 1);
    if (!registers.isSet(Intr_status.TX_FIFO_not_full)) {
      registers.modify(R.LQSPI_CFG, { LQ_MODE: 0 });
      registers.write(R.En, 1);
      registers.modify(Config, { MODE_SEL: 1, Man_start_com: 1 });
      registers.waitFor(Intr_status.TX_FIFO_not_full);
    }
    while (registers.isSet(Intr_status.RX_FIFO_not_empty)) registers.read(R.RXD);
    registers.write(Intr_status, ERRORS);
    this.finish();
  }

  /** Resets, and throws unless the delay register reads back. */
  selfTest(): void {
    const pattern = 0x5aa5_aa55;
    this.reset();
    this.registers.write(R.Delay, pattern);
    const read = this.registers.read(R.Delay);
    this.registers.write(R.Delay, 0);
    if (read !== pattern)
      throw new Error(`Quad-SPI self-test: Delay read ${hex(read)} after ${hex(pattern)}.`);
  }

  /** Changes the options that are named, and keeps the others. */
  setOptions(options: Partial<QspiOptions>): void {
    this.requireIdle();
    this.registers.modify(Config, {
      CLK_POL: options.clockActiveLow,
      CLK_PH: options.clockPhase1,
      Manual_CS: options.manualSelect,
      Man_start_en: options.manualStart,
      Holdb_dr: options.driveHold,
    });
    this.registers.modify(R.LQSPI_CFG, { LQ_MODE: options.linear });
  }

  getOptions(): QspiOptions {
    const config = this.registers.read(Config);
    return {
      clockActiveLow: Config.CLK_POL.of(config) === 1,
      clockPhase1: Config.CLK_PH.of(config) === 1,
      manualSelect: Config.Manual_CS.of(config) === 1,
      manualStart: Config.Man_start_en.of(config) === 1,
      driveHold: Config.Holdb_dr.of(config) === 1,
      linear: this.registers.isSet(R.LQSPI_CFG.LQ_MODE),
    };
  }

  /** A power of two from 2 to 256. */
  setClockDivider(divider: number): void {
    this.requireIdle();
    if (!DIVIDERS.includes(divider))
      throw new RangeError(`The divider must be one of ${DIVIDERS.join(', ')}.`);
    this.registers.modify(Config, { BAUD_RATE_DIV: DIVIDERS.indexOf(divider) });
  }

  getClockDivider(): number {
    return DIVIDERS[this.registers.get(Config.BAUD_RATE_DIV)];
  }

  setDelays(delays: Partial<QspiDelays>): void {
    this.requireIdle();
    const { selectHigh: d_nss, betweenSelects: d_btwn, afterWord: d_after, beforeFirstWord: d_int } = delays;
    this.registers.modify(R.Delay, { d_nss, d_btwn, d_after, d_int });
  }

  getDelays(): QspiDelays {
    const { d_nss, d_btwn, d_after, d_int } = R.Delay;
    const value = this.registers.read(R.Delay);
    return {
      selectHigh: d_nss.of(value),
      betweenSelects: d_btwn.of(value),
      afterWord: d_after.of(value),
      beforeFirstWord: d_int.of(value),
    };
  }

  /** Writes LQSPI_CFG whole: fields that are not named become 0. */
  setLinearConfig(config: number | QspiLinearConfig): void {
    this.requireIdle();
    this.registers.write(R.LQSPI_CFG, config);
  }

  /** Chooses the chips that transfers reach. `lower` and `upper` are the halves of a stacked pair. */
  select(chips: 'single' | 'lower' | 'upper' | 'parallel'): void {
    this.requireIdle();
    const arrangement = {
      TWO_MEM: chips !== 'single',
      SEP_BUS: chips === 'parallel',
      U_PAGE: chips === 'upper',
    };
    this.registers.modify(R.LQSPI_CFG, arrangement);
  }

  /** Sends one command, and returns as many bytes as it sent. */
  polledTransfer(bytes: Uint8Array): Uint8Array {
    const transfer = this.begin(bytes);
    let status = 0;
    const progressed = (): boolean => {
      status = this.registers.read(Intr_status);
      return (status & PROGRESS) !== 0;
    };
    while (!transfer.done) {
      this.feed(transfer);
      this.host.waitUntil(progressed, { what: 'the Quad-SPI FIFOs' });
      transfer.collect(status);
    }
    this.finish();
    return transfer.received;
  }

  /** Starts one command. `handleInterrupt` fills the returned array and then calls the status handler. */
  transfer(bytes: Uint8Array): Uint8Array {
    return this.beginWithInterrupts(bytes).received;
  }

  setStatusHandler(handler: QspiStatusHandler): void {
    this.statusHandler = handler;
  }

  /** Connect this to the controller's interrupt. */
  handleInterrupt(): void {
    const transfer = this.active;
    if (transfer === undefined) return;
    const status = this.registers.read(Intr_status);
    if ((status & ERRORS) !== 0) {
      this.abort();
      const event = Intr_status.RX_OVERFLOW.of(status) === 1 ? 'receive-overrun' : 'transmit-underrun';
      this.statusHandler?.(event, transfer.bytesReceived);
      return;
    }
    transfer.collect(status);
    if (!transfer.done) {
      this.feed(transfer);
      return;
    }
    this.registers.write(R.Intrpt_dis, PROGRESS | ERRORS);
    this.finish();
    this.statusHandler?.('transfer-done', transfer.bytesReceived);
  }

  /** Reads through the linear window. Needs the `linear` option. */
  linearRead(address: number, length: number): Uint8Array {
    this.requireIdle();
    if (!this.registers.isSet(R.LQSPI_CFG.LQ_MODE))
      throw new Error('Set the linear option before linearRead.');
    const bytes = new Uint8Array(length);
    this.registers.write(R.En, 1);
    this.host.readBytes(this.linearBase + address, bytes);
    this.registers.write(R.En, 0);
    return bytes;
  }

  /** For chip drivers. With `interrupts`, `handleInterrupt` must be connected. */
  transport({ interrupts = false }: { readonly interrupts?: boolean } = {}): SpiTransport {
    return {
      exchange: (bytes: Uint8Array): Uint8Array => {
        if (!interrupts) return this.polledTransfer(bytes);
        const transfer = this.beginWithInterrupts(bytes);
        this.host.waitUntil(() => !this.busy, { what: 'the Quad-SPI interrupt' });
        if (!transfer.done)
          throw new Error(`The Quad-SPI transfer failed after ${transfer.bytesReceived} bytes.`);
        return transfer.received;
      },
      delay: (duration: number): void => this.host.delay(duration),
    };
  }

  private requireIdle(): void {
    if (this.busy) throw new Error('The Quad-SPI controller is busy with a transfer.');
  }

  private begin(bytes: Uint8Array): Transfer {
    const { registers } = this;
    this.requireIdle();
    if (registers.isSet(R.LQSPI_CFG.LQ_MODE)) throw new Error('Clear the linear option before a transfer.');
    registers.write(R.RX_thres, RX_BATCH);
    registers.modify(Config, { PCS: 0 });
    this.active = new Transfer(registers, bytes, registers.isSet(Config.Manual_CS));
    return this.active;
  }

  private beginWithInterrupts(bytes: Uint8Array): Transfer {
    const transfer = this.begin(bytes);
    this.feed(transfer);
    this.registers.write(R.Intrpt_en, PROGRESS | ERRORS);
    return transfer;
  }

  /** Enabling after the first fill keeps an automatic start from outrunning it. */
  private feed(transfer: Transfer): void {
    transfer.fill();
    this.registers.write(R.En, 1);
    this.registers.modify(Config, { Man_start_com: 1 });
  }

  private finish(): void {
    this.registers.write(R.En, 0);
    this.registers.modify(Config, { PCS: 1 });
    this.registers.write(R.RX_thres, 1);
    this.active = undefined;
  }
}
