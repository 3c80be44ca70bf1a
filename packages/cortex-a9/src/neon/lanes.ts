import { Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';

/** A decoded instruction, ready to emit. The decoders give `undefined` for an UNDEFINED encoding. */
export type NeonInstruction = (e: Emitter) => void;

/** Writes several slots as if at once: a value that is itself a register is copied first. */
export function setWords(e: Emitter, slots: readonly number[], values: readonly Operand[]): void {
  const settled = values.map((value) =>
    typeof value === 'object' && value.slot < Slot.Temporaries ? e.copy(value) : value,
  );
  for (const [index, slot] of slots.entries()) e.set(slot, settled[index]);
}

/** A lane's size and signedness: twice the architecture's `size` field, plus 1 if unsigned. */
export type LaneType = number;

export function laneType(size: number, unsigned: boolean): LaneType {
  return 2 * size + (unsigned ? 1 : 0);
}

/** A lane is named by its place: the offset of its first byte in the core's state. */
export function placeOf(register: number): number {
  return 4 * Slot.Vfp + 8 * register;
}

/** Results wait in these 32 bytes, because a destination may overlap a source. */
export const RESULT: number = 4 * Slot.FloatScratch;

/** A lane of up to 32 bits. */
export function getLane(view: DataView, type: LaneType, place: number): number {
  switch (type) {
    case 0:
      return view.getInt8(place);
    case 1:
      return view.getUint8(place);
    case 2:
      return view.getInt16(place, true);
    case 3:
      return view.getUint16(place, true);
    case 4:
      return view.getInt32(place, true);
    default:
      return view.getUint32(place, true);
  }
}

/** Keeps the low bits of `value`. */
export function setLane(view: DataView, type: LaneType, place: number, value: number): void {
  if (type < 2) view.setInt8(place, value);
  else if (type < 4) view.setInt16(place, value, true);
  else view.setInt32(place, value, true);
}

export function getWideLane(view: DataView, type: LaneType, place: number): bigint {
  if (type < 6) return BigInt(getLane(view, type, place));
  return type === 6 ? view.getBigInt64(place, true) : view.getBigUint64(place, true);
}

export function setWideLane(view: DataView, type: LaneType, place: number, value: bigint): void {
  if (type < 6) setLane(view, type, place, Number(BigInt.asIntN(32, value)));
  else view.setBigInt64(place, value, true);
}
