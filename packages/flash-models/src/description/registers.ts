import { InputError, jsonPath, suggest } from '@zynqsim/core-bus';
import { Bit, FIRST_SETTING } from './roles.js';
import type { RegisterDescription } from './types.js';

const MOST_REGISTERS = 64;

/** A view of eight of the chip's bits. */
export interface Register {
  readonly name: string;
  readonly kind: 'status' | 'volatile' | 'startup';
  /** By position: the index of the bit, or -1 if reserved. */
  readonly indexes: readonly number[];
  readonly inverted: number;
  readonly writable: number;
  readonly nonVolatile: number;
  readonly oneTime: number;
  readonly showsBusy: boolean;
}

export function refuse(path: readonly (string | number)[], reason: string): never {
  throw new InputError(reason, { place: jsonPath(path) });
}

export function words(text: string | undefined): string[] {
  return text?.split(/\s+/).filter((word) => word !== '') ?? [];
}

export function registerValue({ indexes, inverted }: Register, bits: Uint8Array): number {
  let value = 0;
  for (let position = 0; position < 8; position++) {
    const index = indexes[position];
    if (index >= 0) value |= bits[index] << position;
  }
  return value ^ inverted;
}

/** Puts the bits of `value` that `mask` selects into `bits`. */
export function assignRegister(register: Register, bits: Uint8Array, value: number, mask: number): void {
  register.indexes.forEach((index, position) => {
    if (index >= 0 && (mask >> position) & 1) bits[index] = ((value ^ register.inverted) >> position) & 1;
  });
}

/** A chip's bits by name, and its registers as views of them. */
export class RegisterFile {
  readonly names: string[] = Object.keys(Bit);
  readonly registers = new Map<string, Register>();
  /** Each bit as shipped. */
  readonly shipped: Uint8Array;
  private readonly shown = new Set<number>();

  constructor(descriptions: Readonly<Record<string, RegisterDescription>>) {
    const entries = Object.entries(descriptions);
    if (entries.length > MOST_REGISTERS) refuse(['registers'], `the limit is ${MOST_REGISTERS} registers.`);
    for (const [name, description] of entries) this.registers.set(name, this.compile(name, description));
    this.shipped = new Uint8Array(this.names.length);
    for (const [name, { initial }] of entries) {
      if (initial !== undefined) assignRegister(this.register(name), this.shipped, initial, 0xff);
    }
  }

  /** Whether any register shows the bit. */
  has(index: number): boolean {
    return this.shown.has(index);
  }

  indexOf(name: string, path: readonly (string | number)[] = []): number {
    const index = this.names.indexOf(name);
    return index >= 0 ? index : refuse(path, `there is no bit named "${name}".${suggest(name, this.names)}`);
  }

  register(name: string, path: readonly (string | number)[] = []): Register {
    return (
      this.registers.get(name) ??
      refuse(path, `there is no register named "${name}".${suggest(name, this.registers.keys())}`)
    );
  }

  private compile(name: string, description: RegisterDescription): Register {
    const path = ['registers', name, 'bits'];
    const spelt = words(description.bits).reverse();
    if (spelt.length !== 8) refuse(path, `expected 8 names, from bit 7 down, but found ${spelt.length}.`);
    const names = spelt.map((word) => word.replace(/^!/, ''));
    const indexes = names.map((bit) => (bit === '-' ? -1 : this.declare(bit, path)));
    const where = (test: (position: number) => boolean): number =>
      names.reduce((mask, _, position) => (test(position) ? mask | (1 << position) : mask), 0);
    const listed = (key: 'volatile' | 'readOnly' | 'oneTime'): number => {
      const list = words(description[key]);
      const stray = list.find((bit) => !names.includes(bit));
      if (stray) refuse(['registers', name, key], `${name} has no bit "${stray}".${suggest(stray, names)}`);
      return where((position) => list.includes(names[position]));
    };
    const kind = description.kind ?? 'status';
    const writable = where((position) => indexes[position] >= FIRST_SETTING) & ~listed('readOnly');
    const volatile = listed('volatile');
    return {
      name,
      kind,
      indexes,
      inverted: where((position) => spelt[position].startsWith('!')),
      writable,
      nonVolatile: kind === 'volatile' ? 0 : writable & ~volatile,
      oneTime: listed('oneTime'),
      showsBusy: indexes.includes(Bit.WIP),
    };
  }

  private declare(name: string, path: readonly string[]): number {
    if (!this.names.includes(name)) {
      if (!/^[a-z][a-z0-9]*$/.test(name)) {
        const hint = suggest(name, Object.keys(Bit));
        refuse(path, `the model has no bit "${name}"; write one that is only stored in lower case.${hint}`);
      }
      this.names.push(name);
    }
    const index = this.names.indexOf(name);
    this.shown.add(index);
    return index;
  }
}
