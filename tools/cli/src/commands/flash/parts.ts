import { type ChipDescription, findChip, parseChipDescription } from '@zynqsim/flash-models';
import { readChipDescription } from '../../library/files/inputs.js';

/** A chip by name, or from a JSON description. */
export function openPart(nameOrFile: string): ChipDescription {
  return /\.jsonc?$/i.test(nameOrFile)
    ? parseChipDescription(readChipDescription(nameOrFile), nameOrFile)
    : findChip(nameOrFile);
}
