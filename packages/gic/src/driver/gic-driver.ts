import { type DriverHost, hex, RegisterClient } from '@zynqsim/core-bus';
import {
  FIRST_SHARED,
  gicCpuRegisters,
  gicDistributorRegisters,
  INTERRUPTS,
  SOFTWARE_INTERRUPTS,
} from '../controller/registers.js';

const { ICDDCR, ICDISER, ICDICER, ICDIPR, ICDIPTR, ICDICFR, ICDSGIR, ICCIDR } = gicDistributorRegisters;
const { ICCICR, ICCPMR, ICCIAR, ICCEOIR } = gicCpuRegisters;

const DEFAULT_PRIORITY = 0xa0;
const COMPONENT_ID = 0xb105_f00d;

export type Trigger = 'level' | 'edge';

export interface GicAddresses {
  readonly distributor?: number;
  readonly cpuInterface?: number;
}

function checkId(id: number, limit: number = INTERRUPTS): void {
  if (!Number.isInteger(id) || id < 0 || id >= limit)
    throw new RangeError(`Interrupt ${id} is not one of 0 to ${limit - 1}.`);
}

/** The GIC as one core sees it. The addresses default to the Zynq's. */
export class GicDriver {
  /** Interrupts that were taken with no handler connected. */
  unhandled: number = 0;
  private readonly distributor: RegisterClient<'gic_distributor'>;
  private readonly cpu: RegisterClient<'gic_cpu'>;
  private readonly handlers = new Map<number, () => void>();

  /** Turns this core's interface on. A distributor that is off is set up too: all disabled, level, priority 0xA0. */
  constructor(
    host: DriverHost,
    { distributor = 0xf8f0_1000, cpuInterface = 0xf8f0_0100 }: GicAddresses = {},
  ) {
    this.distributor = new RegisterClient(host, distributor);
    this.cpu = new RegisterClient(host, cpuInterface);
    const first = !this.distributor.isSet(ICDDCR.enableSecure);
    for (let id = 0; id < (first ? INTERRUPTS : FIRST_SHARED); id += 4) {
      this.distributor.write(ICDIPR, DEFAULT_PRIORITY * 0x0101_0101, id / 4);
      if (id % 16 === 0) this.distributor.write(ICDICFR, 0, id / 16);
      if (id % 32 === 0) this.distributor.write(ICDICER, 0xffff_ffff, id / 32);
    }
    this.distributor.modify(ICDDCR, { enableSecure: true });
    this.setPriorityMask(0xf0);
    this.cpu.write(ICCICR, { enableSecure: true, enableNonSecure: true, ackCtl: true });
  }

  selfTest(): void {
    const id = [0, 1, 2, 3].reduce(
      (sum, index) => sum + this.distributor.read(ICCIDR, index) * 256 ** index,
      0,
    );
    if (id !== COMPONENT_ID) throw new Error(`The component ID is ${hex(id)}, not ${hex(COMPONENT_ID)}.`);
  }

  connect(id: number, handler: () => void): void {
    checkId(id);
    this.handlers.set(id, handler);
  }

  disconnect(id: number): void {
    this.disable(id);
    this.handlers.delete(id);
  }

  /** Enables the interrupt, and adds this core to its targets. */
  enable(id: number): void {
    const thisCore = this.byte(ICDIPTR, 0);
    this.setByte(ICDIPTR, id, this.byte(ICDIPTR, id) | thisCore);
    this.distributor.write(ICDISER, 2 ** (id % 32), id >> 5);
  }

  disable(id: number): void {
    checkId(id);
    this.distributor.write(ICDICER, 2 ** (id % 32), id >> 5);
  }

  getPriority(id: number): number {
    return this.byte(ICDIPR, id);
  }

  /** From 0, the most urgent, to 0xF8, in steps of 8. */
  setPriority(id: number, priority: number): void {
    this.setByte(ICDIPR, id, priority);
  }

  getTrigger(id: number): Trigger {
    checkId(id);
    return this.distributor.read(ICDICFR, id >> 4) & (2 << ((id % 16) * 2)) ? 'edge' : 'level';
  }

  setTrigger(id: number, trigger: Trigger): void {
    checkId(id);
    const edge = 2 << ((id % 16) * 2);
    const others = this.distributor.read(ICDICFR, id >> 4) & ~edge;
    this.distributor.write(ICDICFR, trigger === 'edge' ? others | edge : others, id >> 4);
  }

  setTargets(id: number, cores: readonly number[]): void {
    this.setByte(ICDIPTR, id, coreMask(cores));
  }

  /** Only priorities below `mask` reach this core. */
  setPriorityMask(mask: number): void {
    this.cpu.write(ICCPMR, mask);
  }

  /** Raises a software interrupt on `cores`, or on this core. */
  raiseSoftwareInterrupt(id: number, cores?: readonly number[]): void {
    checkId(id, SOFTWARE_INTERRUPTS);
    this.distributor.write(ICDSGIR, cores ? { id, targets: coreMask(cores) } : { id, filter: 'self' });
  }

  /** Acknowledges one interrupt, calls its handler and ends it. */
  handleInterrupt(): void {
    const acknowledged = this.cpu.read(ICCIAR);
    const id = ICCIAR.id.of(acknowledged);
    if (id >= INTERRUPTS) return;
    const handler = this.handlers.get(id);
    if (handler) handler();
    else this.unhandled++;
    this.cpu.write(ICCEOIR, acknowledged);
  }

  private byte(register: typeof ICDIPR | typeof ICDIPTR, id: number): number {
    checkId(id);
    return this.distributor.host.read(this.distributor.base + register.info.offset + id, 1);
  }

  private setByte(register: typeof ICDIPR | typeof ICDIPTR, id: number, value: number): void {
    checkId(id);
    this.distributor.host.write(this.distributor.base + register.info.offset + id, value, 1);
  }
}

function coreMask(cores: readonly number[]): number {
  return cores.reduce((mask, core) => mask | (1 << core), 0);
}
