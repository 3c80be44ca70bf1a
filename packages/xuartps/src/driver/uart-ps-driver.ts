import { type DriverHost, type FieldValues, formatFrequency, RegisterClient } from '@zynqsim/core-bus';
import { baudDivisors } from '../baud.js';
import { uartRegisters } from '../registers.js';

const { CR, MR, IER, IDR, IMR, ISR, BAUDGEN, BAUDDIV, RXTOUT, RXWM, SR, FIFO } = uartRegisters;

/** A receiver no longer samples the last bit reliably beyond this. */
const MOST_BAUD_ERROR = 0.03;
const LENGTHS = { 6: 'six', 7: 'seven', 8: 'eight' } as const;
const STOP_BITS = { 1: 'one', 1.5: 'oneAndAHalf', 2: 'two' } as const;
const RECEIVE_EVENTS: FieldValues<typeof IER> = { rxTrigger: true, rxFull: true, rxTimeout: true };

export interface UartPsFormat {
  readonly baud?: number;
  readonly dataBits?: 6 | 7 | 8;
  readonly parity?: 'none' | 'even' | 'odd' | 'mark' | 'space';
  readonly stopBits?: 1 | 1.5 | 2;
}

export type UartPsMode = 'normal' | 'echo' | 'localLoopback' | 'remoteLoopback';

export interface UartPsReceiveOptions {
  /** Interrupt when the FIFO holds this many bytes, from 1 to 63. */
  readonly threshold?: number;
  /** Or when the line has been idle for four times this many bit times. */
  readonly timeout?: number;
}

function toBytes(data: Uint8Array | string): Uint8Array {
  return typeof data === 'string' ? new TextEncoder().encode(data) : data;
}

export class UartPsDriver {
  private readonly registers: RegisterClient<'uart'>;
  private readonly clockHz: number;
  private unsent: Uint8Array = new Uint8Array(0);
  private sent: (() => void) | undefined = undefined;
  private received: ((bytes: Uint8Array) => void) | undefined = undefined;

  /** Sets 115200 baud and 8N1, with the FIFOs empty and no interrupt enabled. */
  constructor(host: DriverHost, base: number, { clockHz = 50_000_000 }: { readonly clockHz?: number } = {}) {
    this.registers = new RegisterClient(host, base);
    this.clockHz = clockHz;
    this.registers.write(IDR, 0xffff_ffff);
    this.setFormat({});
  }

  get sending(): boolean {
    const status = this.registers.read(SR);
    return SR.txEmpty.of(status) === 0 || SR.txActive.of(status) === 1;
  }

  /** What is left out is 115200 baud and 8N1. Both FIFOs are emptied. */
  setFormat({ baud = 115_200, dataBits = 8, parity = 'none', stopBits = 1 }: UartPsFormat): void {
    const { registers, clockHz } = this;
    const nearest = baudDivisors(clockHz, baud);
    if (!(Math.abs(nearest.baud / baud - 1) <= MOST_BAUD_ERROR))
      throw new RangeError(`${baud} baud cannot be made from ${formatFrequency(clockHz)}.`);
    registers.write(CR, { rxDisable: true, txDisable: true });
    registers.write(BAUDGEN, nearest.divisor);
    registers.write(BAUDDIV, nearest.samples);
    registers.modify(MR, {
      divideBy8: false,
      length: LENGTHS[dataBits],
      parity,
      stopBits: STOP_BITS[stopBits],
    });
    registers.write(CR, { rxReset: true, txReset: true, rxEnable: true, txEnable: true });
  }

  setMode(channel: UartPsMode): void {
    this.registers.modify(MR, { channel });
  }

  /** Returns once the last byte is in the FIFO. */
  write(data: Uint8Array | string): void {
    for (const byte of toBytes(data)) {
      this.registers.waitFor(SR.txFull, 0);
      this.registers.write(FIFO, byte);
    }
  }

  /** Waits until all has been sent. */
  flush(): void {
    this.registers.host.waitUntil(() => !this.sending, { what: 'the UART to finish sending' });
  }

  /** Waits for `length` bytes. */
  read(length: number): Uint8Array {
    // Two looks in a row are what tells the host that input is wanted.
    const hasData = (): boolean => !this.registers.isSet(SR.rxEmpty) || !this.registers.isSet(SR.rxEmpty);
    return Uint8Array.from({ length }, () => {
      this.registers.host.waitUntil(hasData, { what: 'the UART to receive a byte' });
      return this.registers.read(FIFO);
    });
  }

  /** Sends from interrupts, and calls `done` when the last byte has left the FIFO. */
  send(data: Uint8Array | string, done: () => void = () => {}): void {
    if (this.sent) throw new Error('The previous send has not finished.');
    this.unsent = toBytes(data);
    this.sent = done;
    this.refill();
  }

  /** Receives from interrupts, and calls `handler` with each batch. */
  onReceive(
    handler: (bytes: Uint8Array) => void,
    { threshold = 8, timeout = 8 }: UartPsReceiveOptions = {},
  ): void {
    this.received = handler;
    this.registers.write(RXWM, threshold);
    this.registers.write(RXTOUT, timeout);
    this.registers.write(IER, RECEIVE_EVENTS);
  }

  handleInterrupt(): void {
    const { registers } = this;
    const events = registers.read(ISR) & registers.read(IMR);
    registers.write(ISR, events);
    const bytes: number[] = [];
    while (this.received && !registers.isSet(SR.rxEmpty)) bytes.push(registers.read(FIFO));
    if (bytes.length > 0) this.received?.(Uint8Array.from(bytes));
    if (events & ISR.txEmpty.mask) this.refill();
  }

  /** Sends a pattern through the local loopback. Call it with no interrupt in use. */
  selfTest(): void {
    const pattern = Uint8Array.of(0x00, 0x15, 0x2a, 0x3f);
    const channel = this.registers.get(MR.channel);
    this.flush();
    this.setMode('localLoopback');
    this.write(pattern);
    const received = this.read(pattern.length);
    this.registers.modify(MR, { channel });
    if (received.join() !== pattern.join())
      throw new Error(`The loopback returned ${received} for ${pattern}.`);
  }

  private refill(): void {
    const { registers, unsent, sent } = this;
    registers.write(IDR, { txEmpty: true });
    registers.write(ISR, { txEmpty: true });
    let count = 0;
    while (count < unsent.length && !registers.isSet(SR.txFull)) registers.write(FIFO, unsent[count++]);
    this.unsent = unsent.subarray(count);
    if (unsent.length > 0 || !registers.isSet(SR.txEmpty)) {
      registers.write(IER, { txEmpty: true });
      return;
    }
    this.sent = undefined;
    sent?.();
  }
}
