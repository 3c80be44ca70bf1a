import {
  BusError,
  type BusTarget,
  connect,
  defineBlock,
  MILLISECOND,
  memoryBlock,
  param,
  port,
  type SimulationOptions,
  System,
} from '@zynqsim/core-bus';
import { cortexA9 } from '../src/index.js';

export const RAM_BYTES = 0x10000;
export const CODE = 0x1000;
export const DEVICE = 0x4000_0000;
export const PARK = 0xeafffffe;
/** Grants and enables the VFP. It uses r12. */
export const ENABLE_VFP = [0xe3a0c60f, 0xee01cf50, 0xe3a0c101, 0xeee8ca10];

/**
 * Offset 0 reads the time, and a write there raises the interrupt after that many nanoseconds (modulo
 * 4096); a write to 4 lowers it. A write to 8 hints that polling is in vain for a millisecond, and 12 is
 * refused. It logs every access.
 */
const gadget = defineBlock({
  type: 'gadget',
  summary: 'A device for tests.',
  config: param.group({}),
  ports: () => ({ registers: port.target(0x1000), irq: port.output() }),
  create(context) {
    const { scheduler, ports } = context;
    const state = context.state('log', { accesses: [] as string[] });
    const alarm = context.alarm('raise', () => ports.irq.set(1));
    const log = (what: string): void =>
      void state.accesses.push(`${what} at ${scheduler.now} from ${scheduler.firmware.address.toString(16)}`);
    const peek = (offset: number): number => (offset === 0 ? scheduler.now >>> 0 : 0);
    const target: BusTarget = {
      peek,
      readKind: (offset) => (offset === 0 ? 'counter' : 'consuming'),
      read(offset, size) {
        if (offset === 12) throw new BusError('slave', 'the gadget refuses');
        log(`read ${offset}`);
        return size === 4 ? peek(offset) : 0;
      },
      write(offset, value) {
        log(`write ${offset}`);
        if (offset === 0) alarm.after(value & 0xfff);
        if (offset === 4) ports.irq.set(0);
        if (offset === 8) scheduler.idleHint = scheduler.now + MILLISECOND;
      },
    };
    ports.registers.serve(target);
    return { state };
  },
});

export type RigOptions = Partial<SimulationOptions> & { hotThreshold?: number };

/** Two cores at 1 GHz, so that a cycle is a nanosecond, with 64 KiB of RAM and the gadget. Every vector parks. */
export class Rig {
  readonly system: System;
  readonly cpu;
  readonly gadget;

  constructor(code: readonly number[], { hotThreshold = 1, ...options }: RigOptions = {}) {
    const system = new System(options);
    this.system = system;
    this.cpu = system.add('cpu', cortexA9, { hotThreshold });
    this.gadget = system.add('gadget', gadget);
    system.bus.map(0, RAM_BYTES, system.add('ram', memoryBlock, { size: RAM_BYTES }).ports.memory);
    system.bus.map(DEVICE, 0x1000, this.gadget.ports.registers);
    connect(this.gadget.ports.irq, this.cpu.ports.irq[0]);
    this.cpu.ports.clock.clock.setFrequency(1e9);
    system.start();
    this.write(0, new Array(8).fill(PARK));
    this.write(CODE, code);
    this.processor.startCore(0, CODE);
  }

  get processor() {
    return this.cpu.model.processor;
  }

  get core() {
    return this.processor.cores[0];
  }

  write(address: number, words: readonly number[]): void {
    for (const [index, word] of words.entries()) this.system.bus.write(address + 4 * index, word);
  }

  run(duration: number = MILLISECOND) {
    return this.system.runUntil(this.system.now + duration);
  }

  /** The saved state, with RAM as one string. */
  outcome() {
    const { instances, scheduler } = this.system.save();
    const memory = Buffer.from(this.system.bus.borrow(0, RAM_BYTES)).toString('base64');
    return { scheduler, cpu: instances.cpu, gadget: instances.gadget, memory };
  }
}
