import { type DriverHost, hex, RegisterClient, type SpiTransport, type Time } from '@zynqsim/core-bus';
import { FIFO_BYTES, NO_SLAVE, spiPsRegisters as R } from '../registers.js';

const { Config, Delay, Intr_status: Status } = R;

const OPTION_FIELDS = {
  master: Config.MODE_SEL,
  clockActiveLow: Config.CLK_POL,
  clockPhase1: Config.CLK_PH,
  decodeSelect: Config.PERI_SEL,
  manualSelect: Config.Manual_CS,
  manualStart: Config.Man_start_en,
};

const DELAY_FIELDS = {
  selectHigh: Delay.d_nss,
  betweenSelects: Delay.d_btwn,
  afterWord: Delay.d_after,
  beforeFirstWord: Delay.d_int,
};

export type SpiPsOptions = Readonly<Record<keyof typeof OPTION_FIELDS, boolean>>;
/** In reference clocks, 0 to 255. */
export type SpiPsDelays = Readonly<Record<keyof typeof DELAY_FIELDS, number>>;
export type SpiPsStatusEvent = 'transfer-done' | 'mode-fault' | 'receive-overrun' | 'transmit-underrun';
export type SpiPsStatusHandler = (event: SpiPsStatusEvent, byteCount: number) => void;

const ERRORS: number = Status.info.masks.w1c;
/** Replies are collected in batches of half a FIFO, so the other half keeps the wire busy. */
const BATCH: number = FIFO_BYTES / 2;
const WAKING: number = ERRORS | Status.RX_FIFO_not_empty.mask;

interface Transfer {
  readonly bytes: Uint8Array;
  readonly received: Uint8Array;
  sent: number;
  collected: number;
}

function errorIn(status: number): SpiPsStatusEvent | undefined {
  if (status & Status.MODE_FAIL.mask) return 'mode-fault';
  if (status & Status.RX_OVERFLOW.mask) return 'receive-overrun';
  return status & Status.TX_FIFO_underflow.mask ? 'transmit-underrun' : undefined;
}

/** The operations of the vendor's XSpiPs driver. Making one resets the controller, to a disabled slave. */
export class SpiPsDriver {
  readonly registers: RegisterClient<'spi'>;
  private slave: number | undefined = undefined;
  private active: Transfer | undefined = undefined;
  private statusHandler: SpiPsStatusHandler = () => {};

  constructor(
    private readonly host: DriverHost,
    base: number = 0xe000_6000,
  ) {
    this.registers = new RegisterClient(host, base);
    this.reset();
  }

  get busy(): boolean {
    return this.active !== undefined;
  }

  get selectedSlave(): number | undefined {
    return this.slave;
  }

  reset(): void {
    this.abort();
    this.slave = undefined;
    this.registers.write(Config, Config.info.reset);
  }

  /** Ends a transfer at once. No register empties the TX FIFO, so what it holds is clocked out to no slave. */
  abort(): void {
    const { registers } = this;
    this.finish();
    registers.write(R.TX_thres, 1);
    if (!registers.isSet(Status.TX_FIFO_not_full)) {
      const config = registers.read(Config);
      registers.write(Config, { MODE_SEL: 1, CS: NO_SLAVE, BAUD_RATE_DIV: 1 });
      registers.write(R.En, 1);
      registers.waitFor(Status.TX_FIFO_not_full);
      registers.write(R.En, 0);
      registers.write(Config, config);
    }
    while (registers.isSet(Status.RX_FIFO_not_empty)) registers.read(R.Rx_data);
    registers.write(Status, ERRORS);
  }

  /** Resets, and throws unless the registers have their reset values and the delay register reads back. */
  selfTest(): void {
    this.reset();
    this.registers.write(Delay, 0x5aa5_aa55);
    const checks = [
      [Config, Config.info.reset],
      [Status, Status.info.reset],
      [Delay, 0x5aa5_aa55],
    ] as const;
    for (const [register, right] of checks) {
      const value = this.registers.read(register);
      if (value !== right)
        throw new Error(`SPI self-test: ${register.info.name} is ${hex(value)}, not ${hex(right)}.`);
    }
    this.registers.write(Delay, 0);
  }

  /** Changes the options that are named, and keeps the others. */
  setOptions(options: Partial<SpiPsOptions>): void {
    this.change(Config, OPTION_FIELDS, options);
  }

  getOptions(): SpiPsOptions {
    const config = this.registers.read(Config);
    const entries = Object.entries(OPTION_FIELDS).map(([name, field]) => [name, field.of(config) === 1]);
    return Object.fromEntries(entries) as SpiPsOptions;
  }

  /** A power of two from 4 to 256. */
  setClockDivider(divider: number): void {
    const code = Math.log2(divider) - 1;
    if (!(Number.isInteger(code) && code >= 1 && code <= 7))
      throw new RangeError('The divider must be a power of two from 4 to 256.');
    this.change(Config, { code: Config.BAUD_RATE_DIV }, { code });
  }

  getClockDivider(): number {
    return 2 << this.registers.get(Config.BAUD_RATE_DIV);
  }

  setDelays(delays: Partial<SpiPsDelays>): void {
    this.change(Delay, DELAY_FIELDS, delays);
  }

  getDelays(): SpiPsDelays {
    const delay = this.registers.read(Delay);
    return Object.fromEntries(
      Object.entries(DELAY_FIELDS).map(([name, field]) => [name, field.of(delay)]),
    ) as SpiPsDelays;
  }

  /** The slave for later transfers: 0 to 2, or 0 to 6 with `decodeSelect`. */
  select(slave: number): void {
    this.requireIdle();
    const last = this.registers.isSet(Config.PERI_SEL) ? 6 : 2;
    if (!Number.isInteger(slave) || slave < 0 || slave > last)
      throw new RangeError(`The slave must be 0 to ${last}.`);
    this.slave = slave;
  }

  /** Exchanges one frame; as a slave, waits for the master to clock it. Throws on a fault, an overrun or an underrun. */
  polledTransfer(bytes: Uint8Array): Uint8Array {
    const transfer = this.begin(bytes);
    let outcome: SpiPsStatusEvent | undefined;
    while (outcome === undefined) {
      let status = 0;
      const woken = (): boolean => {
        status = this.registers.read(Status);
        return (status & WAKING) !== 0;
      };
      this.host.waitUntil(woken, { what: 'bytes in the SPI RX FIFO' });
      outcome = this.advance(transfer, status);
    }
    if (outcome !== 'transfer-done') throw new Error(`SPI ${outcome} after ${transfer.collected} bytes.`);
    return transfer.received;
  }

  /** Starts one frame. `handleInterrupt` fills the returned array and then calls the status handler. */
  transfer(bytes: Uint8Array): Uint8Array {
    const { received } = this.begin(bytes);
    this.registers.write(R.Intrpt_en, WAKING);
    return received;
  }

  setStatusHandler(handler: SpiPsStatusHandler): void {
    this.statusHandler = handler;
  }

  /** Connect this to the controller's interrupt. */
  handleInterrupt(): void {
    const transfer = this.active;
    const outcome = transfer && this.advance(transfer, this.registers.read(Status));
    if (transfer && outcome) this.statusHandler(outcome, transfer.collected);
  }

  /** One slave, for chip drivers. Each exchange makes the controller a master with manual select. */
  transport(slave: number, { interrupts = false }: { readonly interrupts?: boolean } = {}): SpiTransport {
    const { host } = this;
    const exchange = (bytes: Uint8Array): Uint8Array => {
      this.setOptions({ master: true, manualSelect: true });
      if (this.getClockDivider() < 4) this.setClockDivider(8);
      this.select(slave);
      if (!interrupts) return this.polledTransfer(bytes);
      const transfer = this.begin(bytes);
      this.registers.write(R.Intrpt_en, WAKING);
      host.waitUntil(() => !this.busy, { what: 'the SPI interrupt' });
      if (transfer.collected < bytes.length)
        throw new Error(`The SPI transfer failed after ${transfer.collected} bytes.`);
      return transfer.received;
    };
    return { exchange, delay: (duration: Time): void => host.delay(duration) };
  }

  private requireIdle(): void {
    if (this.busy) throw new Error('The SPI controller is busy with a transfer.');
  }

  private change<Name extends string>(
    register: typeof Config | typeof Delay,
    fields: Record<Name, { readonly mask: number; encode(value: number | boolean): number }>,
    values: Partial<Record<Name, number | boolean>>,
  ): void {
    this.requireIdle();
    let word = this.registers.read(register);
    for (const name in values) {
      const value = values[name];
      if (value !== undefined) word = (word & ~fields[name].mask) | fields[name].encode(value);
    }
    this.registers.write(register, word >>> 0);
  }

  private begin(bytes: Uint8Array): Transfer {
    const { registers, slave } = this;
    this.requireIdle();
    const { master, decodeSelect } = this.getOptions();
    if (master) {
      if (slave === undefined) throw new Error('Select a slave before a transfer.');
      registers.modify(Config, { CS: decodeSelect ? slave : NO_SLAVE & ~(1 << slave) });
    }
    registers.write(Status, ERRORS);
    this.active = { bytes, received: new Uint8Array(bytes.length), sent: 0, collected: 0 };
    this.feed(this.active);
    return this.active;
  }

  /** Enables after filling, so that an automatic start cannot outrun the writes. */
  private feed(transfer: Transfer): void {
    const { registers } = this;
    const { bytes, collected } = transfer;
    const end = Math.min(bytes.length, collected + FIFO_BYTES);
    for (; transfer.sent < end; transfer.sent++) registers.write(R.Tx_data, bytes[transfer.sent]);
    registers.write(R.RX_thres, Math.min(BATCH, bytes.length - collected));
    if (collected === 0) registers.write(R.En, 1);
    registers.modify(Config, { Man_start_com: 1 });
  }

  /** Returns how the transfer ended, if it has. */
  private advance(transfer: Transfer, status: number): SpiPsStatusEvent | undefined {
    const error = errorIn(status);
    if (error !== undefined) {
      this.abort();
      return error;
    }
    if ((status & Status.RX_FIFO_not_empty.mask) === 0) return undefined;
    const end = Math.min(transfer.bytes.length, transfer.collected + BATCH);
    while (transfer.collected < end) transfer.received[transfer.collected++] = this.registers.read(R.Rx_data);
    if (end < transfer.bytes.length) {
      this.feed(transfer);
      return undefined;
    }
    this.finish();
    return 'transfer-done';
  }

  private finish(): void {
    this.active = undefined;
    this.registers.write(R.Intrpt_dis, 0xff);
    this.registers.write(R.En, 0);
    this.registers.write(R.RX_thres, 1);
  }
}
