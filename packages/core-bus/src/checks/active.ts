import type { System } from '../blocks/system.js';
import type { Check } from './define.js';

/** The checks that are on in one system. */
export class ActiveChecks {
  private readonly stops = new Map<string, readonly (() => void)[]>();

  constructor(private readonly system: System) {}

  get names(): string[] {
    return [...this.stops.keys()];
  }

  /** Does nothing if a check of that name is on. */
  turnOn(check: Check): void {
    const { system, stops } = this;
    if (stops.has(check.name)) return;
    stops.set(
      check.name,
      check.attach(system, (...finding) => system.diagnostics.report(check.name, ...finding)),
    );
  }

  turnOff(name: string): void {
    for (const stop of this.stops.get(name) ?? []) stop();
    this.stops.delete(name);
  }
}
