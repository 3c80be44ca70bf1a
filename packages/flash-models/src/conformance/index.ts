import { type PartChoice, resolvePart } from '../description/catalog.js';
import { ARRAY_BEHAVIOURS } from './array.js';
import { FEATURE_BEHAVIOURS } from './features.js';
import { ORACLE_BEHAVIOUR } from './oracle.js';
import { check, Rig } from './rig.js';

export interface ConformanceCase {
  /** Completes a sentence that starts with the chip's name. */
  readonly name: string;
  /** Throws if the chip fails. */
  readonly run: () => void;
}

/**
 * The checks that apply to a chip, for any test runner: `for (const { name, run } of ...) test(name, run)`.
 * They show that a description behaves as a chip of its kind, not that it matches its data sheet.
 */
export function conformanceCases(
  chip: PartChoice,
  { seed = 1 }: { readonly seed?: number } = {},
): ConformanceCase[] {
  const part = resolvePart(chip);
  return [...FEATURE_BEHAVIOURS, ...ARRAY_BEHAVIOURS, ORACLE_BEHAVIOUR]
    .filter(({ applies }) => applies === undefined || applies(part))
    .map(({ name, options, run }) => ({
      name,
      run(): void {
        const rig = new Rig(part, seed, options);
        run(rig);
        const [complaint] = rig.chip.diagnostics;
        check(!complaint, `correct use draws no diagnostic, but got: ${complaint?.cause}`);
      },
    }));
}
