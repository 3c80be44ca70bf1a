import type { SpiLanes } from '@zynqsim/core-bus';

/**
 * In dual and quad mode the core looks up the first byte of a selection. Every FIFO byte from
 * `wideFrom` on uses `lanes` lines, dummy bytes included, so a quad dummy byte is two clocks.
 */
export interface WideCommand {
  readonly lanes: SpiLanes;
  readonly wideFrom: number;
  /** The byte from which the flash drives the lines, for waveforms. */
  readonly readsFrom: number;
}

const WRITES = Number.POSITIVE_INFINITY;

function command(lanes: SpiLanes, wideFrom: number, readsFrom: number): WideCommand {
  return { lanes, wideFrom, readsFrom };
}

const WIDE_COMMANDS: ReadonlyMap<number, WideCommand> = new Map([
  [0x3b, command(2, 4, 4)],
  [0x3c, command(2, 5, 5)],
  [0xbb, command(2, 1, 5)],
  [0xbc, command(2, 1, 6)],
  [0x92, command(2, 1, 5)],
  [0xa2, command(2, 4, WRITES)],
  [0xd2, command(2, 1, WRITES)],
  [0x6b, command(4, 4, 4)],
  [0x6c, command(4, 5, 5)],
  [0xeb, command(4, 1, 5)],
  [0xec, command(4, 1, 6)],
  [0xe3, command(4, 1, 5)],
  [0xe7, command(4, 1, 5)],
  [0x94, command(4, 1, 5)],
  [0x32, command(4, 4, WRITES)],
  [0x34, command(4, 5, WRITES)],
]);

export function wideCommand(opcode: number): WideCommand | undefined {
  return WIDE_COMMANDS.get(opcode);
}
