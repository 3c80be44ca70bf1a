import { type ImageInfo, type RomReport, SLOT_SIZE } from '@zynqsim/boot-rom';
import { formatSize, hex } from '@zynqsim/core-bus';
import type { FlashMode } from '@zynqsim/flash-models';
import type { BootFlash } from '../machine/boot-flash.js';

/** A valid boot header that a failed search did not get to. */
export interface UnreachableHeader {
  readonly offset: number;
  readonly reason:
    | 'misaligned'
    | 'beyond-window'
    | 'flash-mode'
    | 'quad-disabled'
    | 'before-multiboot'
    | 'after-chosen';
  /** The cause and the cure. */
  readonly explanation: string;
}

const CHIP_WINDOW = 0x100_0000;

/** How much of the flash the BootROM searches. */
export function searchWindow({ wiring, size }: BootFlash): number {
  return Math.min(size, wiring === 'parallel' ? 2 * CHIP_WINDOW : CHIP_WINDOW);
}

/** What about a chip keeps plain 3-byte reads from giving its first 16 MiB, as the end of "the flash was ...". */
function describeLeftoverMode(mode: FlashMode): string | undefined {
  if (mode.deepPowerDown) return 'in deep power-down';
  if (mode.busy) return 'busy with an erase or a program';
  if (mode.commandLanes !== 1) return `expecting commands on ${mode.commandLanes} lanes`;
  if (mode.continuousRead) return 'in continuous-read mode';
  if (mode.addressBytes === 4) return 'in 4-byte address mode';
  return mode.bank === 0 ? undefined : `switched to bank ${mode.bank}`;
}

export function leftoverMode({ chips, wiring }: BootFlash): string | undefined {
  return (wiring === 'parallel' ? chips : chips.slice(0, 1))
    .map(({ mode }) => describeLeftoverMode(mode))
    .find((found) => found);
}

function explain(
  offset: number,
  rom: RomReport,
  flash: BootFlash,
  warm: boolean,
): Omit<UnreachableHeader, 'offset'> | undefined {
  const window = searchWindow(flash);
  const mode = leftoverMode(flash);
  if (offset % SLOT_SIZE !== 0)
    return {
      reason: 'misaligned',
      explanation: `it is not on a 32 KiB boundary. Move it to ${hex(offset - (offset % SLOT_SIZE))} or another multiple of 0x8000.`,
    };
  if (offset >= window)
    return {
      reason: 'beyond-window',
      explanation: `the BootROM searches only the first ${formatSize(window)}. Move it below ${hex(window)}.`,
    };
  if (mode !== undefined) {
    const cure = warm
      ? "Resetting the Zynq does not reset the flash. Wire the flash's reset to slcr.resetOut, or undo that after every access; a watchdog reset can come at any time."
      : "It powers up that way; restore the chip's non-volatile configuration.";
    return {
      reason: 'flash-mode',
      explanation: `the flash was ${mode}, and the BootROM sends plain 3-byte reads. ${cure}`,
    };
  }
  if (flash.wiring === 'parallel' && flash.chips.some((chip) => !chip.mode.quadEnabled))
    return {
      reason: 'quad-disabled',
      explanation:
        'the BootROM reads two parallel chips on four lanes each, and their quad-enable bit is clear. Set it in both.',
    };
  if (offset < rom.startSlot * SLOT_SIZE)
    return {
      reason: 'before-multiboot',
      explanation: `MULTIBOOT_ADDR started the search at ${hex(rom.startSlot * SLOT_SIZE)}, and it does not wrap. Only power-on or a write clears that register.`,
    };
  if (rom.image && offset > rom.image.offset)
    return {
      reason: 'after-chosen',
      explanation: `the header at ${hex(rom.image.offset)} comes first, and the first valid header is final.`,
    };
  return undefined;
}

export function findUnreachable(
  images: readonly ImageInfo[],
  rom: RomReport,
  flash: BootFlash,
  warm: boolean,
): UnreachableHeader[] {
  return images.flatMap(({ offset, headerValid }) => {
    const why = headerValid ? explain(offset, rom, flash, warm) : undefined;
    return why ? [{ offset, ...why }] : [];
  });
}
