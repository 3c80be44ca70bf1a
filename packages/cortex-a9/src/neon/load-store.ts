// VLD1 to VLD4 and VST1 to VST4 (ARM ARM A7.7).
import { Context } from '../core/layout.js';
import type { Emitter, Operand, Width } from '../ir/emitter.js';
import { bit, bits, type Fields } from './fields.js';
import { type NeonInstruction, placeOf } from './lanes.js';
import { replicate } from './wordwise.js';

/** What an instruction transfers. */
interface Layout {
  readonly size: number;
  /** What the address must be a multiple of. */
  readonly alignment: number;
  /** The lane of each element, counted from the start of d0, in memory order. */
  readonly lanes: readonly number[];
  /** How many neighbouring lanes each loaded element fills. */
  readonly copies: number;
}

/** By `type`: the elements in a structure, the registers for each element, and the distance between elements' registers. */
const MULTIPLE_FORMS: readonly (readonly [elements: number, registers: number, spacing: number])[] = [
  [4, 1, 1],
  [4, 1, 2],
  [1, 4, 0],
  [2, 2, 2],
  [3, 1, 1],
  [3, 1, 2],
  [1, 3, 0],
  [1, 1, 0],
  [2, 1, 1],
  [2, 1, 2],
  [1, 2, 0],
];

function multipleStructures({ word, d, opcode }: Fields): Layout | undefined {
  if (opcode >= MULTIPLE_FORMS.length) return undefined;
  const [elements, registers, spacing] = MULTIPLE_FORMS[opcode];
  const size = bits(word, 7, 6);
  const align = bits(word, 5, 4);
  const alignment = align === 0 ? 1 : 4 << align;
  if ((size === 3 && elements > 1) || (8 * elements * registers) % alignment !== 0) return undefined;
  const perRegister = 8 >> size;
  const lanes = Array.from(
    { length: elements * registers * perRegister },
    (_, i) => (d + (i % elements) * spacing) * perRegister + Math.floor(i / elements),
  );
  return { size, alignment, lanes, copies: 1 };
}

function oneStructure(d: number, elements: number, spacing: number, size: number, index: number): number[] {
  return Array.from({ length: elements }, (_, i) => (d + i * spacing) * (8 >> size) + index);
}

function singleLane({ word, d }: Fields): Layout | undefined {
  const size = bits(word, 11, 10);
  const elements = bits(word, 9, 8) + 1;
  const spaced = size > 0 && bit(word, 4 + size);
  const align = bits(word, size === 2 ? 5 : 4, 4);
  const allowed = size === 2 ? [[0, 3], [0, 1], [0], [0, 1, 2]] : [[0, size], [0, 1], [0], [0, 1]];
  if (!allowed[elements - 1].includes(align) || (elements === 1 && spaced)) return undefined;
  const alignment = align === 0 ? 1 : elements === 4 && size === 2 ? 4 << align : elements << size;
  return {
    size,
    alignment,
    lanes: oneStructure(d, elements, spaced ? 2 : 1, size, bits(word, 7, 5 + size)),
    copies: 1,
  };
}

function allLanes({ word, d }: Fields): Layout | undefined {
  const elements = bits(word, 9, 8) + 1;
  const encodedSize = bits(word, 7, 6);
  const doubled = bit(word, 5);
  const aligned = bit(word, 4);
  if (encodedSize === 3 && !(elements === 4 && aligned)) return undefined;
  if (aligned && (elements === 3 || (elements === 1 && encodedSize === 0))) return undefined;
  const size = Math.min(encodedSize, 2);
  return {
    size,
    alignment: !aligned ? 1 : elements === 4 && encodedSize === 2 ? 8 : elements << size,
    lanes: oneStructure(d, elements, doubled ? 2 : 1, size, 0),
    copies: (elements === 1 && doubled ? 16 : 8) >> size,
  };
}

function transferElements(e: Emitter, load: boolean, base: Operand, { size, lanes, copies }: Layout): void {
  const width = (1 << size) as Width;
  for (const [element, lane] of lanes.entries()) {
    const place = placeOf(0) + lane * width;
    const slot = place >> 2;
    const shift = 8 * (place & 3);
    if (!load) {
      e.store(width, e.shr(e.get(slot), shift), base, element * width);
      continue;
    }
    const value = e.load(width, base, element * width);
    if (copies > 1) {
      e.set(slot, replicate(e, value, size));
      for (let word = 1; word < (copies * width) / 4; word++) e.set(slot + word, e.get(slot));
    } else {
      const others = ~((2 ** (8 * width) - 1) << shift);
      e.set(slot, size === 2 ? value : e.or(e.and(e.get(slot), others), e.shl(value, shift)));
    }
  }
}

export function loadOrStore(fields: Fields): NeonInstruction | undefined {
  const { word, opcode } = fields;
  const load = bit(word, 21);
  const base = bits(word, 19, 16);
  const index = bits(word, 3, 0);
  const multiple = !bit(word, 23);
  const layout = multiple
    ? multipleStructures(fields)
    : opcode < 0b1100
      ? singleLane(fields)
      : load
        ? allLanes(fields)
        : undefined;
  // A list that runs past d31 and a base of PC are UNPREDICTABLE.
  if (!layout || base === 15 || (Math.max(...layout.lanes) + layout.copies) << layout.size > 256)
    return undefined;

  const { size, alignment } = layout;
  const bytes = layout.lanes.length << size;
  const wholeRegisters = multiple && MULTIPLE_FORMS[opcode][0] === 1;
  return (e) => {
    const address = e.reg(base);
    e.checkAlignment(
      address,
      Math.max(alignment, e.context & Context.StrictAlignment ? 1 << size : 1),
      !load,
    );
    if (wholeRegisters && (size === 3 || !(e.context & Context.BigEndian))) {
      for (let byte = 0; byte < bytes; byte += 8)
        e.transferDouble(load, (placeOf(fields.d) + byte) / 4, address, byte);
    } else transferElements(e, load, address, layout);
    if (index !== 15) e.set(base, e.add(address, index === 13 ? bytes : e.reg(index)));
  };
}
