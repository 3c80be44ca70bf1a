import type { BoardJson, MachineState } from '@zynqsim/board';
import { InputError, isInputError, locateErrors } from '@zynqsim/core-bus';
import { checkNameOrBytes } from '../files/inputs.js';
import type { Compression, Host } from '../host.js';
import { buildMachine, type MachineOptions } from '../machine/create-machine.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { type BoardIdentity, findDifference, identifyBoard } from './board-identity.js';
import { packSnapshot, readSnapshot, unpackSnapshot } from './container.js';

/** The options that shape a run, and so carry over to its continuation unless given anew. */
const CARRIED = ['chip', 'console', 'bootMode', 'seed', 'skip', 'semihosting'] as const;

interface Snapshot {
  readonly board: { readonly name: string; readonly instances: BoardIdentity };
  readonly options: Pick<MachineOptions, (typeof CARRIED)[number]>;
  readonly machine: MachineState;
}

/** The whole state of the machine, as the bytes of a snapshot file. */
export function snapshotOf(compression: Compression, machine: ZynqMachine): Uint8Array {
  const instances = identifyBoard(machine);
  const state = machine.save();
  // A placeholder holds nothing, and a later release may put a model in its place.
  for (const name of Object.keys(state.system.instances))
    if (!Object.hasOwn(instances, name)) delete state.system.instances[name];
  const options = Object.fromEntries(CARRIED.map((key) => [key, machine.options[key]]));
  return packSnapshot(compression, {
    board: { name: machine.board.description.name, instances },
    options,
    machine: state,
  } satisfies Snapshot);
}

/** Blames the snapshot for whatever goes wrong in `action`. */
async function withSnapshot<T>(source: string | Uint8Array, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    return locateErrors({ file: typeof source === 'string' ? source : 'snapshot' }, () => {
      throw isInputError(error)
        ? error
        : new InputError(`the snapshot does not hold what it should: ${(error as Error).message}.`);
    });
  }
}

/** `resumeMachine`, on any host. */
export async function restoreMachine(
  host: Host & Compression,
  board: string | BoardJson,
  source: string | Uint8Array,
  options: MachineOptions = {},
): Promise<ZynqMachine> {
  checkNameOrBytes(source, 'the snapshot');
  if (options.flash !== undefined)
    throw new InputError("a snapshot holds the flash's contents, so it cannot be given another.");
  const snapshot = (await withSnapshot(source, () =>
    unpackSnapshot(host, typeof source === 'string' ? readSnapshot(host, source) : source),
  )) as Snapshot;
  const carried = await withSnapshot(source, () =>
    Object.fromEntries(CARRIED.map((key) => [key, options[key] ?? snapshot.options[key]])),
  );
  const machine = await buildMachine(host, board, { ...options, ...carried });
  await withSnapshot(source, () => {
    const difference = findDifference(snapshot.board.instances, identifyBoard(machine));
    if (difference)
      throw new InputError(`the snapshot is of another board (${snapshot.board.name}): ${difference}.`);
    machine.restore(snapshot.machine);
  });
  return machine;
}
