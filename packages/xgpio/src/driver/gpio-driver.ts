import { type DriverHost, RegisterClient } from '@zynqsim/core-bus';
import { axiGpioRegisters } from '../registers.js';

const { DATA, TRI, GIER, ISR, IER } = axiGpioRegisters;

export type GpioChannel = 1 | 2;

export class AxiGpioDriver {
  private readonly registers: RegisterClient<'axi_gpio'>;
  private readonly handlers = new Map<GpioChannel, (pins: number) => void>();

  constructor(host: DriverHost, base: number) {
    this.registers = new RegisterClient(host, base);
  }

  /** A bit for each pin that is an input. */
  getInputs(channel: GpioChannel): number {
    return this.registers.read(TRI, channel - 1);
  }

  setInputs(channel: GpioChannel, inputs: number): void {
    this.registers.write(TRI, inputs, channel - 1);
  }

  read(channel: GpioChannel): number {
    return this.registers.read(DATA, channel - 1);
  }

  write(channel: GpioChannel, pins: number): void {
    this.registers.write(DATA, pins, channel - 1);
  }

  set(channel: GpioChannel, pins: number): void {
    this.write(channel, this.read(channel) | pins);
  }

  clear(channel: GpioChannel, pins: number): void {
    this.write(channel, this.read(channel) & ~pins);
  }

  /** Calls `handler` from the interrupt after each change from now on. `undefined` stops that. */
  onChange(channel: GpioChannel, handler: ((pins: number) => void) | undefined): void {
    const { registers, handlers } = this;
    if (handler) handlers.set(channel, handler);
    else handlers.delete(channel);
    // ISR toggles, so only a bit that is set may be written.
    registers.write(ISR, registers.read(ISR) & (1 << (channel - 1)));
    registers.write(IER, { channel1: handlers.has(1), channel2: handlers.has(2) });
    registers.write(GIER, { enable: handlers.size > 0 });
  }

  handleInterrupt(): void {
    const changed = this.registers.read(ISR);
    this.registers.write(ISR, changed);
    for (const [channel, handler] of this.handlers)
      if (changed & (1 << (channel - 1))) handler(this.read(channel));
  }
}
