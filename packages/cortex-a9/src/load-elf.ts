import { hex, InputError, PAGE_SIZE, type System } from '@zynqsim/core-bus';
import type { ElfFile, ElfSegment } from '@zynqsim/core-bus/elf';

/** The pool address of a byte of RAM, or -1. */
function poolAddress({ bus }: System, address: number): number {
  const region = bus.resolve(address);
  return region?.port.target.direct?.(address - region.base + region.offset) ?? -1;
}

/** The start of each piece of a range that lies in one page. */
function* pieces(start: number, end: number): Generator<number> {
  for (let address = start; address < end; address += PAGE_SIZE - (address % PAGE_SIZE)) yield address;
}

function checkFits(system: System, { physicalAddress: start, bytes, memorySize }: ElfSegment): void {
  // Only what the file holds must fit: linker scripts reserve heaps and stacks that are never reached.
  const outside = [...pieces(start, start + Math.max(bytes.length, 1))].find(
    (address) => poolAddress(system, address) < 0,
  );
  if (outside === undefined) return;
  const owner = system.bus.resolve(outside)?.port.block;
  throw new InputError(
    `the segment at ${hex(start)}-${hex(start + memorySize - 1)} lies outside memory: the board has no RAM at ` +
      `${hex(outside)}${owner ? `, which belongs to ${owner}` : ''}. Check the linker script against the board.`,
  );
}

/** Zeroes a segment's BSS, without committing the pages that were never written. */
function clearRest(system: System, { physicalAddress, bytes, memorySize }: ElfSegment): void {
  const end = physicalAddress + memorySize;
  for (const address of pieces(physicalAddress + bytes.length, end)) {
    const host = poolAddress(system, address);
    if (host >= 0 && system.pool.isTouched(host))
      system.bus.writeBytes(
        address,
        new Uint8Array(Math.min(end - address, PAGE_SIZE - (address % PAGE_SIZE))),
      );
  }
}

/**
 * Does what a JTAG download does: writes the segments to their physical addresses, adds the symbols and
 * starts a core at the entry point. If a segment does not fit, it throws an InputError and writes nothing.
 */
export function loadElf(system: System, elf: ElfFile, core: number = 0): void {
  system.start();
  if (!system.processor?.cores[core]) throw new InputError(`the board has no core ${core} to run it on.`);
  for (const segment of elf.segments) checkFits(system, segment);
  for (const segment of elf.segments) clearRest(system, segment);
  for (const { physicalAddress, bytes } of elf.segments) system.bus.writeBytes(physicalAddress, bytes);
  system.symbols.add(elf.symbols);
  system.processor.startCore(core, elf.entry);
}
