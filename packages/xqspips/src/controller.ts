import {
  type Alarm,
  type Field,
  type Model,
  type StoredWord,
  summariseSelects,
  type Time,
} from '@zynqsim/core-bus';
import type { QspiBank, QspiContext } from './context.js';
import { qspiDiagnostics } from './diagnostics.js';
import { FlashPins } from './flash-pins.js';
import { IoEngine } from './io-engine.js';
import { LinearWindow } from './linear-window.js';
import { FIFO_WORDS, qspiRegisters as R } from './registers.js';

const { Config, Intr_status, Intrpt_mask, LQSPI_CFG } = R;

const STICKY: number = Intr_status.RX_OVERFLOW.mask | Intr_status.TX_FIFO_underflow.mask;
const SOURCES: number = Intrpt_mask.info.fields.reduce((mask, field) => mask | field.mask, 0);
const CLOCK_FIELDS: readonly Field[] = [Config.BAUD_RATE_DIV, Config.CLK_PH, Config.CLK_POL];
const CLOCKING: number = CLOCK_FIELDS.reduce((mask, field) => mask | field.mask, 0);

/** Joins the registers, the interrupt and the two modes. */
export class QspiController implements Model {
  private readonly bank: QspiBank;
  private readonly pins: FlashPins;
  private readonly io: IoEngine;
  private readonly window: LinearWindow;
  private readonly alarm: Alarm;
  private readonly sticky: StoredWord;
  private readonly enabled: StoredWord;
  private readonly txThreshold: StoredWord;
  private readonly rxThreshold: StoredWord;
  /** A cache: the status holds until then, so a poll need shift nothing. 0 when void. */
  private quietUntil: Time = 0;
  private quietStatus: number = 0;

  constructor(private readonly context: QspiContext) {
    this.bank = context.registers(R);
    this.sticky = this.bank.word(Intr_status);
    this.enabled = this.bank.word(Intrpt_mask);
    this.txThreshold = this.bank.word(R.TX_thres);
    this.rxThreshold = this.bank.word(R.RX_thres);
    this.pins = new FlashPins(context, this.bank);
    this.io = new IoEngine(context, this.bank, this.pins);
    this.window = new LinearWindow(context, this.bank, this.pins);
    this.alarm = context.alarm('shift', () => {
      this.io.catchUp();
      this.update();
    });
    this.hookRegisters();
    context.ports.clock.clock.onChange(() => {
      this.io.catchUp();
      this.reconfigure(true, false);
    });
    context.ports.registers.serve(this.bank);
    context.ports.linear.serve(this.window);
  }

  beforeReset(): void {
    this.io.catchUp();
  }

  reset(): void {
    this.quietUntil = 0;
  }

  restored(): void {
    this.quietUntil = 0;
  }

  preconfigure(): void {
    this.bank.set(Config.Holdb_dr, 1);
  }

  review(failed: boolean, faulted?: boolean): void {
    const { io, context } = this;
    if (failed && !faulted && io.tx.empty) this.reviewThresholds();
    const stopped = context.ports.clock.clock.hz === 0;
    if (io.tx.empty || (io.running && !stopped)) return;
    const reason = io.obstacle ?? (stopped ? 'the reference clock is stopped' : 'no manual start was given');
    context.report(qspiDiagnostics['qspi-stalled'], `The TX FIFO never emptied, as ${reason}.`);
  }

  private reviewThresholds(): void {
    const { rx } = this.io;
    const report = (cause: string): void => this.context.report(qspiDiagnostics['qspi-threshold'], cause);
    if (this.txThreshold.value === 0) report('TX_thres is 0, so TX_FIFO_not_full is never set.');
    else if (!rx.empty && rx.length < this.rxThreshold.value)
      report(
        `All is sent, but RX_thres is ${this.rxThreshold.value} and the RX FIFO holds only ${rx.length}, so RX_FIFO_not_empty stays clear.`,
      );
  }

  private checkModeChange(register: string, changed: number, fields: readonly Field[]): void {
    const field = fields.find(({ mask }) => (changed & mask) !== 0);
    if (field === undefined) return;
    const when = this.io.running ? 'while words were being shifted' : 'in the middle of a command';
    this.context.report(
      qspiDiagnostics['qspi-mode-changed'],
      `${register}.${field.name} was changed ${when}.`,
    );
  }

  private configure(written: number, previous: number): void {
    const changed = written ^ previous;
    if ((changed & CLOCKING) !== 0 && !Config.PCS.of(written)) {
      if (this.io.running) this.checkModeChange('Config', changed, CLOCK_FIELDS);
      else if (this.io.inCommand) this.checkModeChange('Config', changed, [Config.CLK_POL]);
    }
    this.reconfigure((changed & CLOCKING) !== 0, Config.Man_start_com.of(written) === 1);
  }

  private hookRegisters(): void {
    const { bank, io } = this;
    const update = (): void => this.update();
    const setMask = (mask: number): void => {
      this.enabled.value = mask & SOURCES;
      this.update();
    };
    const catchUp = (): void => {
      if (io.catchUp()) this.update();
    };
    const registers = R.info.registers.map((info) => ({ info }));
    bank.beforeWrite(catchUp);
    bank.mayRepeat(registers, () => {
      const selects = summariseSelects(this.context.ports.spi);
      return io.tx.empty && selects !== undefined ? `${selects} ${io.rx.save().join()}` : undefined;
    });
    bank
      .compute(
        Intr_status,
        () => this.polledStatus(),
        () => this.statusHoldsUntil(),
      )
      .consume(
        R.RXD,
        () => this.takeReply(),
        () => {
          catchUp();
          return io.reply();
        },
      )
      .onWrite(Config, (written, previous) => this.configure(written, previous))
      .onWrite(R.En, (written, previous) => {
        if (written !== previous) this.reconfigure(false, false);
      })
      .onWrite(LQSPI_CFG, (written, previous) => {
        if (written === previous) return;
        if (io.running) this.checkModeChange('LQSPI_CFG', written ^ previous, [LQSPI_CFG.LQ_MODE]);
        this.window.forgetContinuousMode();
        if (LQSPI_CFG.LQ_MODE.of(written) === 1) this.pins.release();
        this.reconfigure(false, false);
      })
      .onWrite(R.Delay, () => this.reconfigure(io.running, false))
      .onWrite(R.Intrpt_en, (written) => setMask(this.enabled.value | written))
      .onWrite(R.Intrpt_dis, (written) => setMask(this.enabled.value & ~written))
      .onWrite(Intr_status, update)
      .onWrite(R.TX_thres, update)
      .onWrite(R.RX_thres, update)
      .onWrite(R.TXD0, (word) => this.queue(word, 4))
      .onWrite(R.TXD1, (word) => this.queue(word, 1))
      .onWrite(R.TXD2, (word) => this.queue(word, 2))
      .onWrite(R.TXD3, (word) => this.queue(word, 3));
  }

  private queue(word: number, length: number): void {
    this.io.queue(word, length);
    this.update();
  }

  private takeReply(): number {
    this.io.catchUp();
    const word = this.io.takeReply();
    this.update();
    return word;
  }

  private reconfigure(retime: boolean, manualStart: boolean): void {
    this.window.close();
    if (retime) this.io.retime();
    this.io.reconfigure(manualStart);
    this.alarm.cancel();
    this.update();
  }

  /** Shifts only if that changes the status, so that a polled burst still reaches the chip in one piece. */
  private polledStatus(): number {
    const { now } = this.context.scheduler;
    if (this.quietUntil === 0) this.noteQuiet();
    if (now < this.quietUntil) return this.quietStatus;
    this.io.catchUp();
    this.update();
    return this.status();
  }

  /** It may have passed. Shifting here would let a look at a wait decide when the chip sees a word. */
  private statusHoldsUntil(): Time {
    if (this.quietUntil === 0) this.noteQuiet();
    return this.quietUntil;
  }

  private noteQuiet(): void {
    this.quietStatus = this.status();
    this.quietUntil = this.io.timeAfter(this.wordsUntilChange());
  }

  private status(): number {
    const { tx, rx } = this.io;
    return (
      (this.sticky.value & STICKY) |
      (tx.length < this.txThreshold.value ? Intr_status.TX_FIFO_not_full.mask : 0) |
      (tx.full ? Intr_status.TX_FIFO_full.mask : 0) |
      (rx.length >= this.rxThreshold.value ? Intr_status.RX_FIFO_not_empty.mask : 0) |
      (rx.full ? Intr_status.RX_FIFO_full.mask : 0)
    );
  }

  /** How many more words go out before the status changes. */
  private wordsUntilChange(): number {
    const { tx, rx } = this.io;
    let words = tx.full ? 1 : Math.min(tx.length, Math.max(1, FIFO_WORDS - rx.length));
    const untilTxLow = tx.length - this.txThreshold.value + 1;
    const untilRxHigh = this.rxThreshold.value - rx.length;
    if (untilTxLow > 0) words = Math.min(words, untilTxLow);
    if (untilRxHigh > 0) words = Math.min(words, untilRxHigh);
    return words;
  }

  /** Drives the interrupt, and wakes when it may change or else when the burst ends. An early alarm just looks again. */
  private update(): void {
    const { io, alarm } = this;
    const enabled = this.enabled.value;
    const { irq } = this.context.ports;
    this.quietUntil = 0;
    if (enabled !== 0) {
      irq.set((this.status() & enabled) !== 0);
      const due = io.timeAfter(this.wordsUntilChange());
      if (due < alarm.due) alarm.at(due);
      return;
    }
    if (irq.high) irq.set(0);
    if (io.running && !alarm.armed) alarm.at(io.timeAfter(io.tx.length));
  }
}
