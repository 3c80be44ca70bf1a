import type { BoardJson } from '@zynqsim/board';
import type { MachineOptions } from '../library/machine/create-machine.js';
import type { ZynqMachine } from '../library/machine/zynq-machine.js';
import { restoreMachine, snapshotOf } from '../library/snapshot/snapshot.js';
import { zlib } from './compression.js';
import { nodeHost } from './host.js';

/** The whole state of the machine, as the bytes of a snapshot file. Writes them to `file` if one is given. */
export function saveSnapshot(machine: ZynqMachine, file?: string): Uint8Array {
  const bytes = snapshotOf(zlib, machine);
  if (file !== undefined) nodeHost.write(file, bytes);
  // Callers in JavaScript may use a Buffer's methods on it.
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Makes a machine from `board`, as `createMachine` does, and puts it in the state of a snapshot of that board. */
export function resumeMachine(
  board: string | BoardJson,
  source: string | Uint8Array,
  options: MachineOptions = {},
): Promise<ZynqMachine> {
  return restoreMachine({ ...nodeHost, ...zlib }, board, source, options);
}
