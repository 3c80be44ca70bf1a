import { type ChipDescription, findChip, parseChipDescription } from '@zynqsim/flash-models';
import { readChipDescription } from '../../library/files/inputs.js';
import { nodeHost } from '../../node/host.js';

/** A chip by name, or from a JSON description. */
export function openPart(nameOrFile: string): ChipDescription {
  return /\.jsonc?$/i.test(nameOrFile)
    ? parseChipDescription(readChipDescription(nodeHost, nameOrFile), nameOrFile)
    : findChip(nameOrFile);
}
