import { MICROSECOND, NEVER, SECOND, type SpiClocking, SpiSelectLines, type Time } from '@zynqsim/core-bus';
import type { Datapath } from './context.js';
import { spiPsDiagnostics } from './diagnostics.js';
import { FIFO_BYTES, spiPsRegisters } from './registers.js';
import { selectedLines, selectPins } from './select-pins.js';

const { Config, Delay } = spiPsRegisters;

/** A byte queued this soon after the FIFO ran dry, with no look at the status, was meant for the same frame. */
const SAME_FRAME: Time = 5 * MICROSECOND;

interface MasterState {
  /** The selected lines, as a bit mask. */
  lines: number;
  /** Whether a byte has gone out since they were selected. */
  used: boolean;
  /** The burst: its first byte began at `origin`, and `sent` are through. All times are NEVER when idle. */
  origin: Time;
  byteTime: number;
  sent: number;
  nextByteAt: Time;
  running: boolean;
  sameFrameUntil: Time;
}

/** Master mode (UG585 17.2.1). A byte counts as queued until its reply has arrived, as drivers expect. */
export class Master {
  private readonly state: MasterState;
  private readonly slaves: SpiSelectLines;
  private readonly bytes: Uint8Array = new Uint8Array(FIFO_BYTES);
  private clocking: SpiClocking = { hz: 0, mode: 0 };

  constructor(private readonly path: Datapath) {
    this.slaves = new SpiSelectLines(path.context.ports.spi, FIFO_BYTES);
    this.state = path.context.state<MasterState>('master', {
      lines: 0,
      used: false,
      origin: 0,
      byteTime: NEVER,
      sent: 0,
      nextByteAt: NEVER,
      running: false,
      sameFrameUntil: -1,
    });
  }

  get running(): boolean {
    return this.state.running;
  }

  /** Whether a slave is selected and has had part of a frame. */
  get inFrame(): boolean {
    return this.state.lines !== 0 && this.state.used;
  }

  /** When `count` more bytes will be through. */
  timeAfter(count: number): Time {
    const { running, origin, sent, byteTime } = this.state;
    return running ? origin + Math.ceil((sent + count) * byteTime) : NEVER;
  }

  /** Shifts the bytes that have had their time. Returns whether there were any. */
  catchUp(): boolean {
    const { now } = this.path.context.scheduler;
    if (now < this.state.nextByteAt) return false;
    const queued = this.path.tx.length;
    let count = this.timeAfter(queued) <= now ? queued : 1;
    while (count < queued && this.timeAfter(count + 1) <= now) count++;
    this.shift(count);
    return true;
  }

  /** Follows a write to Tx_data. */
  queued(): void {
    const { state, path } = this;
    if (state.running || path.bank.isSet(Config.Man_start_en)) return;
    if (path.context.scheduler.now <= state.sameFrameUntil) {
      const cause =
        'The select rose between two writes to Tx_data, as the first byte was out before the second came.';
      path.context.report(spiPsDiagnostics['spi-fifo-ran-dry'], cause);
    }
    this.start();
  }

  /** The firmware has looked at the outcome, so what it queues next is a new frame. */
  observed(): void {
    this.state.sameFrameUntil = -1;
  }

  /** Follows a write to a control register. */
  reconfigure(manualStart: boolean): void {
    const { state, path } = this;
    if (state.running && !(path.enabled && path.isMaster)) this.stop();
    this.driveSelect(false);
    if (!state.running && (manualStart || !path.bank.isSet(Config.Man_start_en))) this.start();
  }

  /** Follows a change of speed or of clock mode. The byte in flight starts over. */
  retime(): void {
    const { state } = this;
    // Devices learn the clocking when selected, so one that has had no clock yet is selected afresh.
    if (!state.used) {
      this.slaves.drive(0, this.clocking);
      state.lines = 0;
    }
    if (state.running) this.beginBurst(0);
  }

  private get pulsesSelect(): boolean {
    const { bank } = this.path;
    return !bank.isSet(Config.Manual_CS) && !bank.isSet(Config.CLK_PH);
  }

  private start(): void {
    const { path } = this;
    if (path.tx.empty || !path.enabled || !path.isMaster) return;
    this.state.running = true;
    this.driveSelect(false);
    this.beginBurst(path.bank.get(Delay.d_int));
    if (!path.bank.isSet(Config.BAUD_RATE_DIV))
      path.context.report(
        spiPsDiagnostics['spi-bad-divider'],
        'Config.BAUD_RATE_DIV was 0 when a transfer began.',
      );
  }

  private stop(): void {
    this.state.running = false;
    this.state.nextByteAt = NEVER;
  }

  private beginBurst(delay: number): void {
    const { state } = this;
    const { bank, context } = this.path;
    const cycleTime = SECOND / context.ports.clock.clock.hz;
    // UG585 17.5.1.
    const gap = bank.isSet(Config.CLK_PH)
      ? 1 + bank.get(Delay.d_after)
      : Math.max(3, 2 + bank.get(Delay.d_btwn));
    const selectHigh = this.pulsesSelect ? bank.get(Delay.d_nss) : 0;
    state.byteTime = ((16 << bank.get(Config.BAUD_RATE_DIV)) + gap + selectHigh) * cycleTime;
    state.origin = context.scheduler.now + (delay === 0 ? 0 : Math.ceil(delay * cycleTime));
    state.sent = 0;
    state.nextByteAt = this.timeAfter(1);
  }

  private driveSelect(starved: boolean): void {
    const { state, path } = this;
    const { bank, context } = path;
    const driven = path.enabled && path.isMaster && (state.running || bank.isSet(Config.Manual_CS));
    const lines = driven
      ? selectedLines(selectPins(bank.get(Config.CS), bank.isSet(Config.PERI_SEL)), context.config.decoder)
      : 0;
    if (lines === state.lines) return;
    if (state.running && state.lines !== 0) this.reportEarlyDeselect();
    state.lines = lines;
    state.used = false;
    this.slaves.drive(lines, lines === 0 ? this.clocking : this.presentClocking(), starved);
  }

  private presentClocking(): SpiClocking {
    const { bank, context, mode } = this.path;
    const hz = context.ports.clock.clock.hz / (2 << bank.get(Config.BAUD_RATE_DIV));
    if (hz !== this.clocking.hz || mode !== this.clocking.mode) this.clocking = { hz, mode };
    return this.clocking;
  }

  private shift(count: number): void {
    const { state, path } = this;
    if (!state.used && !this.slaves.wired(state.lines)) this.reportNoSlave();
    state.used = true;
    if (this.pulsesSelect) for (let i = 0; i < count; i++) this.exchangeAlone();
    else this.exchange(count);
    state.sent += count;
    if (!path.tx.empty) {
      state.nextByteAt = this.timeAfter(1);
      return;
    }
    if (state.lines !== 0 && !path.bank.isSet(Config.Manual_CS) && !this.pulsesSelect)
      state.sameFrameUntil = this.timeAfter(0) + SAME_FRAME;
    this.stop();
    this.driveSelect(true);
  }

  private exchange(count: number): void {
    const { bytes, path } = this;
    for (let i = 0; i < count; i++) bytes[i] = path.tx.pop();
    this.slaves.transfer(this.state.lines, bytes, count);
    for (let i = 0; i < count; i++) path.receive(bytes[i]);
  }

  private exchangeAlone(): void {
    const { slaves, path } = this;
    const { lines } = this.state;
    this.exchange(1);
    if (path.tx.empty) return;
    if (slaves.isMemory(lines))
      path.context.report(
        spiPsDiagnostics['spi-select-pulses'],
        'A memory chip was deselected after each byte.',
      );
    slaves.drive(0, this.clocking);
    slaves.drive(lines, this.presentClocking());
  }

  private reportEarlyDeselect(): void {
    this.path.context.report(
      spiPsDiagnostics['spi-early-deselect'],
      'The select changed before the TX FIFO had emptied.',
    );
  }

  private reportNoSlave(): void {
    const { lines } = this.state;
    const { context } = this.path;
    const cause = (): string =>
      lines === 0
        ? 'Bytes were sent while Config.CS selected nothing.'
        : `Bytes were sent to ${this.slaves.highest(lines).path}, which has no device.`;
    context.report(spiPsDiagnostics['spi-no-slave'], cause, { key: lines });
  }
}
