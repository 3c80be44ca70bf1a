import { InputError } from '@zynqsim/core-bus';
import { padded } from '../image/words.js';
import type { RomReport, Wiring } from './report.js';
import { CHIP_WINDOW, findImage, type RomHardware, readLoader } from './search.js';

export interface RomOptions {
  /** `single` when left out. For two chips, `flash` is what the controller shows of them together. */
  readonly wiring?: 'single' | 'dual-parallel' | 'dual-stacked';
  /** MULTIBOOT_ADDR, in slots of 32 KiB; 0 after power-on. */
  readonly multiboot?: number;
}

export interface RomResult extends RomReport {
  /** What the BootROM copied to address 0. */
  readonly loader: Uint8Array;
}

const SLOTS = 0x2000;

/** The lower of two parallel chips holds the even bits of each pair of bytes (UG585 table 12-6). */
function lowerChipByte(first: number, second: number): number {
  const pair = (first << 8) | second;
  let byte = 0;
  for (let bit = 0; bit < 8; bit++) byte |= ((pair >>> (2 * bit)) & 1) << bit;
  return byte;
}

function hardwareOn(flash: Uint8Array, parallel: boolean): RomHardware {
  let chips: Wiring['chips'] = 'single';
  const joined = (offset: number, length: number): Uint8Array =>
    padded(flash.subarray(offset, offset + length), length, 0xff);
  return {
    setWiring(wiring): void {
      chips = wiring.chips;
    },
    read(offset, length): Uint8Array {
      // One chip's half of a parallel image, read as a pair, is rubbish.
      if (!parallel)
        return chips === 'single' ? joined(offset % CHIP_WINDOW, length) : new Uint8Array(length);
      if (chips === 'dual-parallel') return joined(offset, length);
      const pairs = joined(2 * offset, 2 * length);
      return Uint8Array.from({ length }, (_, index) => lowerChipByte(pairs[2 * index], pairs[2 * index + 1]));
    },
    writeRegister(): void {},
  };
}

/** What the BootROM does when `flash` is the contents of the QSPI flash. Past its end the flash is erased. */
export function runBootRom(
  flash: Uint8Array,
  { wiring = 'single', multiboot = 0 }: RomOptions = {},
): RomResult {
  if (!(Number.isInteger(multiboot) && multiboot >= 0 && multiboot < SLOTS))
    throw new InputError(
      `multiboot counts slots of 32 KiB, from 0 to ${SLOTS - 1}; ${multiboot} is not one.`,
    );
  const hardware = hardwareOn(flash, wiring === 'dual-parallel');
  const report = findImage(hardware, multiboot);
  return {
    ...report,
    loader: report.outcome === 'handoff' ? readLoader(hardware, report) : new Uint8Array(0),
  };
}
