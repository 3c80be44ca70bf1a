import {
  type Alarm,
  type BlockContext,
  type Clock,
  type Field,
  NEVER,
  type PortsOf,
  port,
  type RegisterBank,
} from '@zynqsim/core-bus';
import { uartRegisters } from './registers.js';

const { MR, BAUDGEN, BAUDDIV, ISR, IMR } = uartRegisters;

export const uartPorts = {
  registers: port.target(0x1000),
  clock: port.clockInput(50_000_000),
  irq: port.output(),
  serial: port.serial(),
};

export type UartContext = BlockContext<{ readonly baud: number }, PortsOf<typeof uartPorts>>;

/** What the two directions share: the registers, the character format and the interrupt. */
export class Line {
  readonly bank: RegisterBank<'uart'>;

  constructor(readonly context: UartContext) {
    this.bank = context.registers(uartRegisters);
  }

  get channel(): number {
    return this.bank.get(MR.channel);
  }

  get dataBits(): number {
    return Math.min(8, 9 - this.bank.get(MR.length));
  }

  /** Infinite while the baud rate generator is off. */
  get bitCycles(): number {
    const { bank } = this;
    const prescaler = bank.isSet(MR.divideBy8) ? 8 : 1;
    return prescaler * (bank.get(BAUDGEN.divisor) || NEVER) * (bank.get(BAUDDIV.samples) + 1);
  }

  get characterCycles(): number {
    const { bank } = this;
    const parityBits = bank.get(MR.parity) < MR.parity.values.none ? 1 : 0;
    const stopBits = 1 + Math.min(bank.get(MR.stopBits), 2) / 2;
    return Math.ceil((1 + this.dataBits + parityBits + stopBits) * this.bitCycles);
  }

  /** A byte as the character length lets it through. */
  trim(byte: number): number {
    return byte & ((1 << this.dataBits) - 1);
  }

  raise(event: Field<'uart', unknown>): void {
    this.bank.set(event, true);
    this.updateInterrupt();
  }

  updateInterrupt(): void {
    this.context.ports.irq.set((this.bank.value(ISR) & this.bank.value(IMR)) !== 0);
  }
}

/** An alarm that is set in cycles of the reference clock, and so follows its changes. */
export class CycleAlarm {
  private readonly state: { due: number };
  private readonly alarm: Alarm;
  private readonly clock: Clock;

  constructor(context: UartContext, name: string, fire: () => void) {
    this.clock = context.ports.clock.clock;
    this.state = context.state(name, { due: NEVER });
    this.alarm = context.alarm(name, () => {
      this.state.due = NEVER;
      fire();
    });
    this.clock.onChange(() => this.arm());
  }

  get running(): boolean {
    return this.state.due !== NEVER;
  }

  after(cycles: number): void {
    this.state.due = this.clock.cycles + cycles;
    this.arm();
  }

  cancel(): void {
    this.after(NEVER);
  }

  private arm(): void {
    this.alarm.at(this.running ? this.clock.timeOf(this.state.due) : NEVER);
  }
}
