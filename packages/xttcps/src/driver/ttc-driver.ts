import { type DriverHost, formatFrequency, RegisterClient } from '@zynqsim/core-bus';
import { COUNTERS, ttcRegisters } from '../registers.js';

const { CLK_CNTRL, CNT_CNTRL, COUNT, INTERVAL, MATCH, ISR, IER } = ttcRegisters;

const EVENTS = ['interval', 'match0', 'match1', 'match2', 'overflow'] as const;
const DIVISORS: readonly number[] = Array.from({ length: 17 }, (_, power) => 2 ** power);

export type TtcEvent = (typeof EVENTS)[number];

export interface TtcOptions {
  /** Wrap at the interval rather than at 0xFFFF. */
  readonly interval?: boolean;
  readonly decrement?: boolean;
  readonly match?: boolean;
  readonly waveDisable?: boolean;
  /** The waveform falls at match 0 rather than rising there. */
  readonly wavePolarity?: boolean;
}

/** One counter of a TTC. */
export class TtcDriver {
  private readonly registers: RegisterClient<'ttc'>;
  private readonly counter: number;
  private readonly clockHz: number;
  private handler: ((events: readonly TtcEvent[]) => void) | undefined = undefined;

  /** `base` is the TTC's own, whichever the counter. Leaves the counter stopped, at zero and with no options. */
  constructor(
    host: DriverHost,
    base: number,
    { counter = 0, clockHz = 111_111_115 }: { readonly counter?: 0 | 1 | 2; readonly clockHz?: number } = {},
  ) {
    this.registers = new RegisterClient(host, base);
    this.counter = counter;
    this.clockHz = clockHz;
    this.registers.write(CNT_CNTRL, { disable: true, waveDisable: true, restart: true }, counter);
    for (const register of [CLK_CNTRL, INTERVAL, IER]) this.registers.write(register, 0, counter);
    this.takeEvents();
  }

  get count(): number {
    return this.registers.read(COUNT, this.counter);
  }

  /** Changes the options that are given. */
  setOptions(options: TtcOptions): void {
    this.registers.modify(CNT_CNTRL, options, this.counter);
  }

  /** `divisor` is a power of two from 1 to 65536. */
  setClock(divisor: number, source: 'internal' | 'external' = 'internal'): void {
    const power = DIVISORS.indexOf(divisor);
    if (power < 0)
      throw new RangeError(`The divisor must be a power of two from 1 to 65536, not ${divisor}.`);
    const fields = {
      prescale: power > 0,
      prescaler: Math.max(0, power - 1),
      external: source === 'external',
    };
    this.registers.write(CLK_CNTRL, fields, this.counter);
  }

  /** The highest count; the period is one more. */
  setInterval(interval: number): void {
    this.registers.write(INTERVAL, interval, this.counter);
  }

  /** Sets interval mode with the finest divisor that reaches `hz`, and returns the interval. */
  setFrequency(hz: number): number {
    const period = (divisor: number): number => Math.round(this.clockHz / divisor / hz);
    const divisor = DIVISORS.find((candidate) => period(candidate) <= 0x1_0000);
    if (divisor === undefined || period(divisor) < 2)
      throw new RangeError(`${hz} Hz cannot be made from ${formatFrequency(this.clockHz)}.`);
    this.setClock(divisor);
    this.setInterval(period(divisor) - 1);
    this.setOptions({ interval: true });
    return period(divisor) - 1;
  }

  setMatch(index: 0 | 1 | 2, value: number): void {
    this.registers.write(MATCH, value, index * COUNTERS + this.counter);
  }

  start(): void {
    this.registers.modify(CNT_CNTRL, { disable: false }, this.counter);
  }

  stop(): void {
    this.registers.modify(CNT_CNTRL, { disable: true }, this.counter);
  }

  restart(): void {
    this.registers.modify(CNT_CNTRL, { restart: true }, this.counter);
  }

  /** What has happened since the last call, enabled or not. */
  takeEvents(): TtcEvent[] {
    const status = this.registers.read(ISR, this.counter);
    return EVENTS.filter((event) => status & ISR[event].mask);
  }

  /** Interrupts on these events and no others. */
  setInterrupts(events: readonly TtcEvent[], handler?: (events: readonly TtcEvent[]) => void): void {
    this.handler = handler;
    this.registers.write(IER, Object.fromEntries(events.map((event) => [event, true])), this.counter);
  }

  handleInterrupt(): void {
    const events = this.takeEvents();
    this.handler?.(events);
  }
}
