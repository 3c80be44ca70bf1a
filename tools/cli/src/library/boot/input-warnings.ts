import type { ZynqMachine } from '../machine/zynq-machine.js';
import type { FlashContents } from './flash-contents.js';

/** Something that `import` or `image info` would say about a file that the run is given. */
export interface InputWarning {
  readonly code: string;
  /** `design` and `not-modelled` are as in `import`. `image` is a boot image's fault, and `note` no fault. */
  readonly class: 'design' | 'not-modelled' | 'image' | 'note';
  readonly instance?: string;
  readonly cause: string;
  readonly cure?: string;
}

const NO_QSPI: InputWarning = {
  code: 'no-qspi',
  class: 'design',
  cause:
    "The design does not enable the Quad-SPI controller, so the vendor's FSBL for it cannot read the flash, and falls back.",
  cure: 'Enable Quad SPI Flash in the PS, export again and rebuild the FSBL.',
};

export function describeWarning({ class: kind, code, cause, cure }: InputWarning): string {
  const label = kind === 'not-modelled' ? 'not modelled' : kind === 'note' ? kind : 'warning';
  return `${label} [${code}]: ${cause}${cure === undefined ? '' : `\n  ${cure}`}`;
}

export async function inputWarnings(
  machine: ZynqMachine,
  contents: readonly FlashContents[],
): Promise<InputWarning[]> {
  const ofImages =
    contents.length > 0 ? (await import('./image-warnings.js')).imageWarnings(contents, machine.flash) : [];
  const { peripherals } = machine.board.description.origin;
  const lacksQspi =
    contents.length > 0 && peripherals !== undefined && !Object.hasOwn(Object(peripherals), 'qspi');
  return [...machine.importWarnings, ...(lacksQspi ? [NO_QSPI] : []), ...ofImages];
}
