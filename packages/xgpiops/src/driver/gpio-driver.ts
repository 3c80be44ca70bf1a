import { type AnyRegister, type DriverHost, RegisterClient } from '@zynqsim/core-bus';
import { BANKS, locatePin, psGpioRegisters } from '../registers.js';

const { MASK_DATA, DATA, DATA_RO, DIRM, OEN, INT_MASK, INT_EN, INT_DIS, INT_STAT } = psGpioRegisters;
const { INT_TYPE, INT_POLARITY, INT_ANY } = psGpioRegisters;

export type PinTrigger = 'rising' | 'falling' | 'both' | 'high' | 'low';

/** Pins 0 to 53 are MIO, and 54 to 117 EMIO. */
export class GpioPsDriver {
  private readonly registers: RegisterClient<'gpio'>;
  private readonly handlers = new Map<number, () => void>();

  /** Masks every interrupt. */
  constructor(host: DriverHost, base: number = 0xe000_a000) {
    this.registers = new RegisterClient(host, base);
    for (const bank of BANKS.keys()) this.registers.write(INT_DIS, 0xffff_ffff, bank);
  }

  readBank(bank: number): number {
    return this.registers.read(DATA_RO, bank);
  }

  writeBank(bank: number, levels: number): void {
    this.registers.write(DATA, levels, bank);
  }

  /** An output is also enabled. */
  setDirection(pin: number, direction: 'input' | 'output'): void {
    this.setBit(DIRM, pin, direction === 'output');
    this.setOutputEnable(pin, direction === 'output');
  }

  setOutputEnable(pin: number, enabled: boolean): void {
    this.setBit(OEN, pin, enabled);
  }

  readPin(pin: number): boolean {
    const { bank, bit } = locatePin(pin);
    return (this.readBank(bank) & (1 << bit)) !== 0;
  }

  writePin(pin: number, level: boolean): void {
    const { bank, bit } = locatePin(pin);
    const chosen = 1 << (bit % 16);
    this.registers.write(MASK_DATA, { mask: ~chosen, data: level ? chosen : 0 }, bank * 2 + (bit >> 4));
  }

  /** Calls `handler` from the interrupt for each such event from now on. */
  enableInterrupt(pin: number, trigger: PinTrigger, handler: () => void): void {
    const { bank, bit } = locatePin(pin);
    this.handlers.set(pin, handler);
    this.setBit(INT_POLARITY, pin, trigger === 'rising' || trigger === 'high');
    this.setBit(INT_ANY, pin, trigger === 'both');
    this.setBit(INT_TYPE, pin, trigger !== 'high' && trigger !== 'low');
    this.registers.write(INT_STAT, 2 ** bit, bank);
    this.registers.write(INT_EN, 2 ** bit, bank);
  }

  disableInterrupt(pin: number): void {
    const { bank, bit } = locatePin(pin);
    this.registers.write(INT_DIS, 2 ** bit, bank);
    this.handlers.delete(pin);
  }

  handleInterrupt(): void {
    const { registers } = this;
    for (const [bank, { first, width }] of BANKS.entries()) {
      const events = registers.read(INT_STAT, bank) & ~registers.read(INT_MASK, bank);
      if (events !== 0) registers.write(INT_STAT, events, bank);
      for (let bit = 0; bit < width; bit++) if (events & (1 << bit)) this.handlers.get(first + bit)?.();
    }
  }

  private setBit(register: AnyRegister<'gpio'>, pin: number, set: boolean): void {
    const { bank, bit } = locatePin(pin);
    const others = this.registers.read(register, bank) & ~(1 << bit);
    this.registers.write(register, others | (Number(set) << bit), bank);
  }
}
