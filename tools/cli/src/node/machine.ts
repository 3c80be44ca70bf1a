import type { Board, BoardJson } from '@zynqsim/board';
import { buildMachine, type MachineOptions } from '../library/machine/create-machine.js';
import { openBoardAndExport } from '../library/machine/open-board.js';
import type { ZynqMachine } from '../library/machine/zynq-machine.js';
import { nodeHost } from './host.js';

/** Makes a machine from a preset name, a board file, a Vivado export or a board object, and powers it on. */
export function createMachine(board: string | BoardJson, options: MachineOptions = {}): Promise<ZynqMachine> {
  return buildMachine(nodeHost, board, options);
}

/** Loads a preset by name, a board file, a Vivado export or a board object. */
export async function openBoard(board: string | BoardJson): Promise<Board> {
  return (await openBoardAndExport(nodeHost, board))[0];
}
