import type { Core } from '../core/core.js';
import { STATE_SLOTS } from '../core/layout.js';
import type { Width } from '../ir/emitter.js';

/** A loop that writes more words than this is at work. */
const MOST_WORDS = 96;

/** A core's slots, and the words of RAM that a rehearsal has written, at one moment. */
export class Moment {
  readonly slots = new Int32Array(STATE_SLOTS);
  readonly values = new Int32Array(MOST_WORDS);
  count: number = 0;
}

/** Holds a rehearsal's changes apart from the real state. */
export class Stage {
  /** The core's cycle count when the rehearsal began. */
  cycles: number = 0;
  private readonly hosts = new Int32Array(MOST_WORDS);
  private readonly addresses = new Int32Array(MOST_WORDS);
  private readonly values = new Int32Array(MOST_WORDS);
  private count: number = 0;
  private live: Int32Array = new Int32Array(0);
  /** What `close` leaves behind. */
  private readonly outcome = new Moment();

  constructor(private readonly core: Core) {}

  open(): void {
    this.cycles = this.core.cycles;
    this.count = 0;
    this.capture(this.outcome);
  }

  /** Makes the present state the one that `close` leaves. */
  commit(): void {
    this.capture(this.outcome);
  }

  close(): void {
    const { memory, host } = this.core;
    this.restore(this.outcome);
    for (let index = 0; index < this.count; index++) {
      const value = this.values[index];
      if (value !== host.pool.view.getInt32(this.hosts[index], true))
        memory.store(this.addresses[index], 4, value);
    }
  }

  capture(moment: Moment): Moment {
    const { words, status } = this.core;
    const { slots, values } = moment;
    status.normaliseFlags();
    if (this.live.length === 0) this.live = words.subarray(0, STATE_SLOTS);
    slots.set(this.live);
    for (let index = 0; index < this.count; index++) values[index] = this.values[index];
    moment.count = this.count;
    return moment;
  }

  restore({ slots, values, count }: Moment): void {
    this.core.words.set(slots);
    for (let index = 0; index < count; index++) this.values[index] = values[index];
    this.count = count;
  }

  /** `moment` must lie on the way to the present state. */
  isAs({ slots, values, count }: Moment): boolean {
    const { words, status, host } = this.core;
    status.normaliseFlags();
    for (let slot = 0; slot < slots.length; slot++) if (slots[slot] !== words[slot]) return false;
    for (let index = 0; index < this.count; index++) {
      const then = index < count ? values[index] : host.pool.view.getInt32(this.hosts[index], true);
      if (this.values[index] !== then) return false;
    }
    return true;
  }

  holds(host: number): boolean {
    return this.indexOf(host & ~3) >= 0;
  }

  read(host: number, width: Width): number {
    const word = this.word(host & ~3);
    return width === 4 ? word : (word >>> ((host & 3) * 8)) & (width === 2 ? 0xffff : 0xff);
  }

  /** Returns false if there is no room. */
  write(address: number, host: number, width: Width, value: number): boolean {
    const shift = (host & 3) * 8;
    const mask = width === 4 ? -1 : (width === 2 ? 0xffff : 0xff) << shift;
    const merged = (this.word(host & ~3) & ~mask) | ((value << shift) & mask);
    let index = this.indexOf(host & ~3);
    if (index < 0) {
      if (this.count === MOST_WORDS) return false;
      index = this.count++;
      this.hosts[index] = host & ~3;
      this.addresses[index] = address & ~3;
    }
    this.values[index] = merged;
    return true;
  }

  private word(host: number): number {
    const index = this.indexOf(host);
    return index < 0 ? this.core.host.pool.view.getInt32(host, true) : this.values[index];
  }

  private indexOf(host: number): number {
    let index = this.count - 1;
    while (index >= 0 && this.hosts[index] !== host) index--;
    return index;
  }
}
