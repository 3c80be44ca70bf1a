import { Slot } from '../core/layout.js';
import { Assembler } from './assembler.js';
import { Wasm } from './opcodes.js';

// Translated code records how the flags were set, which is cheaper than working them out, and is rarely
// needed. Slot.FlagSources has a byte for each Group that says where to find it.

export enum Source {
  /** In its own slot. */
  Own = 0,
  /** From Slot.FlagOperands. */
  Difference = 1,
  Sum = 2,
  /** N and Z both follow from the word in N's slot. */
  Tested = 3,
}

export enum Group {
  NegativeAndZero = 0,
  Carry = 1,
  Overflow = 2,
}

/** A service that puts the flags back in their own slots, as everything but translated code expects them. */
export function assembleSettling(base: number): Assembler {
  const code = new Assembler(3);
  const [x, y, result, sources] = [0, 1, 2, code.local()];
  const load = (slot: number): Assembler => code.loadFrom(base + slot * 4);
  const set = (slot: Slot, push: () => void): void => {
    code.constant(0);
    push();
    code.access(Wasm.Store, base + slot * 4);
  };
  const when = (group: Group, source: Source, settle: () => void): void => {
    code
      .get(sources)
      .with(Wasm.And, 0xff << (8 * group))
      .with(Wasm.Eq, source << (8 * group))
      .open(Wasm.If);
    settle();
    code.close();
  };
  load(Slot.FlagSources).set(sources);
  load(Slot.FlagOperands).set(x);
  load(Slot.FlagOperands + 1).set(y);
  when(Group.NegativeAndZero, Source.Tested, () => set(Slot.NonZero, () => load(Slot.Negative)));
  for (const source of [Source.Difference, Source.Sum]) {
    code
      .get(x)
      .get(y)
      .op(source === Source.Sum ? Wasm.Add : Wasm.Sub)
      .set(result);
    when(Group.NegativeAndZero, source, () => {
      for (const slot of [Slot.Negative, Slot.NonZero]) set(slot, () => code.get(result));
    });
    when(Group.Carry, source, () => set(Slot.Carry, () => pushCarry(code, source, x, y, result)));
    when(Group.Overflow, source, () => set(Slot.Overflow, () => pushOverflow(code, source, x, y, result)));
  }
  set(Slot.FlagSources, () => code.constant(0));
  return code.constant(0);
}

/** The C of a sum or a difference, from the locals that hold its operands and its result. */
export function pushCarry(code: Assembler, source: Source, x: number, y: number, result: number): void {
  if (source === Source.Sum) code.get(result).get(x).op(Wasm.LtU);
  else code.get(x).get(y).op(Wasm.GeU);
}

export function pushOverflow(code: Assembler, source: Source, x: number, y: number, result: number): void {
  code.get(x).get(result).op(Wasm.Xor);
  code
    .get(source === Source.Sum ? result : x)
    .get(y)
    .op(Wasm.Xor)
    .op(Wasm.And);
}
