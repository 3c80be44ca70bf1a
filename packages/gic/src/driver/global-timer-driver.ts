import { type DriverHost, RegisterClient } from '@zynqsim/core-bus';
import { globalTimerRegisters } from '../timers/registers.js';

const { counter, control, interruptStatus, comparator, increment } = globalTimerRegisters;

export interface CompareOptions {
  /** Matches again each time this many more counts have passed. */
  readonly every?: number;
  readonly interruptEnable?: boolean;
}

/** The global timer, and the comparator of the core that calls. */
export class GlobalTimerDriver {
  private readonly registers: RegisterClient<'global_timer'>;

  constructor(host: DriverHost, base: number = 0xf8f0_0200) {
    this.registers = new RegisterClient(host, base);
  }

  /** Read again if the low word wrapped in between. */
  get count(): bigint {
    for (;;) {
      const high = this.registers.read(counter, 1);
      const low = this.registers.read(counter, 0);
      if (this.registers.read(counter, 1) === high) return (BigInt(high) << 32n) | BigInt(low);
    }
  }

  get matched(): boolean {
    return this.registers.isSet(interruptStatus.event);
  }

  /** Starts counting from `from`, once in `prescaler` + 1 clocks. */
  start(from: bigint = 0n, prescaler: number = 0): void {
    this.stop();
    this.writeWide(counter, from);
    this.registers.modify(control, { enable: true, prescaler });
  }

  stop(): void {
    this.registers.modify(control, { enable: false });
  }

  compare(count: bigint, { every = 0, interruptEnable = false }: CompareOptions = {}): void {
    this.stopComparing();
    this.writeWide(comparator, count);
    this.registers.write(increment, every);
    this.registers.modify(control, { compareEnable: true, autoIncrement: every > 0, interruptEnable });
  }

  stopComparing(): void {
    this.registers.modify(control, { compareEnable: false });
  }

  /** A single match comes straight back, unless the comparator was moved on or stopped first. */
  clearMatched(): void {
    this.registers.write(interruptStatus, { event: true });
  }

  private writeWide(register: typeof counter | typeof comparator, value: bigint): void {
    this.registers.write(register, Number(BigInt.asUintN(32, value)), 0);
    this.registers.write(register, Number(BigInt.asUintN(32, value >> 32n)), 1);
  }
}
