import { type ChipDescription, findChip, parseChipDescription } from '@zynqsim/flash-models';
import { readInput } from '../io/files.js';

/** A chip by name, or from a JSON description. */
export function openPart(nameOrFile: string): ChipDescription {
  return /\.jsonc?$/i.test(nameOrFile)
    ? parseChipDescription(readInput(nameOrFile), nameOrFile)
    : findChip(nameOrFile);
}
