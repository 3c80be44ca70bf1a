import type { RomReport } from '@zynqsim/boot-rom';
import type { Time } from '@zynqsim/core-bus';
import type { BootFlash } from '../machine/boot-flash.js';

/** A run of the BootROM that passed over some slots. What they held can only matter through what is named here. */
export interface HandOff {
  readonly name: string;
  /** Where in a chip the chosen image begins. */
  readonly start: number;
}

export function handOffOf(
  { rejected: _, ...report }: RomReport,
  time: Time,
  flash: BootFlash,
): HandOff | undefined {
  const { outcome, image, wiring } = report;
  if (outcome !== 'handoff' || !image || image.offset === 0) return undefined;
  const count = wiring?.chips === 'dual-parallel' ? 2 : 1;
  // Past the end of a chip, addresses wrap round to those slots.
  if (image.offset + image.header.sourceOffset + image.header.length > count * flash.chips[0].size)
    return undefined;
  return { name: JSON.stringify([report, time]), start: image.offset / count };
}
