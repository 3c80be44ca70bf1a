import { Context } from '../core/layout.js';
import type { Emitter } from '../ir/emitter.js';
import { both, coprocessor, type Row } from '../isa/row.js';
import { bit, bits, type Fields, fieldsOf } from './fields.js';
import { modifiedImmediate, shiftByImmediate } from './immediates.js';
import type { NeonInstruction } from './lanes.js';
import { loadOrStore } from './load-store.js';
import { duplicateScalar, extract, tableLookup } from './permute.js';
import { differentLengths, sameLength, withScalar } from './three-registers.js';
import { miscellaneous } from './two-registers.js';
import { replicate, wordwise } from './wordwise.js';

/** ARM ARM table A7-8. */
function dataProcessing(fields: Fields): NeonInstruction | undefined {
  const { word, u, size, opcode } = fields;
  if (!bit(word, 23)) return sameLength(fields);
  if (bit(word, 4))
    return bits(word, 21, 19) === 0 && !bit(word, 7) ? modifiedImmediate(fields) : shiftByImmediate(fields);
  if (size !== 3) return bit(word, 6) ? withScalar(fields) : differentLengths(fields);
  if (!u) return extract(fields);
  if (opcode < 0b1000) return miscellaneous(fields);
  if (opcode < 0b1100) return tableLookup(fields);
  return opcode === 0b1100 && !bit(word, 7) ? duplicateScalar(fields) : undefined;
}

function emit(e: Emitter, instruction: NeonInstruction | undefined): void {
  if (!instruction) e.undefined();
  else if (e.require(Context.SimdEnabled)) instruction(e);
}

/** Advanced SIMD. Below the top byte, the ARM and Thumb encodings are the same. */
export const neonRows: readonly Row[] = [
  both('1111 001U xxxx xxxx xxxx xxxx xxxx xxxx', '111U 1111 xxxx xxxx xxxx xxxx xxxx xxxx', (e, f) =>
    emit(e, dataProcessing(fieldsOf((f.U << 24) | f.x))),
  ),
  both('1111 0100 ...0 .... .... .... .... ....', '1111 1001 ...0 .... .... .... .... ....', (e) =>
    emit(e, loadOrStore(fieldsOf(e.encoding))),
  ),
  // VDUP from a core register
  coprocessor('1110 1sQ0 dddd tttt 1011 D0s1 ....', (e, f) => {
    const d = (f.D << 4) | f.d;
    const fill = wordwise({ d, n: d, m: d, q: f.Q === 1 }, () => replicate(e, e.reg(f.t), 2 - f.s));
    emit(e, f.s === 3 ? undefined : fill);
  }),
].flat();
