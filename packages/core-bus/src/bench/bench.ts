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
import { formatTime, hex } from '../text/format.js';
import { NEVER, parseDuration, SECOND, type Time } from '../time/time.js';
import type { DriverHost, WaitOptions } from './driver.js';

/** About what a register access costs the CPU. It lets a driver's own loops make progress. */
const ACCESS_TIME: Time = 40;
const DEFAULT_TIMEOUT: Time = 1000 * SECOND;
const MOST_REENTRIES = 100_000;

interface Handler {
  readonly line: Signal;
  readonly handle: () => void;
  rose: boolean;
}

/** A system with no CPU, on which TypeScript drivers run against models. It powers on at first use. */
export class Bench extends System implements DriverHost {
  private readonly handlers: Handler[] = [];
  private inHandler: boolean = false;
  /** While a wait polls: the earliest time at which something it has read can change by itself. */
  private polledUntil: Time | undefined = undefined;
  private waitBegan: Time = 0;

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
    const handler: Handler = { line, handle, rose: false };
    line.onChange((value) => {
      if (value !== 0) handler.rose = true;
    });
    this.handlers.push(handler);
  }

  read(address: number, size: AccessSize = 4): number {
    this.beginAccess();
    const value = this.bus.read(address, size);
    if (this.polledUntil !== undefined) this.notePoll(address, this.polledUntil);
    this.endAccess();
    return value;
  }

  write(address: number, value: number, size: AccessSize = 4): void {
    this.beginAccess();
    this.bus.write(address, value, size);
    if (this.polledUntil !== undefined) this.polledUntil = this.now;
    this.endAccess();
  }

  readBytes(address: number, into: Uint8Array): void {
    this.beginAccess();
    this.bus.readBytes(address, into);
    this.endAccess();
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.beginAccess();
    this.bus.writeBytes(address, bytes);
    this.endAccess();
  }

  delay(duration: Time | string): void {
    const end = this.now + parseDuration(duration);
    this.start();
    do {
      this.serveInterrupts();
      this.runUntil(Math.min(end, this.scheduler.nextDue));
    } while (this.now < end);
    this.serveInterrupts();
  }

  waitUntil(
    done: () => boolean,
    { what = 'a condition', timeout = DEFAULT_TIMEOUT }: WaitOptions = {},
  ): void {
    const { polledUntil, waitBegan } = this;
    const began = this.now;
    this.start();
    try {
      for (;;) {
        this.serveInterrupts();
        this.waitBegan = began;
        // Anything due during the poll's own accesses may have changed what an earlier one read.
        this.polledUntil = this.scheduler.nextDue;
        if (done()) return;
        const next = Math.min(this.polledUntil, this.scheduler.nextDue);
        this.polledUntil = undefined;
        if (next === NEVER || this.now >= began + timeout) this.giveUp(what, next === NEVER, timeout);
        this.runUntil(Math.min(next, began + timeout));
      }
    } finally {
      this.polledUntil = polledUntil === undefined ? undefined : this.now;
      this.waitBegan = waitBegan;
    }
  }

  private giveUp(what: string, hopeless: boolean, timeout: Time): never {
    this.review();
    const reason = hopeless ? 'nothing can happen any more' : `${formatTime(timeout)} have passed`;
    const clues = this.diagnostics.all.map(({ code, cause }) => `\n  [${code}] ${cause}`).join('');
    throw new Error(`Gave up waiting for ${what} at ${formatTime(this.now)}: ${reason}.${clues}`);
  }

  private notePoll(address: number, until: Time): void {
    const region = this.bus.resolve(address);
    if (!region) return;
    const { target } = region.port;
    const offset = address - region.base + region.offset;
    const kind = target.readKind?.(offset) ?? 'steady';
    // A counter never holds still, so it is sampled in steps of a thousandth of the wait so far.
    const stride = kind === 'counter' ? Math.floor((this.now - this.waitBegan) / 1024) : 0;
    this.polledUntil = Math.min(
      until,
      kind === 'steady' ? (target.steadyUntil?.(offset) ?? NEVER) : this.now + stride,
    );
  }

  private beginAccess(): void {
    this.start();
    this.serveInterrupts();
    this.runUntil(this.now + ACCESS_TIME);
  }

  private endAccess(): void {
    this.runUntil(this.now + Math.ceil(this.scheduler.takeStall()));
  }

  private serveInterrupts(): void {
    if (this.inHandler || this.handlers.length === 0) return;
    this.inHandler = true;
    try {
      for (let entries = 0; ; entries++) {
        const handler = this.handlers.find(({ line, rose }) => rose || line.high);
        if (!handler) return;
        if (entries === MOST_REENTRIES)
          throw new Error(`The handler for ${handler.line.path} never clears its source.`);
        handler.rose = false;
        handler.handle();
        if (this.polledUntil !== undefined) this.polledUntil = this.now;
      }
    } finally {
      this.inHandler = false;
    }
  }
}
