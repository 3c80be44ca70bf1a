import { type Fifo, NEVER } from '@zynqsim/core-bus';
import { uartDiagnostics } from './diagnostics.js';
import { CycleAlarm, type Line } from './line.js';
import { FIFO_DEPTH, uartRegisters } from './registers.js';

const { CR, ISR, SR, TXWM } = uartRegisters;

/** The transmit FIFO and shift register. Each character has its own alarm, since the host sees each as it ends. */
export class Transmitter {
  private readonly fifo: Fifo;
  private readonly shifter: { byte: number };
  private readonly character: CycleAlarm;

  constructor(
    private readonly line: Line,
    private readonly listener: { began(): void; sent(byte: number): void },
  ) {
    this.fifo = line.context.fifo('txFifo', FIFO_DEPTH);
    this.shifter = line.context.state('txShifter', { byte: 0 });
    this.character = new CycleAlarm(line.context, 'txCharacter', () => {
      listener.sent(this.shifter.byte);
      this.resume();
    });
  }

  get sending(): boolean {
    return this.character.running;
  }

  get idle(): boolean {
    return this.fifo.empty && !this.character.running;
  }

  /** Its share of SR. */
  get status(): number {
    const { fifo } = this;
    const trigger = this.line.bank.value(TXWM);
    return (
      (fifo.empty ? SR.txEmpty.mask : 0) |
      (fifo.full ? SR.txFull.mask : 0) |
      (this.character.running ? SR.txActive.mask : 0) |
      (trigger > 0 && fifo.length >= trigger ? SR.txTrigger.mask : 0) |
      (fifo.length >= FIFO_DEPTH - 1 ? SR.txNearlyFull.mask : 0)
    );
  }

  write(byte: number): void {
    const { fifo, line } = this;
    if (!fifo.push(byte)) {
      line.raise(ISR.txOverflow);
      line.context.report(
        uartDiagnostics['uart-tx-overflow'],
        'A byte was written to the full transmit FIFO.',
      );
      return;
    }
    if (fifo.length === line.bank.value(TXWM)) line.raise(ISR.txTrigger);
    if (fifo.length === FIFO_DEPTH - 1) line.raise(ISR.txNearlyFull);
    if (fifo.full) line.raise(ISR.txFull);
    this.resume();
  }

  /** Starts the next character, if there is one and the transmitter may. */
  resume(): void {
    const { fifo, line } = this;
    if (this.character.running || fifo.empty || !this.enabled || line.bitCycles === NEVER) return;
    this.shifter.byte = line.trim(fifo.pop());
    this.character.after(line.characterCycles);
    this.listener.began();
    if (fifo.empty) line.raise(ISR.txEmpty);
  }

  discard(by: string): void {
    const { unsent } = this;
    if (unsent > 0) {
      const cause = `${by} discarded ${unsent} ${unsent === 1 ? 'byte' : 'bytes'} of output.`;
      this.line.context.report(uartDiagnostics['uart-output-discarded'], cause);
    }
    this.fifo.clear();
    this.character.cancel();
  }

  review(): void {
    const { line, unsent } = this;
    const reason = [
      line.context.ports.clock.clock.hz === 0 && 'its reference clock is stopped',
      !this.enabled && 'its transmitter is disabled (CR)',
      line.bitCycles === NEVER && 'its baud rate generator is off (BAUDGEN)',
    ].find((found) => found);
    if (unsent === 0 || !reason) return;
    line.context.report(
      uartDiagnostics['uart-output-stuck'],
      `The UART holds ${unsent} ${unsent === 1 ? 'byte' : 'bytes'} of output, but ${reason}.`,
    );
  }

  private get unsent(): number {
    return this.fifo.length + Number(this.character.running);
  }

  private get enabled(): boolean {
    return this.line.bank.isSet(CR.txEnable) && !this.line.bank.isSet(CR.txDisable);
  }
}
