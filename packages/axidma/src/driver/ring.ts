import { type DriverHost, hex, type Time } from '@zynqsim/core-bus';
import { DESCRIPTOR_SIZE, Word } from '../engine/descriptor.js';
import { DmaError, requireRange } from './checks.js';
import type { Descriptor } from './descriptors.js';

export interface RingLayout {
  readonly address: number;
  readonly count: number;
  /** The distance between descriptors: a power of two, and 64 at least and when left out. */
  readonly alignment?: number;
}

/** Takes descriptors that the hardware has finished, and must free them. */
export type RingCallback<D> = (finished: D[]) => void;

/** What differs between the rings of the DMA and the CDMA. */
export interface RingOwner<D> {
  view(address: number): D;
  /** Throws if the set may not go to the hardware. */
  validate(set: readonly D[]): void;
  endsPacket(descriptor: D): boolean;
  /** Called when there is a new tail. */
  submitted(): void;
  /** Called on each fruitless poll. Throws if the hardware has halted on an error. */
  whileWaiting(): void;
  cyclic(): boolean;
}

/** How many descriptors are in each group. */
export interface RingCounts {
  readonly free: number;
  readonly allocated: number;
  readonly inHardware: number;
  readonly finished: number;
}

/**
 * A ring of buffer descriptors. Each goes round four groups: free, allocated (`alloc`), in hardware
 * (`toHardware`), finished (`fromHardware`) and free again (`free`). Every step takes descriptors in
 * the order in which they entered the group, and throws a DmaError otherwise.
 */
export class BdRing<D extends Descriptor, Fields> {
  readonly address: number;
  readonly count: number;
  private readonly stride: number;
  private readonly callbacks: (RingCallback<D> | undefined)[];
  /** How many descriptors have ever passed each step. A group is the difference of two. */
  private readonly passed = { alloc: 0, toHardware: 0, fromHardware: 0, free: 0 };
  /** Where to look next in a cyclic ring, whose descriptors never leave the hardware. */
  private cyclicPosition: number = 0;

  /** @internal */
  constructor(
    private readonly host: DriverHost,
    { address, count, alignment = DESCRIPTOR_SIZE }: RingLayout,
    private readonly owner: RingOwner<D>,
  ) {
    if (alignment < DESCRIPTOR_SIZE || !Number.isInteger(Math.log2(alignment)))
      throw new DmaError(`The alignment must be a power of two from ${DESCRIPTOR_SIZE}, not ${alignment}.`);
    if (address % alignment !== 0) throw new DmaError(`${hex(address)} is not a multiple of ${alignment}.`);
    requireRange('The number of descriptors', count, 1, Math.floor((2 ** 32 - address) / alignment));
    this.address = address;
    this.count = count;
    this.stride = alignment;
    const blank = new Uint8Array(DESCRIPTOR_SIZE);
    const view = new DataView(blank.buffer);
    for (let index = 0; index < count; index++) {
      view.setUint32(Word.next, this.addressOf(index + 1), true);
      host.writeBytes(this.addressOf(index), blank);
    }
    this.callbacks = new Array(count).fill(undefined);
  }

  get counts(): RingCounts {
    const { alloc, toHardware, fromHardware, free } = this.passed;
    return {
      free: this.count - (alloc - free),
      allocated: alloc - toHardware,
      inHardware: toHardware - fromHardware,
      finished: fromHardware - free,
    };
  }

  /** The memory that the ring takes. */
  get bytes(): number {
    return this.count * this.stride;
  }

  next({ address }: D): D {
    return this.at(this.positionOf(address) + 1);
  }

  previous({ address }: D): D {
    return this.at(this.positionOf(address) + this.count - 1);
  }

  /** @internal Where the hardware must start, and the tail if anything is left for it to do. */
  unfinished(): { first: number; tail: number | undefined } {
    const { fromHardware, toHardware } = this.passed;
    let position = fromHardware;
    if (!this.owner.cyclic()) while (position < toHardware && this.at(position).complete) position++;
    return { first: this.addressOf(position), tail: position < toHardware ? this.tail : undefined };
  }

  /** The address of the last descriptor given to the hardware. */
  get tail(): number {
    return this.addressOf(this.passed.toHardware + this.count - 1);
  }

  /** Sets these fields in every descriptor. All must be free. */
  clone(template: Partial<Fields>): void {
    if (this.counts.free !== this.count)
      throw new DmaError('A ring can be cloned only while all of it is free.');
    for (let index = 0; index < this.count; index++) Object.assign(this.at(index), template);
  }

  alloc(count: number): D[] {
    const { free } = this.counts;
    if (count > free) throw new DmaError(`${count} descriptors were asked for, but ${free} are free.`);
    requireRange('The number of descriptors', count, 1, free);
    const first = this.passed.alloc;
    this.passed.alloc += count;
    return Array.from({ length: count }, (_, index) => this.at(first + index));
  }

  /** Undoes `alloc` for the descriptors allocated last. */
  unalloc(set: readonly D[]): void {
    this.requireRun(
      set,
      this.passed.alloc - set.length,
      this.counts.allocated,
      'unalloc takes the descriptors allocated last',
    );
    this.passed.alloc -= set.length;
  }

  /** `callback` gets them back from the driver's `handleInterrupt`, perhaps in several calls. */
  toHardware(set: readonly D[], callback?: RingCallback<D>): void {
    const { passed } = this;
    this.requireRun(
      set,
      passed.toHardware,
      this.counts.allocated,
      'toHardware takes descriptors in the order of alloc',
    );
    if (set.length === 0) return;
    const empty = set.find(({ length }) => length === 0);
    if (empty) throw new DmaError(`The descriptor at ${hex(empty.address)} has no length.`);
    this.owner.validate(set);
    for (const { address } of set) {
      this.host.write(address + Word.status, 0);
      this.callbacks[passed.toHardware++ % this.count] = callback;
    }
    this.owner.submitted();
  }

  /** Takes back up to `limit` completed descriptors, in whole packets only. A cyclic ring only lends them. */
  fromHardware(limit: number = Number.POSITIVE_INFINITY): D[] {
    const first = this.nextToFinish;
    const set: D[] = [];
    let whole = 0;
    for (const most = Math.min(limit, this.counts.inHardware); set.length < most; ) {
      const descriptor = this.at(first + set.length);
      if (!descriptor.complete) break;
      set.push(descriptor);
      if (this.owner.endsPacket(descriptor)) whole = set.length;
    }
    set.length = whole;
    if (this.owner.cyclic()) {
      this.cyclicPosition += whole;
      // The top byte holds the complete bit; the flags and the count stay for the caller to read.
      for (const { address } of set)
        this.host.write(address + Word.status + 3, this.host.read(address + Word.status + 3, 1) & 0x7f, 1);
    } else this.passed.fromHardware += whole;
    return set;
  }

  /** Polls `fromHardware` until it has given `count` descriptors or more. */
  wait(count: number = this.counts.inHardware, timeout?: Time): D[] {
    requireRange(
      'The number of descriptors',
      count,
      0,
      this.owner.cyclic() ? 2 ** 32 : this.counts.inHardware,
    );
    const finished: D[] = [];
    const done = (): boolean => {
      for (const descriptor of this.fromHardware()) finished.push(descriptor);
      if (finished.length < count) this.owner.whileWaiting();
      return finished.length >= count;
    };
    this.host.waitUntil(done, { what: `${count} descriptors of the ring at ${hex(this.address)}`, timeout });
    return finished;
  }

  free(set: readonly D[]): void {
    this.requireRun(
      set,
      this.passed.free,
      this.counts.finished,
      'free takes descriptors in the order of fromHardware',
    );
    this.passed.free += set.length;
  }

  /** @internal Passes finished descriptors to the callbacks they were submitted with, up to the first that has none. */
  dispatch(): void {
    const first = this.nextToFinish;
    const { inHardware } = this.counts;
    const callbackOf = (index: number): RingCallback<D> | undefined =>
      this.callbacks[(first + index) % this.count];
    let limit = 0;
    while (limit < inHardware && callbackOf(limit) && this.at(first + limit).complete) limit++;
    const runs: { callback: RingCallback<D> | undefined; set: D[] }[] = [];
    this.fromHardware(limit).forEach((descriptor, index) => {
      if (index === 0 || callbackOf(index) !== callbackOf(index - 1))
        runs.push({ callback: callbackOf(index), set: [] });
      runs[runs.length - 1].set.push(descriptor);
    });
    for (const { callback, set } of runs) callback?.(set);
  }

  /** Throws if something has overwritten a link in memory. */
  check(): void {
    for (let index = 0; index < this.count; index++) {
      const next = this.host.read(this.addressOf(index) + Word.next);
      if (next === this.addressOf(index + 1)) continue;
      throw new DmaError(
        `The descriptor at ${hex(this.addressOf(index))} points to ${hex(next)}, not to ${hex(this.addressOf(index + 1))}.`,
      );
    }
  }

  private get nextToFinish(): number {
    return this.passed.fromHardware + (this.owner.cyclic() ? this.cyclicPosition : 0);
  }

  private addressOf(position: number): number {
    return this.address + (position % this.count) * this.stride;
  }

  private positionOf(address: number): number {
    const position = (address - this.address) / this.stride;
    if (Number.isInteger(position) && position >= 0 && position < this.count) return position;
    throw new DmaError(`The descriptor at ${hex(address)} is not in the ring at ${hex(this.address)}.`);
  }

  private at(position: number): D {
    return this.owner.view(this.addressOf(position));
  }

  private requireRun(set: readonly D[], first: number, available: number, rule: string): void {
    if (set.length > available || set.some(({ address }, index) => address !== this.addressOf(first + index)))
      throw new DmaError(`Out of order: ${rule}.`);
  }
}
