import { hex, type SpiTransport } from '@zynqsim/core-bus';
import { listChips } from '../description/catalog.js';
import type { ChipDescription } from '../description/types.js';
import { FlashError, send } from './link.js';

const READ_ID = 0x9f;
const LONGEST_ID = 6;

export function readId(transport: SpiTransport): Uint8Array {
  return send(transport, [READ_ID], [], LONGEST_ID);
}

/** The known chip with the ID that this one gives. Of several, the first, with only the commands that all have. */
export function identify(transport: SpiTransport): ChipDescription {
  const id = readId(transport);
  const [chip, ...twins] = listChips().filter(
    (each) => each.id.length > 0 && each.id.every((byte, index) => byte === id[index]),
  );
  if (!chip) {
    const shown = [...id.subarray(0, 3)].map((byte) => hex(byte, 2)).join(' ');
    const hint = id.every((byte) => byte === id[0]) ? 'Nothing answered, or it is an EEPROM. ' : '';
    throw new FlashError(
      'unknown-chip',
      `No known chip has the ID ${shown}. ${hint}Give the driver the part.`,
    );
  }
  const shared = Object.entries(chip.commands).filter(([opcode]) =>
    twins.every(({ commands }) => opcode in commands),
  );
  return { ...chip, commands: Object.fromEntries(shared) };
}
