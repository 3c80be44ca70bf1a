import { hex } from '@zynqsim/core-bus';
import type { Command } from '../description/commands.js';
import { type Behaviour, checkBytes, commandsOf, erased, type Rig } from './rig.js';

const STEPS = 150;
/** The most of the array that the oracle holds. It spans several of the largest sectors. */
const WINDOW = 2 ** 19;

/** A chip's array as a plain one, with the data sheet's rules written out again. */
class ReferenceArray {
  readonly bytes: Uint8Array;
  private readonly buffers: Uint8Array[];

  constructor(
    size: number,
    private readonly pageSize: number,
    private readonly overwrites: boolean,
  ) {
    this.bytes = erased(size);
    this.buffers = [erased(pageSize), erased(pageSize)];
  }

  program({ action, spec }: Command, address: number, data: Uint8Array): void {
    const { bytes, pageSize } = this;
    const page = address - (address % pageSize);
    const replaces = this.overwrites || spec.erases;
    const fresh = replaces ? bytes.slice(page, page + pageSize) : erased(pageSize);
    const latch = action === 'buffer-program' ? this.buffers[(spec.buffer ?? 1) - 1] : fresh;
    for (const [index, byte] of data.entries()) latch[(address + index) % pageSize] = byte;
    for (const [index, byte] of latch.entries())
      bytes[page + index] = replaces ? byte : bytes[page + index] & byte;
  }

  erase({ spec: { size = this.bytes.length, splitAt = 0 } }: Command, address: number): void {
    const start = address - (address % size);
    if (address < splitAt) this.bytes.fill(0xff, 0, splitAt);
    else this.bytes.fill(0xff, Math.max(start, splitAt), start + size);
  }
}

export const ORACLE_BEHAVIOUR: Behaviour = {
  name: 'agrees with a plain byte array over random reads, programs and erases',
  run(rig: Rig): void {
    const { part, chip } = rig;
    const size = Math.min(rig.reach, WINDOW - (WINDOW % part.pageSize));
    const oracle = new ReferenceArray(size, part.pageSize, part.kind === 'eeprom');
    const pick = <T>(choices: readonly T[]): T => choices[rig.below(choices.length)];
    const writers = [...commandsOf(part, 'program'), ...commandsOf(part, 'buffer-program')];
    const erasers = commandsOf(part, 'erase');
    // A few hot spots, so that operations meet.
    const spots = [0, rig.below(size), rig.below(size), size - 1];
    rig.fragments = true;
    for (let step = 0; step < STEPS; step++) {
      const address = Math.min(Math.max(pick(spots) + rig.below(1200) - 600, 0), size - 1);
      const choice = rig.below(20);
      if (choice < 9) {
        const [command, data] = [
          pick(writers),
          rig.bytes(1 + rig.below(pick([3, part.pageSize, 2 * part.pageSize]))),
        ];
        rig.perform(command, { address, data });
        oracle.program(command, address, data);
      } else if (choice < 11 && erasers.length > 0) {
        const command = pick(erasers);
        rig.perform(command, { address });
        if (address < (command.spec.within ?? size)) oracle.erase(command, address);
      } else {
        const command = pick(commandsOf(part, 'read'));
        const expected = oracle.bytes.subarray(address, address + 1 + rig.below(700));
        const actual = rig.send(command, { address, replyLength: expected.length });
        checkBytes(actual, expected, `${command.label} at ${hex(address)} in step ${step}`);
      }
    }
    checkBytes(chip.read(0, size), oracle.bytes, 'the array at the end');
    // Wrapping and overwriting were the point.
    chip.diagnostics.length = 0;
  },
};
