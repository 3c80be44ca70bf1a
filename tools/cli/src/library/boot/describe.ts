import { type RejectedSlots, SLOT_SIZE, type SlotFault, type Wiring } from '@zynqsim/boot-rom';
import { formatTime, hex } from '@zynqsim/core-bus';
import { plural } from '../text/plural.js';
import type { BootAttempt } from './boot-watcher.js';

const FAULTS: Readonly<Record<SlotFault, string>> = {
  erased: 'erased',
  'no-signature': 'no boot header',
  'bad-checksum': 'the header fails its checksum',
};

function slots(first: number, last: number = first): string {
  return first === last
    ? `slot ${first} (${hex(first * SLOT_SIZE)})`
    : `slots ${first}-${last} (from ${hex(first * SLOT_SIZE)})`;
}

function describeWiring({ chips, lanes }: Wiring): string {
  return `${chips === 'single' ? 'one chip' : 'two parallel chips'} on ${plural(lanes, 'lane')}`;
}

function describeRejected({ first, last, reason }: RejectedSlots): string {
  return `${slots(first, last)}: ${FAULTS[reason]}`;
}

/** One run of the BootROM: each slot tried, and why. */
export function describeAttempt({ time, reset, rom, flashMode }: BootAttempt): string {
  const { wiring, startSlot, rejected, image } = rom;
  const lines = [
    flashMode && `the flash was ${flashMode}`,
    wiring && `reading ${describeWiring(wiring)}`,
    wiring && startSlot !== 0 && `MULTIBOOT_ADDR starts the search at slot ${startSlot}`,
    ...rejected.map(describeRejected),
    image && `${slots(image.slot)}: valid header`,
    image && image.registerWrites.length > 0 && `register-init writes: ${image.registerWrites.length}`,
    rom.outcome === 'handoff' && rom.message,
  ];
  const heading = `BootROM at ${formatTime(time)}, after ${reset.kind === 'power-on' ? 'power-on' : `a reset (${reset.cause})`}:`;
  return [heading, ...lines.filter((line) => line)].join('\n  ');
}

/** Why nothing was started. */
export function explainFailure({ rom, unreachable }: BootAttempt): string {
  const headers = unreachable.map(
    ({ offset, explanation }) => `There is a valid header at ${hex(offset)}, but ${explanation}`,
  );
  return [rom.message, ...headers].join('\n');
}
