import { Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';

export enum Shift {
  Lsl = 0,
  Lsr = 1,
  Asr = 2,
  Ror = 3,
}

/** A shift as encoded, where 0 stands for 32 or for RRX (ARM ARM A8.4.3). */
export function shiftByImmediate(
  e: Emitter,
  value: Operand,
  type: Shift,
  encoded: number,
  setCarry: boolean = false,
): Operand {
  if (type === Shift.Lsl && encoded === 0) return value;
  if (type === Shift.Ror && encoded === 0) {
    const result = e.or(e.shl(e.get(Slot.Carry), 31), e.shr(value, 1));
    if (setCarry) e.set(Slot.Carry, e.and(value, 1));
    return result;
  }
  const count = encoded || 32;
  if (setCarry) e.set(Slot.Carry, e.extract(value, type === Shift.Lsl ? 32 - count : count - 1, 1, false));
  if (type === Shift.Lsl) return e.shl(value, count);
  if (type === Shift.Lsr) return count === 32 ? 0 : e.shr(value, count);
  return type === Shift.Asr ? e.sar(value, Math.min(count, 31)) : e.ror(value, count);
}

/** For counts of 0 to 255. */
function shiftFar(e: Emitter, value: Operand, type: Shift, count: Operand): Operand {
  if (type === Shift.Ror) return e.ror(value, count);
  if (type === Shift.Asr) return e.sar(value, e.or(count, e.sar(e.sub(31, count), 31)));
  const inRange = e.sar(e.sub(count, 32), 31);
  return e.and(type === Shift.Lsl ? e.shl(value, count) : e.shr(value, count), inRange);
}

export function shiftByRegister(
  e: Emitter,
  value: Operand,
  type: Shift,
  register: Operand,
  setCarry: boolean,
): Operand {
  const count = e.and(register, 0xff);
  if (setCarry) {
    e.when(count, () => {
      const oneShort = shiftFar(e, value, type, e.sub(count, 1));
      e.set(Slot.Carry, type === Shift.Lsl ? e.shr(oneShort, 31) : e.and(oneShort, 1));
    });
  }
  return shiftFar(e, value, type, count);
}

function rotatedConstant(e: Emitter, byte: number, rotation: number, setCarry: boolean): number {
  const value = (byte >>> rotation) | (byte << (32 - rotation));
  if (setCarry && rotation !== 0) e.set(Slot.Carry, value >>> 31);
  return value;
}

/** ARM ARM A5.2.4. */
export function armImmediate(e: Emitter, encoded: number, setCarry: boolean = false): number {
  return rotatedConstant(e, encoded & 0xff, (encoded >>> 8) * 2, setCarry);
}

/** ARM ARM A6.3.2. */
export function thumbImmediate(e: Emitter, encoded: number, setCarry: boolean): number {
  if (encoded >= 0x400) return rotatedConstant(e, 0x80 | (encoded & 0x7f), encoded >>> 7, setCarry);
  return Math.imul(encoded & 0xff, [1, 0x00010001, 0x01000100, 0x01010101][encoded >>> 8]);
}
