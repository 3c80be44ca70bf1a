import { type DriverHost, formatTime, RegisterClient, SECOND, type Time } from '@zynqsim/core-bus';
import { axiTimerRegisters } from '../registers.js';

const { TCSR, TLR, TCR } = axiTimerRegisters;

const TIMERS = [0, 1] as const;

export type TimerNumber = (typeof TIMERS)[number];

export interface AxiTimerOptions {
  readonly down?: boolean;
  readonly autoReload?: boolean;
  readonly interruptEnable?: boolean;
  readonly generateOutput?: boolean;
  readonly capture?: boolean;
  /** For timer 0: count in 64 bits, with timer 1 as the high word. */
  readonly cascade?: boolean;
}

export class AxiTimerDriver {
  private readonly registers: RegisterClient<'axi_timer'>;
  private readonly clockHz: number;
  private handler: ((timer: TimerNumber) => void) | undefined = undefined;

  /** Leaves both timers stopped, at zero and with no options. */
  constructor(host: DriverHost, base: number, { clockHz = 100_000_000 }: { readonly clockHz?: number } = {}) {
    this.registers = new RegisterClient(host, base);
    this.clockHz = clockHz;
    for (const timer of TIMERS) {
      this.setLoadValue(timer, 0);
      this.registers.write(TCSR, { load: true, interrupt: true }, timer);
      this.registers.write(TCSR, 0, timer);
    }
  }

  /** Stops the timer, and replaces all its options. */
  setOptions(timer: TimerNumber, options: AxiTimerOptions): void {
    this.registers.write(TCSR, { ...options, captureTrigger: options.capture }, timer);
  }

  setLoadValue(timer: TimerNumber, value: number): void {
    this.registers.write(TLR, value, timer);
  }

  count(timer: TimerNumber): number {
    return this.registers.read(TCR, timer);
  }

  captured(timer: TimerNumber): number {
    return this.registers.read(TLR, timer);
  }

  expired(timer: TimerNumber): boolean {
    return this.registers.isSet(TCSR.interrupt, timer);
  }

  clearExpired(timer: TimerNumber): void {
    this.registers.modify(TCSR, { interrupt: true }, timer);
  }

  /** Puts the load value into the counter. */
  reload(timer: TimerNumber): void {
    this.registers.modify(TCSR, { load: true }, timer);
    this.registers.modify(TCSR, { load: false }, timer);
  }

  /** Starts from the load value. */
  start(timer: TimerNumber): void {
    if (this.registers.isSet(TCSR.cascade, timer)) this.reload(1);
    this.reload(timer);
    this.registers.modify(TCSR, { enable: true }, timer);
  }

  stop(timer: TimerNumber): void {
    this.registers.modify(TCSR, { enable: false, enableAll: false }, timer);
  }

  /** Uses both timers to drive pwm0. */
  startPwm(period: Time, highTime: Time): void {
    const loads = [period, highTime].map((time) => Math.round((time * this.clockHz) / SECOND) - 2);
    if (loads[1] < 0 || loads[1] > loads[0] || loads[0] > 0xffff_ffff)
      throw new RangeError(
        `The timer cannot be high for ${formatTime(highTime)} in every ${formatTime(period)}.`,
      );
    for (const timer of TIMERS) {
      this.registers.write(TCSR, { down: true, autoReload: true, generateOutput: true, pwm: true }, timer);
      this.setLoadValue(timer, loads[timer]);
      this.reload(timer);
    }
    this.registers.modify(TCSR, { enableAll: true });
  }

  onInterrupt(handler: (timer: TimerNumber) => void): void {
    this.handler = handler;
  }

  handleInterrupt(): void {
    const wanted = TCSR.interrupt.mask | TCSR.interruptEnable.mask;
    for (const timer of TIMERS) {
      if ((this.registers.read(TCSR, timer) & wanted) !== wanted) continue;
      this.clearExpired(timer);
      this.handler?.(timer);
    }
  }
}
