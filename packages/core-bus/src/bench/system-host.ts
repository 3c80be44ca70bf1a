import type { System } from '../blocks/system.js';
import type { AccessSize } from '../bus/target.js';
import type { Signal } from '../ports/signal.js';
import { formatTime } from '../text/format.js';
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

/** Lets TypeScript drivers take the firmware's place on a system's bus. */
export class SystemHost implements DriverHost {
  private readonly handlers: Handler[] = [];
  private inHandler: boolean = false;
  /** While a wait polls: the earliest time at which something it has read can change by itself. */
  private polledUntil: Time | undefined = undefined;
  private waitBegan: Time = 0;

  constructor(private readonly system: System) {}

  get now(): Time {
    return this.system.now;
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
    const value = this.system.bus.read(address, size);
    if (this.polledUntil !== undefined) this.notePoll(address, this.polledUntil);
    this.endAccess();
    return value;
  }

  write(address: number, value: number, size: AccessSize = 4): void {
    this.beginAccess();
    this.system.bus.write(address, value, size);
    if (this.polledUntil !== undefined) this.polledUntil = this.now;
    this.endAccess();
  }

  readBytes(address: number, into: Uint8Array): void {
    this.beginAccess();
    this.system.bus.readBytes(address, into);
    this.endAccess();
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.beginAccess();
    this.system.bus.writeBytes(address, bytes);
    this.endAccess();
  }

  delay(duration: Time | string): void {
    const end = this.now + parseDuration(duration);
    this.system.start();
    do {
      this.serveInterrupts();
      this.system.advanceTo(Math.min(end, this.system.scheduler.nextDue));
    } while (this.now < end);
    this.serveInterrupts();
  }

  waitUntil(
    done: () => boolean,
    { what = 'a condition', timeout = DEFAULT_TIMEOUT }: WaitOptions = {},
  ): void {
    const { polledUntil, waitBegan } = this;
    const began = this.now;
    this.system.start();
    try {
      for (;;) {
        this.serveInterrupts();
        this.waitBegan = began;
        // Anything due during the poll's own accesses may have changed what an earlier one read.
        this.polledUntil = this.system.scheduler.nextDue;
        if (done()) return;
        const next = Math.min(this.polledUntil, this.system.scheduler.nextDue);
        this.polledUntil = undefined;
        if (next === NEVER || this.now >= began + timeout) this.giveUp(what, next === NEVER, timeout);
        this.system.advanceTo(Math.min(next, began + timeout));
      }
    } finally {
      this.polledUntil = polledUntil === undefined ? undefined : this.now;
      this.waitBegan = waitBegan;
    }
  }

  private giveUp(what: string, hopeless: boolean, timeout: Time): never {
    this.system.review();
    const reason = hopeless ? 'nothing can happen any more' : `${formatTime(timeout)} have passed`;
    const clues = this.system.diagnostics.all.map(({ code, cause }) => `\n  [${code}] ${cause}`).join('');
    throw new Error(`Gave up waiting for ${what} at ${formatTime(this.now)}: ${reason}.${clues}`);
  }

  private notePoll(address: number, until: Time): void {
    const region = this.system.bus.resolve(address);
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
    this.system.start();
    this.serveInterrupts();
    this.system.advanceTo(this.now + ACCESS_TIME);
  }

  private endAccess(): void {
    this.system.advanceTo(this.now + Math.ceil(this.system.scheduler.takeStall()));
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
