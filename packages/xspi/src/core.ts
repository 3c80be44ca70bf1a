import { type Alarm, BusError, hex, type Model, NEVER, summariseSelects, type Time } from '@zynqsim/core-bus';
import type { AxiSpiContext } from './config.js';
import { Datapath } from './datapath.js';
import type { axiSpiDiagnostics } from './diagnostics.js';
import { Master } from './master.js';
import { axiSpiRegisters as R, SOFT_RESET_KEY } from './registers.js';
import { StatusReview } from './review.js';
import { Slave } from './slave.js';

const { DGIER, IPIER, IPISR, SPICR, SPISR, SPISSR } = R;

/** The four configuration errors sit this much higher in IPISR than in SPISR. */
const ERROR_SHIFT: number = IPISR.CPOL_CPHA_Error.shift - SPISR.CPOL_CPHA_Error.shift;

/** The core in legacy and enhanced mode: registers and interrupt over a master and a slave. */
export class AxiSpiCore implements Model {
  private readonly path: Datapath;
  private readonly master: Master;
  private readonly slave: Slave;
  private readonly polls: StatusReview;
  private readonly wake: Alarm;
  private readonly allLines: number;

  constructor(private readonly context: AxiSpiContext) {
    const { ports, config } = context;
    this.allLines = 2 ** config.C_NUM_SS_BITS - 1;
    this.path = new Datapath(context);
    this.master = new Master(this.path, () => this.slave.selected);
    this.slave = new Slave(this.path, (action) => {
      this.master.advance();
      action();
      this.reconsider();
    });
    this.polls = new StatusReview(this.path);
    this.wake = context.alarm('shift', () => {
      this.master.advance();
      this.settle();
    });
    this.hookControl();
    this.hookStatus();
    this.path.bank.mayRepeat([DGIER, IPIER, IPISR, SPICR, SPISSR, R.DTR, R.DRR], () => {
      const { bank, pending, rx } = this.path;
      const selects = summariseSelects(ports.spi);
      const resting = bank.isSet(SPICR.Master) && pending === 0 && selects !== undefined;
      return resting ? `${selects} ${rx.save().join()}` : undefined;
    });
    for (const { clock } of [ports.clock, ports.ext_spi_clk]) {
      clock.onChange(() => {
        this.master.advance();
        this.reconsider();
      });
    }
    ports[config.C_TYPE_OF_AXI4_INTERFACE ? 'AXI_FULL' : 'AXI_LITE'].serve(this.path.bank);
    ports.slave.serve(this.slave);
  }

  beforeReset(): void {
    this.master.advance();
  }

  reset(): void {
    this.path.bank.store(SPISSR, this.allLines);
  }

  review(failed: boolean, faulted?: boolean): void {
    const { path } = this;
    if (failed && !faulted) this.polls.review();
    if (path.pending === 0 || this.master.refused || this.master.finishTime(1) !== NEVER) return;
    path.report('axi-spi-stalled', `Queued words were never sent, as ${this.obstacle()}.`);
  }

  private obstacle(): string {
    const { bank } = this.path;
    if (!bank.isSet(SPICR.SPE)) return 'SPICR.SPE is clear';
    if (!bank.isSet(SPICR.Master)) return 'the core is a slave and no master has clocked them out';
    if (bank.isSet(SPICR.Inhibit)) return 'SPICR.Inhibit is set';
    return this.slave.selected ? 'another master holds spisel low' : 'the SPI clock is stopped';
  }

  private hookControl(): void {
    const { bank } = this.path;
    const settle = (): void => this.settle();
    bank
      .beforeAccess(() => {
        if (this.master.advance()) this.settle();
      })
      .onWrite(DGIER, settle)
      .onWrite(IPIER, settle)
      .onWrite(IPISR, () => {
        this.master.observed();
        this.settle();
      })
      .onWrite(R.SRR, (key) => this.softReset(key))
      .onWrite(SPICR, (written, previous) => this.control(written, previous))
      .onWrite(SPISSR, (lines) => {
        bank.store(SPISSR, lines & this.allLines);
        this.reconsider();
      })
      .onWrite(R.DTR, (word) => this.send(word));
  }

  private hookStatus(): void {
    const { bank, tx, rx } = this.path;
    const nextWord = (): Time => this.master.finishTime(1);
    const fifoEmpty = (): Time => (tx.empty ? NEVER : this.master.finishTime(tx.length));
    bank
      .compute(
        IPISR,
        () => bank.value(IPISR),
        () => this.nextEvent(),
      )
      .compute(
        SPISR,
        () => this.status(),
        () => (rx.empty || tx.full ? nextWord() : Math.min(this.nextEvent(), fifoEmpty())),
      )
      .compute(R.TX_FIFO_OCY, () => Math.max(0, tx.length - 1), nextWord)
      .compute(R.RX_FIFO_OCY, () => Math.max(0, rx.length - 1), nextWord)
      .consume(
        R.DRR,
        () => this.take(),
        () => rx.peek(),
      );
  }

  private send(word: number): void {
    const { tx, wordBits } = this.path;
    if (!tx.push(word & (-1 >>> (32 - wordBits))))
      this.refuse(
        'axi-spi-tx-overflow',
        `${hex(word, wordBits / 4)} was written to DTR with the TX FIFO full.`,
      );
    this.polls.queued();
    this.master.queued();
    this.settle();
  }

  private take(): number {
    const { rx } = this.path;
    if (rx.empty) this.refuse('axi-spi-rx-underflow', 'DRR was read with the RX FIFO empty.');
    this.master.observed();
    return rx.pop();
  }

  private refuse(code: keyof typeof axiSpiDiagnostics, cause: string): never {
    this.path.report(code, cause);
    throw new BusError('slave', `${this.context.name} refused the access`);
  }

  private softReset(key: number): void {
    const { path } = this;
    if (key !== SOFT_RESET_KEY) this.refuse('axi-spi-refused-write', `${hex(key)} was written to SRR.`);
    this.master.reset();
    this.slave.restartWord();
    path.clearTx();
    path.rx.clear();
    path.bank.reset();
    this.reset();
    this.reconsider();
  }

  private control(written: number, previous: number): void {
    const { path } = this;
    if (SPICR.TX_FIFO_Reset.of(written) === 1) {
      path.clearTx();
      this.master.flushed();
    } else this.checkModeChange(written, previous);
    if (SPICR.RX_FIFO_Reset.of(written) === 1) path.rx.clear();
    if (this.slave.selected && SPICR.Master.of(written & ~previous) === 1) this.slave.modeFault();
    const errors = SPICR.SPE.of(written) === 1 ? this.configurationErrors() : 0;
    if (errors !== 0) {
      path.bank.store(IPISR, path.bank.value(IPISR) | (errors << ERROR_SHIFT));
      path.report(
        'axi-spi-bad-mode',
        () => `A dual or quad core was enabled with SPICR at ${hex(written, 3)}.`,
      );
    }
    this.reconsider();
  }

  /** A write that also disables the core ends the command. */
  private checkModeChange(written: number, previous: number): void {
    if (!this.master.inCommand || SPICR.SPE.of(written) === 0) return;
    const fields = this.master.running ? [SPICR.CPOL, SPICR.CPHA, SPICR.LSB_First] : [SPICR.CPOL];
    const changed = fields.find((field) => field.of(written ^ previous) === 1);
    if (changed === undefined) return;
    const when = this.master.running
      ? 'while a word was being shifted'
      : 'between two words, with the slave selected';
    this.path.report('axi-spi-mode-changed', `SPICR.${changed.name} was changed ${when}.`);
  }

  /** As bits of SPISR. */
  private configurationErrors(): number {
    const { bank, standard } = this.path;
    if (standard) return 0;
    return (
      SPISR.CPOL_CPHA_Error.encode(bank.get(SPICR.CPOL) !== bank.get(SPICR.CPHA)) |
      SPISR.Slave_Mode_Error.encode(!bank.isSet(SPICR.Master)) |
      SPISR.MSB_Error.encode(bank.isSet(SPICR.LSB_First)) |
      SPISR.Loopback_Error.encode(bank.isSet(SPICR.LOOP))
    );
  }

  private status(): number {
    const { bank, tx, rx, showsEmpty, hasFifos } = this.path;
    return (
      (bank.value(SPISR) & (SPISR.MODF.mask | SPISR.Command_Error.mask)) |
      SPISR.Rx_Empty.encode(rx.empty) |
      SPISR.Rx_Full.encode(rx.full) |
      SPISR.Tx_Empty.encode(showsEmpty) |
      SPISR.Tx_Full.encode(hasFifos ? tx.full : !showsEmpty) |
      SPISR.Slave_Mode_Select.encode(!this.slave.selected || bank.isSet(SPICR.Master)) |
      this.configurationErrors()
    );
  }

  /** When shifting next sets a bit of IPISR. */
  private nextEvent(): Time {
    const { tx, rx, pending, halfDepth } = this.path;
    const untilHalf = halfDepth > 0 && tx.length > halfDepth ? tx.length - halfDepth : pending;
    return this.master.finishTime(Math.min(pending, untilHalf, Math.max(1, rx.capacity - rx.length)));
  }

  private reconsider(): void {
    this.master.reconsider();
    this.wake.cancel();
    this.settle();
  }

  /** Drives the interrupt, and makes sure of an alarm by the next event. One that comes early looks again. */
  private settle(): void {
    const { bank } = this.path;
    this.context.ports.ip2intc_irpt.set(
      bank.isSet(DGIER.GIE) && (bank.value(IPISR) & bank.value(IPIER)) !== 0,
    );
    if (!this.master.running) return;
    const due = this.nextEvent();
    if (due < this.wake.due) this.wake.at(due);
  }
}
