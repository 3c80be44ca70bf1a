import {
  type Alarm,
  type Clock,
  formatTime,
  NEVER,
  type OutputPort,
  type RegisterBank,
  type Reporter,
  type Time,
} from '@zynqsim/core-bus';
import { engineDiagnostics as codes } from '../diagnostics.js';
import type { AnyContext } from '../stream/pacer.js';
import { type EngineRegisters, INTERRUPT_BITS } from './registers.js';
import { stalled } from './stall.js';

/** Drivers read the status once or twice while they set up. This many reads are a poll. */
const POLL_READS = 3;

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
  /** When the last packet or transfer ended. */
  private readonly news: { at: Time };
  /** Reads of the status since then. Not saved: how many there are depends on wait skipping. */
  private reads: number = 0;

  constructor(private readonly setup: InterruptSetup) {
    const { context, name, bank, registers, clock } = setup;
    this.delay = context.state(`${name}.delay`, { startedAt: NEVER });
    this.news = context.state(`${name}.news`, { at: NEVER });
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

  /** Whether the firmware has polled the status since the last news, or else since the reset. */
  get polled(): boolean {
    return this.reads >= POLL_READS;
  }

  statusRead(): void {
    if (this.reads < POLL_READS) this.reads++;
  }

  reset(): void {
    this.news.at = NEVER;
    this.reads = 0;
    this.restartCounting();
    this.update();
  }

  /** Gives the firmware the benefit of the doubt. */
  restored(): void {
    this.reads = 1;
  }

  /** Says why finished work brought no interrupt, unless the firmware has looked for itself. A disabled one is mentioned only if `expected`. */
  review(report: Reporter, expected: boolean): void {
    const { context, name, bank, registers, line } = this.setup;
    const { control, status } = registers;
    if (!stalled(context, this.news.at)) return;
    const finished = `${name.toUpperCase()} last finished at ${formatTime(this.news.at)}`;
    const threshold = bank.get(control.IRQThreshold);
    const counted = bank.isSet(status.SGIncld) ? threshold - bank.get(status.IRQThresholdSts) : 0;
    const unseen = this.reads === 0;
    if (!bank.isSet(control.IOC_IrqEn)) {
      if (!expected || !unseen || !line.connected || line.high || !bank.isSet(status.IOC_Irq)) return;
      const cause = `${finished}, but ${control.info.name}.IOC_IrqEn is clear, so ${line.name} stayed low.`;
      report(codes['dma-interrupt-disabled'], cause);
    } else if (line.high) {
      if (!unseen || line.connected) return;
      report(
        codes['dma-interrupt-withheld'],
        `${finished} and raised ${line.name}, which is wired to nothing.`,
        {
          cure: 'Wire the interrupt to IRQ_F2P or to an interrupt controller, or poll the status.',
        },
      );
    } else if (counted > 0 && !this.delayEnabled()) {
      const off = bank.isSet(control.IRQDelay) ? 'Dly_IrqEn is clear' : 'IRQDelay is 0';
      const cause = `${finished}, with ${counted} of the ${threshold} packets that its next interrupt needs (IRQThreshold), and the delay timer is off: ${off}.`;
      report(codes['dma-interrupt-withheld'], cause);
    }
  }

  raise(cause: 'IOC_Irq' | 'Dly_Irq' | 'Err_Irq'): void {
    this.noteNews();
    this.setup.bank.set(this.setup.registers.status[cause], 1);
    this.update();
  }

  packetStarted(): void {
    if (this.delay.startedAt !== NEVER) this.stopDelay();
  }

  packetFinished(): void {
    const { bank, clock, registers } = this.setup;
    const { control, status } = registers;
    this.noteNews();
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

  private noteNews(): void {
    this.news.at = this.setup.context.scheduler.now;
    this.reads = 0;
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
