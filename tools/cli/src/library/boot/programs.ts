import { type ImageInfo, inspectImages, SLOT_SIZE } from '@zynqsim/boot-rom';
import { formatSize, InputError } from '@zynqsim/core-bus';
import { type ElfFile, parseElf } from '@zynqsim/core-bus/elf';
import { readElf } from '../files/inputs.js';
import { LARGEST_INPUT } from '../files/limits.js';
import type { Host } from '../host.js';
import type { BootFlash } from '../machine/boot-flash.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { commonLength } from '../text/bytes.js';
import { bootRomOf } from './boot-machine.js';

/** Enough of a program to tell it from another build. */
const COMPARED = 0x1_0000;

export function readPrograms(host: Host, files: readonly string[]): ElfFile[] {
  const distinct = [...new Set(files)];
  const total = distinct.reduce((sum, file) => sum + host.sizeOf(file), 0);
  if (distinct.length > 1 && total > LARGEST_INPUT)
    throw new InputError(
      `the ELFs add up to ${formatSize(total)}; the limit is ${formatSize(LARGEST_INPUT)}.`,
    );
  return distinct.map((file) => parseElf(readElf(host, file), file));
}

function overlap(a: ElfFile, b: ElfFile): boolean {
  const code = ({ segments }: ElfFile): ElfFile['segments'] =>
    segments.filter(({ bytes }) => bytes.length > 0);
  return code(a).some((one) =>
    code(b).some(
      (other) =>
        one.virtualAddress < other.virtualAddress + other.bytes.length &&
        other.virtualAddress < one.virtualAddress + one.bytes.length,
    ),
  );
}

/** The share of the program's start with which some partition of the image begins. */
function resemblance({ segments }: ElfFile, image: ImageInfo, flash: BootFlash): number {
  const [{ bytes: whole, physicalAddress }] = segments.filter((segment) => segment.bytes.length > 0);
  const bytes = whole.subarray(0, COMPARED);
  const starts = image.partitions
    .filter(({ loadAddress }) => loadAddress === physicalAddress)
    .map(({ offset }) => offset);
  const shares = [...starts, image.header.sourceOffset].map((start) => {
    const address = Math.min(image.offset + start, flash.size);
    const stored = flash.read(address, Math.min(bytes.length, flash.size - address));
    return commonLength(stored, bytes) / bytes.length;
  });
  return Math.max(...shares);
}

function programsIn(offset: number, programs: readonly ElfFile[], flash: BootFlash): ElfFile[] {
  const rivals = programs.filter((program) =>
    programs.some((other) => other !== program && overlap(program, other)),
  );
  const [image] = rivals.length > 0 ? inspectImages(flash.read(offset % flash.size, SLOT_SIZE)) : [];
  const ranked = programs.map((program) => ({
    program,
    score: image && rivals.includes(program) ? resemblance(program, image, flash) : 0,
  }));
  const chosen: ElfFile[] = [];
  for (const { program } of ranked.sort((a, b) => b.score - a.score)) {
    if (!chosen.some((other) => overlap(program, other))) chosen.push(program);
  }
  return chosen;
}

/**
 * Gives the machine the programs' symbols at each hand-off. Of programs linked at the same addresses, such
 * as two versions of an application, the one in the chosen image wins.
 */
export function nameFunctions(machine: ZynqMachine, programs: readonly ElfFile[]): void {
  const { flash, system } = machine;
  if (programs.length === 0) return;
  bootRomOf(machine).finished.listen(({ image }) => {
    if (!image) return;
    system.symbols.clear();
    for (const { symbols } of programsIn(image.offset, programs, flash)) system.symbols.add(symbols);
  });
}
