import type { BlockDefinition } from '../blocks/definition.js';
import type { Instance } from '../blocks/instance.js';
import { memoryBlock } from '../blocks/memory.js';
import { type ConfigInput, System } from '../blocks/system.js';
import type { AccessSize } from '../bus/target.js';
import type { Ram } from '../memory/ram.js';
import type { TargetPort } from '../ports/bus.js';
import type { PortSpecs } from '../ports/declare.js';
import { connect, type Port } from '../ports/port.js';
import type { Signal } from '../ports/signal.js';
import { hex } from '../text/format.js';
import type { Time } from '../time/time.js';
import type { DriverHost, WaitOptions } from './driver.js';
import { SystemHost } from './system-host.js';

/** A system with no CPU, on which TypeScript drivers run against models. It powers on at first use. */
export class Bench extends System implements DriverHost {
  private readonly host = new SystemHost(this);

  /** Adds a block with its first bus target at `base`. */
  place<Config, Specs extends PortSpecs, M extends object>(
    base: number,
    name: string,
    definition: BlockDefinition<Config, Specs, M>,
    config?: NoInfer<ConfigInput<Config>>,
  ): Instance<Config, Specs, M> {
    const instance = this.add(name, definition, config);
    const target = [...instance.allPorts.values()].find(({ kind }) => kind === 'bus target');
    if (!target) throw new Error(`${definition.type} has no bus target to place.`);
    this.map(base, target as TargetPort);
    return instance;
  }

  map(base: number, target: TargetPort, size: number = target.size): void {
    this.bus.map(base, size, target);
  }

  addMemory(base: number, size: number): Ram {
    return this.place(base, `memory_${hex(base)}`, memoryBlock, { size }).model.ram;
  }

  connect(a: Port, b: Port): void {
    connect(a, b);
  }

  /** Calls `handle` between bus accesses and during waits: after each rising edge, and again while the line stays high. */
  onInterrupt(line: Signal, handle: () => void): void {
    this.host.onInterrupt(line, handle);
  }

  read(address: number, size?: AccessSize): number {
    return this.host.read(address, size);
  }

  write(address: number, value: number, size?: AccessSize): void {
    this.host.write(address, value, size);
  }

  readBytes(address: number, into: Uint8Array): void {
    this.host.readBytes(address, into);
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.host.writeBytes(address, bytes);
  }

  delay(duration: Time | string): void {
    this.host.delay(duration);
  }

  waitUntil(done: () => boolean, options?: WaitOptions): void {
    this.host.waitUntil(done, options);
  }
}
