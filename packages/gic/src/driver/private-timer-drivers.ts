import { type DriverHost, RegisterClient } from '@zynqsim/core-bus';
import {
  privateTimerRegisters,
  privateWatchdogRegisters,
  WATCHDOG_DISABLE_KEYS,
} from '../timers/registers.js';

const { load, counter, control, interruptStatus } = privateTimerRegisters;

export interface PrivateTimerOptions {
  readonly autoReload?: boolean;
  readonly interruptEnable?: boolean;
  /** The count moves once in this many clocks, plus one. */
  readonly prescaler?: number;
}

/** The private timer of the core that calls. */
export class PrivateTimerDriver {
  private readonly registers: RegisterClient<'private_timer'>;

  constructor(host: DriverHost, base: number = 0xf8f0_0600) {
    this.registers = new RegisterClient(host, base);
  }

  get count(): number {
    return this.registers.read(counter);
  }

  get expired(): boolean {
    return this.registers.isSet(interruptStatus.event);
  }

  /** Changes the options that are given. */
  setOptions(options: PrivateTimerOptions): void {
    this.registers.modify(control, options);
  }

  /** Sets the count and the reload value. */
  load(value: number): void {
    this.registers.write(load, value);
  }

  restart(): void {
    this.load(this.registers.read(load));
  }

  start(): void {
    this.registers.modify(control, { enable: true });
  }

  stop(): void {
    this.registers.modify(control, { enable: false });
  }

  clearExpired(): void {
    this.registers.write(interruptStatus, { event: true });
  }

  /** Checks that it counts, and leaves it stopped. */
  selfTest(): void {
    this.load(0xffff_ffff);
    this.start();
    this.registers.host.waitUntil(() => this.count !== 0xffff_ffff, {
      what: 'the count to move',
      timeout: 1e6,
    });
    this.stop();
  }
}

/** The private watchdog of the core that calls. It is a timer until `setMode('watchdog')`. */
export class PrivateWatchdogDriver extends PrivateTimerDriver {
  private readonly watchdog: RegisterClient<'private_watchdog'>;

  constructor(host: DriverHost, base: number = 0xf8f0_0620) {
    super(host, base);
    this.watchdog = new RegisterClient(host, base);
  }

  /** Whether this watchdog has asked for a reset since power-on or `clearCausedReset`. */
  get causedReset(): boolean {
    return this.watchdog.isSet(privateWatchdogRegisters.resetStatus.reset);
  }

  clearCausedReset(): void {
    this.watchdog.write(privateWatchdogRegisters.resetStatus, { reset: true });
  }

  setMode(mode: 'watchdog' | 'timer'): void {
    if (mode === 'watchdog') this.watchdog.modify(privateWatchdogRegisters.control, { watchdogMode: true });
    else for (const key of WATCHDOG_DISABLE_KEYS) this.watchdog.write(privateWatchdogRegisters.disable, key);
  }
}
