import type { Field } from '../drivers/fields.js';

export type Dialect = 'classic' | 'sdt';

export interface Macro {
  readonly name: string;
  readonly value: number;
}

export interface Section {
  readonly title: string;
  readonly macros: Macro[];
}

/** A user's name as part of a macro's. */
export function macroName(text: string): string {
  return text.replace(/\W+/g, '_').replace(/_$/, '').toUpperCase();
}

/** The macros of a header, by section. */
export class Macros {
  readonly sections: Section[] = [];
  readonly values: Map<string, number> = new Map();
  /** The macros that any header for this design has, whichever release of the vendor's tools wrote it. */
  readonly essential: Map<string, string> = new Map();

  /** Sentences for the reader of the header. */
  readonly notes: string[] = [];

  /** The names of the instances in the PL. */
  readonly labels: Set<string> = new Set();
  private current: Macro[] = [];

  /** Whether a device may have macros under a name such as GPIO_0: not if that is another instance's own. */
  isFreeFor({ label }: { readonly label: string }, name: string): boolean {
    return name === label || !this.labels.has(name);
  }

  /** Starts a section, at the end unless a `position` is given. */
  section(title: string, position: number = this.sections.length): void {
    this.current = [];
    this.sections.splice(position, 0, { title, macros: this.current });
  }

  /** Starts the section of a driver that has `count` devices. */
  driverSection(name: string, count: number): void {
    this.section(name);
    this.define(`XPAR_${name}_NUM_INSTANCES`, count);
  }

  /** The first definition of a name stands. */
  define(name: string, value: number | undefined): void {
    if (value === undefined || !Number.isSafeInteger(value) || this.values.has(name)) return;
    this.values.set(name, value);
    this.current.push({ name, value });
  }

  defineAll(prefix: string, fields: readonly Field[]): void {
    for (const [suffix, value] of fields) this.define(`XPAR_${prefix}_${suffix}`, value);
  }
}
