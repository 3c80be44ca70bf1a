import type { Bus } from '../bus/address-space.js';
import type { AnyRegister, Field } from '../registers/declare.js';
import { encodeFields, type FieldValues } from '../registers/values.js';
import type { Time } from '../time/time.js';

export interface WaitOptions {
  /** For the error: what is being waited for. */
  readonly what?: string;
  readonly timeout?: Time;
}

/** All that a driver needs: the bus, and a way to let time pass. Calls block in virtual time. */
export interface DriverHost extends Bus {
  readonly now: Time;
  delay(duration: Time): void;
  /** Polls `done` until it holds, with interrupts served meanwhile. Throws if it never can. */
  waitUntil(done: () => boolean, options?: WaitOptions): void;
}

/** One chip on one select line, whichever controller it is behind. Chip drivers are written against this. */
export interface SpiTransport {
  /** One selection: sends `bytes` and returns as many received ones. */
  exchange(bytes: Uint8Array): Uint8Array;
  delay(duration: Time): void;
}

/** A driver's typed view of a block's registers, over the bus. */
export class RegisterClient<Block extends string> {
  constructor(
    readonly host: DriverHost,
    readonly base: number,
  ) {}

  read(register: AnyRegister<Block>, index: number = 0): number {
    return this.host.read(this.address(register, index));
  }

  /** Writes a whole value, or named fields with the others 0. */
  write<R extends AnyRegister<Block>>(register: R, value: number | FieldValues<R>, index: number = 0): void {
    this.host.write(
      this.address(register, index),
      typeof value === 'number' ? value : encodeFields(register, value),
    );
  }

  /** Read, modify, write. Bits that act when written as 1 are not written back. */
  modify<R extends AnyRegister<Block>>(register: R, values: FieldValues<R>, index: number = 0): void {
    const { masks } = register.info;
    const kept = this.read(register, index) & ~(masks.w1c | masks.toggle | masks['self-clearing']);
    this.write(register, encodeFields(register, values, kept), index);
  }

  get(field: Field<Block, unknown>, index: number = 0): number {
    return field.of(this.read({ info: field.register }, index));
  }

  isSet(field: Field<Block, unknown>, index: number = 0): boolean {
    return this.get(field, index) !== 0;
  }

  waitFor(
    field: Field<Block, unknown>,
    value: number = 1,
    { timeout, index = 0 }: { timeout?: Time; index?: number } = {},
  ): void {
    const what = `${field.register.block} ${field.register.name}.${field.name} to be ${value}`;
    this.host.waitUntil(() => this.get(field, index) === value, { what, timeout });
  }

  private address({ info }: AnyRegister<Block>, index: number): number {
    return this.base + info.offset + index * info.stride;
  }
}
