import type { Fifo } from '@zynqsim/core-bus';
import { uartDiagnostics } from './diagnostics.js';
import { CycleAlarm, type Line } from './line.js';
import { FIFO_DEPTH, uartRegisters } from './registers.js';

const { CR, IMR, ISR, SR, RXWM, RXTOUT, FLOWDEL } = uartRegisters;

/** Marks a FIFO entry that the host typed. */
const FROM_HOST = 0x100;

/** The receive FIFO and its timeout (TRM 19.2.7 and 19.2.8). */
export class Receiver {
  private readonly fifo: Fifo;
  private readonly timeout: CycleAlarm;

  constructor(private readonly line: Line) {
    this.fifo = line.context.fifo('rxFifo', FIFO_DEPTH);
    this.timeout = new CycleAlarm(line.context, 'rxTimeout', () => line.raise(ISR.rxTimeout));
  }

  get enabled(): boolean {
    return this.line.bank.isSet(CR.rxEnable) && !this.line.bank.isSet(CR.rxDisable);
  }

  get full(): boolean {
    return this.fifo.full;
  }

  get next(): number {
    return this.fifo.peek() & 0xff;
  }

  /** Its share of SR. */
  get status(): number {
    const { fifo } = this;
    if (fifo.empty) return SR.rxEmpty.mask;
    const trigger = this.line.bank.value(RXWM);
    const flowDelay = this.line.bank.value(FLOWDEL);
    return (
      (trigger > 0 && fifo.length >= trigger ? SR.rxTrigger.mask : 0) |
      (fifo.full ? SR.rxFull.mask : 0) |
      (flowDelay > 0 && fifo.length >= flowDelay ? SR.flowDelay.mask : 0)
    );
  }

  receive(byte: number, fromHost: boolean): void {
    const { fifo, line } = this;
    if (!this.enabled) return;
    this.restartTimeout();
    if (!fifo.push(fromHost ? byte | FROM_HOST : byte)) {
      line.raise(ISR.rxOverrun);
      line.context.report(uartDiagnostics['uart-rx-overrun'], 'A byte arrived at the full receive FIFO.');
      return;
    }
    if (fifo.length === line.bank.value(RXWM)) line.raise(ISR.rxTrigger);
    if (fifo.full) line.raise(ISR.rxFull);
  }

  read(): number {
    const { fifo } = this;
    if (fifo.length === 1) this.line.raise(ISR.rxEmpty);
    return fifo.pop() & 0xff;
  }

  restartTimeout(): void {
    const units = this.line.bank.value(RXTOUT);
    if (units > 0) this.timeout.after(units * 4 * this.line.bitCycles);
    else this.timeout.cancel();
  }

  /** The timeout counts only while the line is idle. */
  suspendTimeout(): void {
    this.timeout.cancel();
  }

  /** Takes out the unread bytes that the host typed. */
  withdrawTyped(): number[] {
    const entries = this.fifo.save();
    this.fifo.restore(entries.filter((entry) => entry < FROM_HOST));
    return entries.filter((entry) => entry >= FROM_HOST).map((entry) => entry & 0xff);
  }

  review(): void {
    const { bank, context } = this.line;
    const { length } = this.fifo;
    const trigger = bank.value(RXWM);
    const timesOut = bank.isSet(IMR.rxTimeout) && bank.value(RXTOUT) > 0;
    if (length === 0 || length >= trigger || timesOut || !bank.isSet(IMR.rxTrigger)) return;
    context.report(
      uartDiagnostics['uart-input-below-trigger'],
      `The receive FIFO holds ${length} of the ${trigger} bytes that raise its interrupt (RXWM), and the receive timeout is off.`,
    );
  }

  clear(): void {
    this.fifo.clear();
    this.timeout.cancel();
  }
}
