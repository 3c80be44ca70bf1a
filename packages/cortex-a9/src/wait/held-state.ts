import type { Core } from '../core/core.js';
import { STATE_SLOTS } from '../core/layout.js';
import type { Width } from '../ir/emitter.js';

/** A loop that writes more words than this is at work. */
const MOST_WORDS = 256;

/** A slot of the core, or the complement of the pool address of a word of RAM. */
export type Place = number;

/** A core's slots, and the words of RAM that a rehearsal has written so far. */
export class StateCopy {
  readonly slots = new Int32Array(STATE_SLOTS);
  readonly values = new Int32Array(MOST_WORDS);
  count: number = 0;
}

/** Holds a rehearsal's changes apart from the real state. */
export class HeldState {
  /** The real state, while a rehearsal is under way. */
  readonly real = new StateCopy();
  /** For a search to use, since making a copy costs more than filling it. */
  readonly spares: readonly StateCopy[] = [new StateCopy(), new StateCopy()];
  private readonly hosts = new Int32Array(MOST_WORDS);
  private readonly addresses = new Int32Array(MOST_WORDS);
  private readonly values = new Int32Array(MOST_WORDS);
  private count: number = 0;
  private live: Int32Array = new Int32Array(0);

  constructor(private readonly core: Core) {}

  /** The pool addresses of the words that were written. */
  get written(): number[] {
    const hosts: number[] = [];
    for (let index = 0; index < this.count; index++) hosts.push(this.hosts[index]);
    return hosts;
  }

  open(): void {
    this.count = 0;
    this.capture(this.real);
  }

  capture(copy: StateCopy): StateCopy {
    const { words, status } = this.core;
    const { slots, values } = copy;
    status.normaliseFlags();
    if (this.live.length === 0) this.live = words.subarray(0, STATE_SLOTS);
    slots.set(this.live);
    for (let index = 0; index < this.count; index++) values[index] = this.values[index];
    copy.count = this.count;
    return copy;
  }

  restore({ slots, values, count }: StateCopy): void {
    this.core.words.set(slots);
    for (let index = 0; index < count; index++) this.values[index] = values[index];
    this.count = count;
  }

  /** `copy` must lie on the way to the present state. */
  equals({ slots, values, count }: StateCopy): boolean {
    const { words, status, host } = this.core;
    status.normaliseFlags();
    for (let slot = 0; slot < slots.length; slot++) if (slots[slot] !== words[slot]) return false;
    for (let index = 0; index < this.count; index++) {
      const then = index < count ? values[index] : host.pool.view.getInt32(this.hosts[index], true);
      if (this.values[index] !== then) return false;
    }
    return true;
  }

  /** Every place that differs from the real state. */
  changedPlaces(): Place[] {
    const { words, status } = this.core;
    const { slots } = this.real;
    const places: Place[] = [];
    status.normaliseFlags();
    for (let slot = 0; slot < STATE_SLOTS; slot++) if (slots[slot] !== words[slot]) places.push(slot);
    for (let index = 0; index < this.count; index++)
      if (this.values[index] !== this.realValue(~this.hosts[index])) places.push(~this.hosts[index]);
    return places;
  }

  value(place: Place): number {
    return place < 0 ? this.word(~place) : this.core.words[place];
  }

  realValue(place: Place): number {
    return place < 0 ? this.core.host.pool.view.getInt32(~place, true) : this.real.slots[place];
  }

  /** The virtual address by which a word was written. */
  addressOf(host: number): number {
    return this.addresses[this.indexOf(host)];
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
