import type { SpiLanes } from '@zynqsim/core-bus';

/** What the controller itself knows of a flash command. */
export interface KnownCommand {
  readonly addressLanes: SpiLanes;
  readonly dataLanes: SpiLanes;
  /** In I/O mode. Left out where LQSPI_CFG gives the mode and dummy bytes. */
  readonly dummyBytes?: number;
}

export const READ_STATUS: number = 0x05;
export const QUAD_PROGRAM: number = 0x32;
/** The opcode and three address bytes. The controller knows no longer address. */
export const HEADER_BYTES: number = 4;

const KNOWN: Readonly<Record<number, KnownCommand>> = {
  2: { addressLanes: 1, dataLanes: 1, dummyBytes: 0 },
  3: { addressLanes: 1, dataLanes: 1, dummyBytes: 0 },
  11: { addressLanes: 1, dataLanes: 1, dummyBytes: 1 },
  50: { addressLanes: 1, dataLanes: 4, dummyBytes: 0 },
  59: { addressLanes: 1, dataLanes: 2, dummyBytes: 1 },
  107: { addressLanes: 1, dataLanes: 4, dummyBytes: 1 },
  187: { addressLanes: 2, dataLanes: 2 },
  235: { addressLanes: 4, dataLanes: 4 },
};

/** Reads and programs. Any other command stays on one lane, and goes whole to each of two parallel chips. */
export function knownCommand(opcode: number): KnownCommand | undefined {
  return KNOWN[opcode];
}
