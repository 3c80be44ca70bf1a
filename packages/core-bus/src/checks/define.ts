import type { System } from '../blocks/system.js';
import type { DiagnosticDefinition, Reporter } from '../diagnostics/define.js';

/** Looks for one kind of firmware mistake. It only listens, so a run is the same with it as without. */
export interface Check {
  /** What `--check` calls it, and the block that its diagnostics name. */
  readonly name: string;
  /** What it reports, for the help and the manual. */
  readonly summary: string;
  readonly diagnostics: Readonly<Record<string, DiagnosticDefinition>>;
  /** Starts listening to `system.probes`, and returns the functions that stop each listener. */
  attach(system: System, report: Reporter): readonly (() => void)[];
}

export function defineCheck(check: Check): Check {
  return check;
}
