import type { DiagnosticDefinition, ReportOptions } from '@zynqsim/core-bus';

/** Something that the master did wrong, as a chip outside a board lists it. */
export interface FlashDiagnostic {
  readonly code: string;
  readonly severity: 'warning' | 'note';
  /** Of the first occurrence. */
  readonly cause: string;
  readonly cure: string;
  readonly opcode: number | undefined;
  count: number;
}

/** Counts repeats by code and opcode, so the list cannot grow without end. */
export function addDiagnostic(
  list: FlashDiagnostic[],
  { code, severity = 'warning', cure }: DiagnosticDefinition,
  cause: string | (() => string),
  { key }: ReportOptions = {},
): void {
  const opcode = key as number | undefined;
  const earlier = list.find((each) => each.code === code && each.opcode === opcode);
  if (earlier) earlier.count++;
  else
    list.push({ code, severity, cause: typeof cause === 'string' ? cause : cause(), cure, opcode, count: 1 });
}
