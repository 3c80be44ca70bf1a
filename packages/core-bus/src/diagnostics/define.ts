import type { Site } from '../time/scheduler.js';
import type { Time } from '../time/time.js';

export interface DiagnosticSpec {
  /** Whose fault it is: the firmware did wrong, or the simulator lacks something. */
  readonly class: 'firmware' | 'not-modelled';
  /** `warning` when left out. A `note` is legal behaviour worth knowing, and never fails a strict run. */
  readonly severity?: 'warning' | 'note';
  /** What it means and what the hardware does, for the reference page. */
  readonly summary: string;
  readonly cure: string;
}

export interface DiagnosticDefinition extends DiagnosticSpec {
  readonly code: string;
}

export interface ReportOptions {
  /** Reports with one code, block and key count as repeats of the first. */
  readonly key?: string | number;
  /** The firmware to blame, when it is neither what runs now nor what armed the alarm that is firing. */
  readonly site?: Site;
  /** When it happened, if the report was held back. */
  readonly time?: Time;
  /** Replaces the definition's cure with one that fits this case. */
  readonly cure?: string;
}

/** Pass the cause as a function on a hot path: a repeat never calls it. */
export type Reporter = (
  definition: DiagnosticDefinition,
  cause: string | (() => string),
  options?: ReportOptions,
) => void;

/** Declares diagnostics under their stable codes. */
export function defineDiagnostics<const Code extends string>(
  specs: Record<Code, DiagnosticSpec>,
): Readonly<Record<Code, DiagnosticDefinition>> {
  const entries = Object.entries<DiagnosticSpec>(specs).map(([code, spec]) => [code, { code, ...spec }]);
  return Object.fromEntries(entries);
}
