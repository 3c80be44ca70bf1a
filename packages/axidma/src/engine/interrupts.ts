import {
  type Alarm,
  type Clock,
  NEVER,
  type OutputPort,
  type RegisterBank,
  type Time,
} from '@zynqsim/core-bus';
import type { AnyContext } from '../stream/pacer.js';
import { type EngineRegisters, INTERRUPT_BITS } from './registers.js';

export interface InterruptSetup {
  readonly context: AnyContext;
  readonly name: string;
  readonly bank: RegisterBank;
  readonly registers: EngineRegisters;
  readonly clock: Clock;
  readonly line: OutputPort;
  /** The cycles in one count of the delay timer. */
  readonly delayResolution: number;
}

/** One engine's interrupt line, with the packet counter and the delay timer that coalesce it. */
export class Interrupts {
  /** The cycle at which the delay timer started, or NEVER while it is stopped. */
  private readonly delay: { startedAt: number };
  private readonly alarm: Alarm;

  constructor(private readonly setup: InterruptSetup) {
    const { context, name, bank, registers, clock } = setup;
    this.delay = context.state(`${name}.delay`, { startedAt: NEVER });
    this.alarm = context.alarm(`${name}.delay`, () => {
      this.restartCounting();
      this.raise('Dly_Irq');
    });
    clock.onChange(() => this.armDelay());
    bank.onWrite(registers.status, () => this.update());
    bank.compute(
      registers.status,
      () => bank.value(registers.status) | registers.status.IRQDelaySts.encode(this.delayCount()),
      () => this.nextDelayCount(),
    );
  }

  raise(cause: 'IOC_Irq' | 'Dly_Irq' | 'Err_Irq'): void {
    this.setup.bank.set(this.setup.registers.status[cause], 1);
    this.update();
  }

  packetStarted(): void {
    if (this.delay.startedAt !== NEVER) this.stopDelay();
  }

  packetFinished(): void {
    const { bank, clock, registers } = this.setup;
    const { control, status } = registers;
    const left = bank.get(status.IRQThresholdSts) - 1;
    bank.set(status.IRQThresholdSts, left > 0 ? left : bank.get(control.IRQThreshold));
    if (this.delayEnabled()) {
      this.delay.startedAt = clock.cycles;
      this.armDelay();
    }
    if (left <= 0) this.raise('IOC_Irq');
  }

  controlWritten(previous: number): void {
    const { bank, registers } = this.setup;
    const { IRQThreshold } = registers.control;
    if (!bank.isSet(IRQThreshold)) bank.set(IRQThreshold, IRQThreshold.of(previous));
    if (bank.get(IRQThreshold) !== IRQThreshold.of(previous)) this.reloadThreshold();
    if (this.delayEnabled()) this.armDelay();
    else this.stopDelay();
    this.update();
  }

  restartCounting(): void {
    this.reloadThreshold();
    this.stopDelay();
  }

  update(): void {
    const { bank, registers, line } = this.setup;
    line.set((bank.value(registers.control) & bank.value(registers.status) & INTERRUPT_BITS) !== 0);
  }

  private reloadThreshold(): void {
    const { bank, registers } = this.setup;
    const { control, status } = registers;
    if (bank.isSet(status.SGIncld)) bank.set(status.IRQThresholdSts, bank.get(control.IRQThreshold));
  }

  private delayEnabled(): boolean {
    const { bank, registers } = this.setup;
    return bank.isSet(registers.control.Dly_IrqEn) && bank.isSet(registers.control.IRQDelay);
  }

  private stopDelay(): void {
    this.delay.startedAt = NEVER;
    this.alarm.cancel();
  }

  private armDelay(): void {
    this.alarm.at(this.timeOfCount(this.setup.bank.get(this.setup.registers.control.IRQDelay)));
  }

  private delayCount(): number {
    const { clock, delayResolution } = this.setup;
    const { startedAt } = this.delay;
    return startedAt === NEVER ? 0 : Math.floor((clock.cycles - startedAt) / delayResolution);
  }

  private nextDelayCount(): Time {
    return this.timeOfCount(this.delayCount() + 1);
  }

  private timeOfCount(count: number): Time {
    const { clock, delayResolution } = this.setup;
    const { startedAt } = this.delay;
    return startedAt === NEVER ? NEVER : clock.timeOf(startedAt + count * delayResolution);
  }
}
