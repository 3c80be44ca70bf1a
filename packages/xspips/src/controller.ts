import {
  type Alarm,
  type Field,
  hex,
  type Model,
  NEVER,
  type StoredWord,
  summariseSelects,
  type Time,
} from '@zynqsim/core-bus';
import { Datapath, type SpiPsContext } from './context.js';
import { spiPsDiagnostics } from './diagnostics.js';
import { Master } from './master.js';
import { FIFO_BYTES, spiPsRegisters as R } from './registers.js';
import { Slave } from './slave.js';

const { Config, Intr_status: Status, Intrpt_mask: Mask } = R;

const ALL_SOURCES = 0x7f;
const CLOCK_FIELDS: readonly Field[] = [Config.BAUD_RATE_DIV, Config.CLK_POL, Config.CLK_PH];
const TIMING: number = CLOCK_FIELDS.reduce((mask, field) => mask | field.mask, 0);

/** The registers and the interrupt, over the master and slave sides. */
export class SpiPsController implements Model {
  private readonly path: Datapath;
  private readonly master: Master;
  private readonly slave: Slave;
  private readonly alarm: Alarm;
  private readonly sticky: StoredWord;
  private readonly sources: StoredWord;
  private readonly txThreshold: StoredWord;
  private readonly rxThreshold: StoredWord;
  /** The status as last polled, and how long it holds. Any change voids it. */
  private readonly polled: { status: number; until: Time } = { status: 0, until: 0 };

  constructor(private readonly context: SpiPsContext) {
    const catchUp = (): void => {
      if (this.master.catchUp()) this.update();
    };
    this.path = new Datapath(context);
    const { bank } = this.path;
    this.sticky = bank.word(Status);
    this.sources = bank.word(Mask);
    this.txThreshold = bank.word(R.TX_thres);
    this.rxThreshold = bank.word(R.RX_thres);
    this.master = new Master(this.path);
    this.slave = new Slave(this.path, catchUp, () => this.reconfigure(false));
    this.alarm = context.alarm('shift', () => {
      this.master.catchUp();
      this.update();
    });
    const registers = R.info.registers.map((info) => ({ info }));
    bank.beforeWrite(catchUp);
    bank.mayRepeat(registers, () => {
      const { tx, rx, isMaster } = this.path;
      const selects = summariseSelects(context.ports.spi);
      return isMaster && tx.empty && selects !== undefined ? `${selects} ${rx.save().join()}` : undefined;
    });
    this.hookControl();
    this.hookData();
    context.ports.clock.clock.onChange(() => {
      catchUp();
      this.retime();
      this.reconfigure(false);
    });
    context.ports.registers.serve(bank);
    context.ports.slave.serve(this.slave);
  }

  beforeReset(): void {
    this.master.catchUp();
  }

  reset(): void {
    this.polled.until = 0;
  }

  restored(): void {
    this.reset();
  }

  review(failed: boolean, faulted?: boolean): void {
    const { tx } = this.path;
    if (failed && !faulted && tx.empty) this.reviewThresholds();
    if (tx.empty || this.master.timeAfter(1) !== NEVER) return;
    this.context.report(spiPsDiagnostics['spi-stalled'], `The TX FIFO never emptied, as ${this.obstacle()}.`);
  }

  private reviewThresholds(): void {
    const { rx } = this.path;
    const report = (cause: string): void => this.context.report(spiPsDiagnostics['spi-threshold'], cause);
    if (this.txThreshold.value === 0)
      report('TX_thres, which has 7 bits, is 0, so TX_FIFO_not_full is never set.');
    else if (!rx.empty && rx.length < this.rxThreshold.value)
      report(
        `All is sent, but RX_thres is ${this.rxThreshold.value} and the RX FIFO holds only ${rx.length}, so RX_FIFO_not_empty stays clear.`,
      );
  }

  /** A write that also changes the select ends the frame. */
  private checkModeChange(changed: number): void {
    const { running, inFrame } = this.master;
    if (!(running || inFrame) || (changed & Config.CS.mask) !== 0) return;
    const field = (running ? CLOCK_FIELDS : [Config.CLK_POL]).find(({ mask }) => (changed & mask) !== 0);
    if (field === undefined) return;
    const when = running ? 'while bytes were being shifted' : 'between two bytes, with the slave selected';
    this.context.report(spiPsDiagnostics['spi-mode-changed'], `Config.${field.name} was changed ${when}.`);
  }

  private obstacle(): string {
    if (!this.path.enabled) return 'En.SPI_EN is clear';
    if (!this.path.isMaster) return 'the controller is a slave and no master has clocked it';
    return this.master.running ? 'the reference clock is stopped' : 'no manual start was given';
  }

  private hookControl(): void {
    const { bank } = this.path;
    bank.onWrite(Config, (written, previous) => {
      if (((written ^ previous) & TIMING) !== 0) {
        this.checkModeChange(written ^ previous);
        this.retime();
      }
      this.reconfigure((written & Config.Man_start_com.mask) !== 0);
    });
    bank.onWrite(R.En, () => this.reconfigure(false));
    bank.onWrite(R.Intrpt_en, (sources) => this.enableSources(this.sources.value | (sources & ALL_SOURCES)));
    bank.onWrite(R.Intrpt_dis, (sources) => this.enableSources(this.sources.value & ~sources));
    for (const register of [Status, R.TX_thres, R.RX_thres]) bank.onWrite(register, () => this.update());
  }

  private hookData(): void {
    const { bank, rx } = this.path;
    bank.compute(
      Status,
      () => {
        this.refreshStatus();
        this.master.observed();
        return this.polled.status;
      },
      // It may have passed. Shifting here would let a look at a wait decide when the slave sees a byte.
      () => this.polled.until || this.nextChange(),
    );
    bank.onWrite(R.Tx_data, (byte) => this.send(byte & 0xff));
    bank.consume(
      R.Rx_data,
      () => this.take(),
      () => {
        if (this.master.catchUp()) this.update();
        return rx.peek();
      },
    );
  }

  private send(byte: number): void {
    if (this.path.tx.push(byte)) this.master.queued();
    else this.dropped(byte);
    this.update();
  }

  /** UG585 17.2.4: this too sets RX_OVERFLOW. */
  private dropped(byte: number): void {
    this.path.bank.set(Status.RX_OVERFLOW, 1);
    this.context.report(
      spiPsDiagnostics['spi-tx-overflow'],
      () => `${hex(byte, 2)} was written behind 128 queued bytes.`,
    );
  }

  private take(): number {
    const { rx } = this.path;
    this.master.catchUp();
    // The vendor's reset reads the empty FIFO on purpose, with the controller disabled.
    if (rx.empty && this.path.enabled)
      this.context.report(spiPsDiagnostics['spi-rx-underflow'], 'Rx_data was read with the RX FIFO empty.');
    const byte = rx.pop();
    this.master.observed();
    this.update();
    return byte;
  }

  private enableSources(sources: number): void {
    this.sources.value = sources;
    this.update();
  }

  private retime(): void {
    this.master.retime();
    this.alarm.cancel();
  }

  private reconfigure(manualStart: boolean): void {
    this.slave.checkContention();
    this.master.reconfigure(manualStart);
    if (!this.master.running && this.alarm.armed) this.alarm.cancel();
    this.update();
  }

  private status(): number {
    const { tx, rx } = this.path;
    let status = this.sticky.value & Status.info.masks.w1c;
    if (tx.length < this.txThreshold.value) status |= Status.TX_FIFO_not_full.mask;
    if (rx.length >= this.rxThreshold.value) status |= Status.RX_FIFO_not_empty.mask;
    if (tx.full) status |= Status.TX_FIFO_full.mask;
    if (rx.full) status |= Status.RX_FIFO_full.mask;
    return status;
  }

  /** Shifts only if that changes the status, so that a polled burst still reaches the slave in one piece. */
  private refreshStatus(): void {
    const { polled } = this;
    const { now } = this.context.scheduler;
    if (now < polled.until) return;
    if (now >= this.nextChange() && this.master.catchUp()) this.update();
    polled.status = this.status();
    polled.until = this.nextChange();
  }

  /** When shifting next changes the status. */
  private nextChange(): Time {
    const { tx, rx } = this.path;
    if (!this.master.running) return NEVER;
    if (tx.full || rx.full) return this.master.timeAfter(1);
    const txLevel = this.txThreshold.value;
    const rxLevel = this.rxThreshold.value;
    const untilTx = tx.length >= txLevel ? tx.length - txLevel + 1 : tx.length;
    const untilRx = (rx.length < rxLevel ? Math.min(rxLevel, FIFO_BYTES) : FIFO_BYTES) - rx.length;
    return this.master.timeAfter(Math.min(tx.length, untilTx, untilRx));
  }

  /** With no interrupt to raise, one alarm at the end of the burst is enough. An alarm that is early looks again. */
  private update(): void {
    const { alarm, master, path } = this;
    const sources = this.sources.value;
    const { irq } = this.context.ports;
    this.polled.until = 0;
    if (sources !== 0 || irq.high) irq.set((this.status() & sources) !== 0);
    if (!master.running || (sources === 0 && alarm.armed)) return;
    const due = sources === 0 ? master.timeAfter(path.tx.length) : this.nextChange();
    if (due < alarm.due) alarm.at(due);
  }
}
