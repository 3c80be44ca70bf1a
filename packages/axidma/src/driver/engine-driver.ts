import { type DriverHost, hex, RegisterClient, type Time } from '@zynqsim/core-bus';
import type { Limits } from '../engine/limits.js';
import { type DmaErrorName, type EngineRegisters, ERROR_NAMES, INTERRUPT_BITS } from '../engine/registers.js';
import { DmaError, maxLengthOf, requireRange } from './checks.js';

export interface InterruptCauses {
  readonly complete: boolean;
  readonly delay: boolean;
  readonly error: boolean;
}

export interface Coalescing {
  /** Packets for each completion interrupt, 1 to 255. */
  readonly threshold: number;
  /** Counts of the delay timer, 0 to 255. 0 turns it off. */
  readonly delay: number;
}

/** What driving a DMA channel and driving the CDMA have in common. */
export abstract class EngineDriver<Registers extends EngineRegisters = EngineRegisters> {
  /** Called by `handleInterrupt` after an error. The engine stays halted until it is reset. */
  onError: (errors: DmaErrorName[]) => void = () => {};
  protected readonly client: RegisterClient<string>;
  protected simpleCallback: (() => void) | undefined = undefined;

  constructor(
    protected readonly host: DriverHost,
    base: number,
    protected readonly registers: Registers,
    protected readonly limits: Limits,
  ) {
    this.client = new RegisterClient(host, base);
  }

  /** The longest transfer, or buffer of a descriptor. */
  get maxLength(): number {
    return maxLengthOf(this.limits);
  }

  get errors(): DmaErrorName[] {
    const { status } = this.registers;
    const value = this.client.read(status);
    return ERROR_NAMES.filter((name) => status[name].of(value));
  }

  /** The address of the descriptor that the hardware is at. */
  get currentDescriptor(): number {
    return this.client.read(this.registers.current);
  }

  get enabledInterrupts(): InterruptCauses {
    return this.causesIn(this.client.read(this.registers.control));
  }

  /** The engine's registers, one to a line. */
  dumpRegisters(): string {
    const { control, status, current, tail } = this.registers;
    return [control, status, current, tail]
      .map((register) => `${register.info.name} ${hex(this.client.read(register))}`)
      .join('\n');
  }

  get coalescing(): Coalescing {
    const { control } = this.registers;
    const value = this.client.read(control);
    return { threshold: control.IRQThreshold.of(value), delay: control.IRQDelay.of(value) };
  }

  /** What is left out stays as it is. */
  setCoalescing({ threshold, delay }: Partial<Coalescing>): void {
    if (threshold !== undefined) requireRange('The threshold', threshold, 1, 255);
    if (delay !== undefined) requireRange('The delay', delay, 0, 255);
    this.modifyControl({ IRQThreshold: threshold, IRQDelay: delay });
  }

  /** Enables the causes given as true and disables those given as false. With no argument, enables all. */
  enableInterrupts(
    { complete, delay, error }: Partial<InterruptCauses> = { complete: true, delay: true, error: true },
  ): void {
    this.modifyControl({ IOC_IrqEn: complete, Dly_IrqEn: delay, Err_IrqEn: error });
  }

  disableInterrupts(): void {
    this.enableInterrupts({ complete: false, delay: false, error: false });
  }

  /** Clears the pending interrupts, runs the callbacks that are due, and says what was pending. */
  handleInterrupt(): InterruptCauses {
    const { status } = this.registers;
    const pending = this.client.read(status) & INTERRUPT_BITS;
    this.client.write(status, pending);
    const { complete, delay, error } = this.causesIn(pending);
    const callback = this.simpleCallback;
    if (complete || error) this.simpleCallback = undefined;
    if (complete && !error) callback?.();
    this.serveRing();
    if (error) this.onError(this.errors);
    return { complete, delay, error };
  }

  protected abstract serveRing(): void;

  protected modifyControl(fields: Readonly<Record<string, number | boolean | undefined>>): void {
    this.client.modify(this.registers.control as EngineRegisters['control'], fields);
  }

  /** Call before a simple transfer. A completion left over from earlier work would be taken for its own. */
  protected awaitSimple(callback: (() => void) | undefined): void {
    const { status } = this.registers;
    this.client.write(status, status.IOC_Irq.mask);
    this.simpleCallback = callback;
  }

  protected requireHealthy(): void {
    const { errors } = this;
    if (errors.length > 0) throw new DmaError(`The engine halted with ${errors.join(' and ')}.`, errors);
  }

  protected waitUntilIdle(what: string, timeout: Time | undefined): void {
    const done = (): boolean => {
      const idle = this.client.isSet(this.registers.status.Idle);
      this.requireHealthy();
      return idle;
    };
    this.host.waitUntil(done, { what, timeout });
  }

  protected writeTail(address: number): void {
    this.client.write(this.registers.tail, address);
    // A core with wide addresses starts on the upper half, and any other ignores it.
    this.client.write(this.registers.tailHigh, 0);
  }

  /** `word` is the control or the status register. */
  private causesIn(word: number): InterruptCauses {
    const { IOC_Irq, Dly_Irq, Err_Irq } = this.registers.status;
    return { complete: IOC_Irq.of(word) !== 0, delay: Dly_Irq.of(word) !== 0, error: Err_Irq.of(word) !== 0 };
  }
}
