import { InputError } from '@zynqsim/core-bus';
import { Cells, makeAreas, type StuckBit } from '../storage/cells.js';
import type { FlashArea } from '../storage/operation.js';
import { type Extent, SparseMemory } from '../storage/sparse.js';
import type { ActivityState } from './activity.js';
import type { Core, Progress } from './core.js';
import type { SequencerState } from './sequencer.js';
import type { Wire, WireState } from './wire.js';

/** The whole of a chip as plain data, even in the middle of a command. */
export type SavedChip = {
  part: string;
  /** The names of the bits, in the order that `bits` and the `registers` area keep them. */
  bitNames: string;
  bits: Uint8Array;
  areas: Record<FlashArea, Extent[]>;
  eraseCounts: [number, number][];
  stuckBits: readonly StuckBit[];
  locks: Uint8Array;
  input: Uint8Array;
  buffers: Uint8Array[];
  progress: Progress;
  activity: ActivityState;
  sequencer: SequencerState;
  wire: WireState;
};

export function saveChip(core: Core, wire: Wire): SavedChip {
  const { cells, part } = core;
  const { running, suspended, unresponsiveUntil } = core.activity;
  const areas = Object.entries(cells.areas).map(([area, memory]) => [
    area,
    memory.pieces().map(({ address, bytes }) => ({ address, bytes: bytes.slice() })),
  ]);
  return {
    part: part.description.name,
    bitNames: part.file.names.join(' '),
    bits: core.bits.slice(),
    areas: Object.fromEntries(areas),
    eraseCounts: [...cells.eraseCounts],
    stuckBits: structuredClone(core.stuckBits),
    locks: core.protection.locks.slice(),
    input: core.input.slice(),
    buffers: core.buffers.map((buffer) => buffer.slice()),
    progress: { ...core.progress },
    activity: structuredClone({ running, suspended, deafUntil: unresponsiveUntil }),
    sequencer: { ...wire.sequencer.state },
    wire: { ...wire.state },
  };
}

export function restoreChip(core: Core, wire: Wire, saved: SavedChip): void {
  const { description, file, sectorSize } = core.part;
  if (saved.part !== description.name)
    throw new InputError(`the saved state is of a ${saved.part}, and this board has a ${description.name}.`);
  const areas = makeAreas((area) => SparseMemory.of(saved.areas[area]));
  // By name, since a later release may know more bits.
  const savedNames = saved.bitNames.split(' ');
  const rearranged = (bits: Uint8Array): Uint8Array =>
    file.shipped.map((shipped, index) => bits[savedNames.indexOf(file.names[index])] ?? shipped);
  areas.registers.write(0, rearranged(areas.registers.read(0, savedNames.length)));
  core.cells = new Cells(sectorSize, areas, new Map(saved.eraseCounts));
  core.bits.set(rearranged(saved.bits));
  core.stuckBits = structuredClone(saved.stuckBits);
  core.protection.locks.set(saved.locks);
  core.input.set(saved.input);
  for (const [index, buffer] of core.buffers.entries()) buffer.set(saved.buffers[index]);
  Object.assign(core.progress, saved.progress);
  const { running, suspended, deafUntil } = structuredClone(saved.activity);
  Object.assign(core.activity, { running: running ?? undefined, suspended, unresponsiveUntil: deafUntil });
  Object.assign(wire.sequencer.state, saved.sequencer);
  Object.assign(wire.state, saved.wire);
}
