import type { BoardJson } from '@zynqsim/board';
import { InputError } from '@zynqsim/core-bus';
import type { Host } from '../library/host.js';
import { buildMachine, type MachineOptions } from '../library/machine/create-machine.js';
import type { ZynqMachine } from '../library/machine/zynq-machine.js';
import { restoreMachine, snapshotOf } from '../library/snapshot/snapshot.js';
import { isBytes } from '../library/text/bytes.js';
import { webCompression } from './compression.js';
import { memoryHost } from './host.js';

export interface BrowserMachineOptions extends MachineOptions {
  /** Stands in for the file system. What the machine reads by name comes from here, and what it writes is put here. */
  readonly files?: Map<string, Uint8Array>;
}

/** What messages call a board that came as bytes. */
const UNNAMED_BOARD = '<board>';

/** The loader reads boards by name, so bytes get one, which stays out of the caller's map. */
function hostAndName(
  board: string | BoardJson | Uint8Array,
  files?: Map<string, Uint8Array>,
): [Host, string | BoardJson] {
  const host = memoryHost(files);
  if (board instanceof ArrayBuffer) throw new InputError("give the board's bytes as a Uint8Array.");
  if (!isBytes(board)) return [host, board];
  const exists: Host['exists'] = (file) => file === UNNAMED_BOARD || host.exists(file);
  const read: Host['read'] = (file, limit) => (file === UNNAMED_BOARD ? board : host.read(file, limit));
  return [{ ...host, exists, read }, UNNAMED_BOARD];
}

/** Makes a machine from a preset name, a board object, or the bytes or name of an export or a board file, and powers it on. */
export async function createMachine(
  board: string | BoardJson | Uint8Array,
  { files, ...options }: BrowserMachineOptions = {},
): Promise<ZynqMachine> {
  return buildMachine(...hostAndName(board, files), options);
}

/** The whole state of the machine, as the bytes of a snapshot file. */
export function saveSnapshot(machine: ZynqMachine): Uint8Array {
  return snapshotOf(webCompression, machine);
}

/** Makes a machine from `board`, as `createMachine` does, and puts it in the state of a snapshot of that board. */
export async function resumeMachine(
  board: string | BoardJson | Uint8Array,
  source: string | Uint8Array,
  { files, ...options }: BrowserMachineOptions = {},
): Promise<ZynqMachine> {
  const [host, name] = hostAndName(board, files);
  return restoreMachine({ ...host, ...webCompression }, name, source, options);
}
