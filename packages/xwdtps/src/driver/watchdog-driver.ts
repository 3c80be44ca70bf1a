import { type DriverHost, formatTime, RegisterClient, SECOND, type Time } from '@zynqsim/core-bus';
import {
  CONTROL_KEY,
  MODE_KEY,
  PRESCALERS,
  RESTART_KEY,
  restartCount,
  systemWatchdogRegisters,
} from '../registers.js';

const { MODE, CONTROL, RESTART, STATUS } = systemWatchdogRegisters;

const HIGHEST_RESTART_VALUE = 0xfff;

export interface WatchdogOutputs {
  readonly reset?: boolean;
  readonly interrupt?: boolean;
}

export class SystemWatchdogDriver {
  private readonly registers: RegisterClient<'swdt'>;
  private readonly clockHz: number;

  constructor(
    host: DriverHost,
    base: number = 0xf800_5000,
    { clockHz = 111_111_115 }: { readonly clockHz?: number } = {},
  ) {
    this.registers = new RegisterClient(host, base);
    this.clockHz = clockHz;
  }

  get expired(): boolean {
    return this.registers.isSet(STATUS.zero);
  }

  /** Sets the shortest time that is at least `timeout`, from the next restart on, and returns it. */
  setTimeout(timeout: Time): Time {
    const cycles = (timeout * this.clockHz) / SECOND;
    const prescaler = PRESCALERS.findIndex(
      (divisor) => restartCount(HIGHEST_RESTART_VALUE) * divisor >= cycles,
    );
    if (prescaler < 0) throw new RangeError(`The watchdog cannot wait as long as ${formatTime(timeout)}.`);
    const restartValue = Math.floor(Math.ceil(cycles / PRESCALERS[prescaler]) / 0x1000);
    this.registers.write(CONTROL, { prescaler, restartValue, key: CONTROL_KEY });
    return Math.ceil((restartCount(restartValue) * PRESCALERS[prescaler] * SECOND) / this.clockHz);
  }

  /** Restarts the count and enables these outputs: the reset alone when left out. */
  start({ reset = false, interrupt = false }: WatchdogOutputs = { reset: true }): void {
    this.restart();
    this.registers.modify(MODE, {
      enable: true,
      resetEnable: reset,
      interruptEnable: interrupt,
      key: MODE_KEY,
    });
  }

  stop(): void {
    this.registers.modify(MODE, { enable: false, key: MODE_KEY });
  }

  restart(): void {
    this.registers.write(RESTART, { key: RESTART_KEY });
  }
}
