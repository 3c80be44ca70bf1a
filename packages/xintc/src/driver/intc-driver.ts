import { type DriverHost, RegisterClient } from '@zynqsim/core-bus';
import { eachBit } from '../bits.js';
import { CASCADE_INPUT, intcRegisters } from '../registers.js';

const { ISR, IER, IAR, MER, IMR, IVAR } = intcRegisters;

export interface IntcOptions {
  /** The controller on input 31. Its interrupts are numbered from 32. */
  readonly cascade?: IntcDriver;
  /** A bit for each edge input, which is acknowledged before its handler so that no edge is lost. */
  readonly edgeInputs?: number;
  /** Serve everything pending on each entry, rather than only the lowest number. */
  readonly serveAll?: boolean;
}

export class IntcDriver {
  /** Interrupts that were taken with no handler connected. */
  unhandled: number = 0;
  private readonly registers: RegisterClient<'axi_intc'>;
  private readonly handlers = new Map<number, () => void>();

  /** Leaves the controller stopped, with nothing pending and only a cascade enabled. */
  constructor(
    host: DriverHost,
    base: number,
    private readonly options: IntcOptions = {},
  ) {
    this.registers = new RegisterClient(host, base);
    this.stop();
    this.registers.write(IER, 0);
    this.registers.write(IAR, 0xffff_ffff);
    const { cascade } = options;
    if (!cascade) return;
    this.connect(CASCADE_INPUT, () => cascade.handleInterrupt());
    this.enable(CASCADE_INPUT);
  }

  /** In `simulation` the inputs stay disconnected and `raise` stands in for them. Only a reset leaves `real`. */
  start(mode: 'real' | 'simulation' = 'real'): void {
    this.options.cascade?.start(mode);
    this.registers.write(MER, { masterEnable: true, hardwareEnable: mode === 'real' });
  }

  stop(): void {
    this.registers.write(MER, 0);
  }

  connect(id: number, handler: () => void): void {
    this.owner(id).handlers.set(id % 32, handler);
  }

  disconnect(id: number): void {
    this.disable(id);
    this.owner(id).handlers.delete(id % 32);
  }

  /** Puts the interrupt in fast mode with this handler address, or back in normal mode. */
  setFastVector(id: number, address: number | undefined): void {
    const owner = this.owner(id);
    if (address !== undefined) owner.registers.write(IVAR, address, id % 32);
    owner.setBit(IMR, id, address !== undefined);
  }

  enable(id: number): void {
    this.owner(id).setBit(IER, id, true);
  }

  disable(id: number): void {
    this.owner(id).setBit(IER, id, false);
  }

  acknowledge(id: number): void {
    this.owner(id).registers.write(IAR, 2 ** (id % 32));
  }

  /** Raises a software interrupt, or an input before the first `start('real')`. */
  raise(id: number): void {
    this.owner(id);
    if (id >= 32) this.options.cascade?.raise(id - 32);
    this.registers.write(ISR, 2 ** Math.min(id, CASCADE_INPUT));
  }

  /** Sets and clears the first status bit, which works only before the first `start('real')`. */
  selfTest(): void {
    const { registers } = this;
    registers.write(IAR, 0xffff_ffff);
    registers.write(ISR, 1);
    const raised = registers.read(ISR);
    registers.write(IAR, 1);
    if (raised !== 1 || registers.read(ISR) !== 0)
      throw new Error('Software cannot set and clear bit 0 of ISR.');
  }

  /** Serves normal interrupts. Fast ones are the processor's own business. */
  handleInterrupt(): void {
    const { registers, options } = this;
    for (const id of eachBit(registers.read(ISR) & registers.read(IER) & ~registers.read(IMR))) {
      const edge = ((options.edgeInputs ?? 0) >>> id) & 1;
      const handler = this.handlers.get(id);
      if (edge) this.acknowledge(id);
      if (handler) handler();
      else this.unhandled++;
      if (!edge) this.acknowledge(id);
      if (!options.serveAll) return;
    }
  }

  private owner(id: number): IntcDriver {
    if (Number.isInteger(id) && id >= 0 && id < 32) return this;
    if (id >= 32 && this.options.cascade) return this.options.cascade.owner(id - 32);
    throw new RangeError('No controller of the cascade has an interrupt of that number.');
  }

  private setBit(register: typeof IER | typeof IMR, id: number, set: boolean): void {
    const others = this.registers.read(register) & ~(1 << id);
    this.registers.write(register, set ? others | (1 << id) : others);
  }
}
