import { type CodeLocation, describeLocation, type SymbolTable } from '../cpu/symbols.js';
import { Topic } from '../probes.js';
import { formatTime } from '../text/format.js';
import type { Scheduler } from '../time/scheduler.js';
import type { Time } from '../time/time.js';
import type { DiagnosticDefinition, ReportOptions } from './define.js';

export interface Diagnostic {
  readonly code: string;
  readonly class: 'firmware' | 'not-modelled';
  readonly severity: 'warning' | 'note';
  /** Of the first occurrence. */
  readonly time: Time;
  readonly block: string;
  readonly location: CodeLocation | undefined;
  readonly cause: string;
  readonly cure: string;
  count: number;
}

export type DiagnosticsState = { key: string | number; diagnostic: Diagnostic }[];

/** Past this, further keys of one code and block count as repeats, so a runaway loop cannot fill memory. */
const MOST_KEYS = 16;

/** Every diagnostic of a run, with repeats counted. */
export class DiagnosticLog {
  /** First occurrences only. */
  readonly reported = new Topic<Diagnostic>();
  private entries: Diagnostic[] = [];
  private muted: boolean = false;
  private readonly seen = new Map<string, Map<string | number, Diagnostic>>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly symbols: SymbolTable,
  ) {}

  get all(): readonly Diagnostic[] {
    return this.entries;
  }

  get warnings(): readonly Diagnostic[] {
    return this.entries.filter(({ severity }) => severity === 'warning');
  }

  get codes(): string[] {
    return this.entries.map(({ code }) => code);
  }

  report(
    block: string,
    definition: DiagnosticDefinition,
    cause: string | (() => string),
    { key = '', site, time = this.scheduler.now, cure }: ReportOptions = {},
  ): void {
    if (this.muted) return;
    const byKey = this.seen.get(`${definition.code} ${block}`);
    const earlier =
      byKey?.get(key) ?? (byKey && byKey.size >= MOST_KEYS ? [...byKey.values()].at(-1) : undefined);
    if (earlier) {
      earlier.count++;
      return;
    }
    const diagnostic: Diagnostic = {
      code: definition.code,
      class: definition.class,
      severity: definition.severity ?? 'warning',
      time,
      block,
      location: this.symbols.locate(site ?? this.scheduler.site()),
      cause: typeof cause === 'string' ? cause : cause(),
      cure: cure ?? definition.cure,
      count: 1,
    };
    this.remember(key, diagnostic);
    this.reported.emit(diagnostic);
  }

  quietly<T>(action: () => T): T {
    const { muted } = this;
    this.muted = true;
    try {
      return action();
    } finally {
      this.muted = muted;
    }
  }

  save(): DiagnosticsState {
    const keys = new Map(
      [...this.seen.values()].flatMap((byKey) => [...byKey].map(([key, entry]) => [entry, key])),
    );
    return this.entries.map((entry) => ({ key: keys.get(entry) ?? '', diagnostic: { ...entry } }));
  }

  restore(state: DiagnosticsState): void {
    this.clear();
    for (const { key, diagnostic } of state) this.remember(key, { ...diagnostic });
  }

  clear(): void {
    this.entries = [];
    this.seen.clear();
  }

  private remember(key: string | number, diagnostic: Diagnostic): void {
    const group = `${diagnostic.code} ${diagnostic.block}`;
    this.seen.set(group, (this.seen.get(group) ?? new Map()).set(key, diagnostic));
    this.entries.push(diagnostic);
  }
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { code, severity, time, block, location, cause, cure, count } = diagnostic;
  const label = diagnostic.class === 'not-modelled' ? 'not modelled' : severity;
  const where = location ? ` in ${describeLocation(location)}` : '';
  const repeats = count > 1 ? ` (${count} times)` : '';
  return `${label} [${code}] ${block} at ${formatTime(time)}${where}${repeats}\n  ${cause}\n  Cure: ${cure}`;
}
