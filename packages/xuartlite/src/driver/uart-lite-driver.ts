import { type DriverHost, hex, RegisterClient } from '@zynqsim/core-bus';
import { uartLiteRegisters } from '../registers.js';

const { RX_FIFO, TX_FIFO, STAT, CTRL } = uartLiteRegisters;

export class UartLiteDriver {
  private readonly registers: RegisterClient<'axi_uartlite'>;
  private queue: number[] = [];
  private finished: (() => void) | undefined = undefined;
  private listener: ((bytes: Uint8Array) => void) | undefined = undefined;

  /** Turns the interrupt off. */
  constructor(host: DriverHost, base: number) {
    this.registers = new RegisterClient(host, base);
    this.registers.write(CTRL, 0);
  }

  get sending(): boolean {
    return !this.registers.isSet(STAT.txEmpty);
  }

  resetFifos(): void {
    const interruptEnable = this.registers.isSet(STAT.interruptEnabled);
    this.registers.write(CTRL, { txReset: true, rxReset: true, interruptEnable });
  }

  /** Empties the FIFOs and checks the status. */
  selfTest(): void {
    this.resetFifos();
    const status = this.registers.read(STAT) & ~STAT.interruptEnabled.mask;
    if (status !== STAT.txEmpty.mask) throw new Error(`STAT is ${hex(status)} with both FIFOs reset.`);
  }

  /** Returns once the last byte is in the FIFO. */
  write(data: Uint8Array | string): void {
    this.enqueue(data);
    this.registers.host.waitUntil(() => this.fill(), { what: 'room in the transmit FIFO' });
  }

  /** Waits until all has been sent. */
  flush(): void {
    this.registers.waitFor(STAT.txEmpty);
  }

  /** Waits for `length` bytes. */
  read(length: number): Uint8Array {
    const { registers } = this;
    const bytes = new Uint8Array(length);
    for (let index = 0; index < length; index++) {
      // Two looks in a row are what tells the host that input is wanted.
      if (!registers.isSet(STAT.rxValid)) registers.waitFor(STAT.rxValid);
      bytes[index] = registers.read(RX_FIFO);
    }
    return bytes;
  }

  /** Sends from interrupts, and calls `done` when the last byte has gone. */
  send(data: Uint8Array | string, done: () => void = () => {}): void {
    if (this.finished) throw new Error('The previous send has not finished.');
    this.enqueue(data);
    this.finished = done;
    this.registers.write(CTRL, { interruptEnable: true });
    this.handleInterrupt();
  }

  /** Receives from interrupts, and calls `handler` with each batch. */
  onReceive(handler: (bytes: Uint8Array) => void): void {
    this.listener = handler;
    this.registers.write(CTRL, { interruptEnable: true });
    this.handleInterrupt();
  }

  handleInterrupt(): void {
    const { registers, listener, finished } = this;
    const batch: number[] = [];
    while (listener && registers.isSet(STAT.rxValid)) batch.push(registers.read(RX_FIFO));
    if (batch.length > 0) listener?.(Uint8Array.from(batch));
    if (!finished || !this.fill() || this.sending) return;
    this.finished = undefined;
    finished();
  }

  private enqueue(data: Uint8Array | string): void {
    this.queue = [...(typeof data === 'string' ? new TextEncoder().encode(data) : data)]
      .reverse()
      .concat(this.queue);
  }

  /** Moves what fits into the FIFO, and says whether that was all. The queue holds the next byte last. */
  private fill(): boolean {
    while (this.queue.length > 0 && !this.registers.isSet(STAT.txFull))
      this.registers.write(TX_FIFO, this.queue.pop() as number);
    return this.queue.length === 0;
  }
}
