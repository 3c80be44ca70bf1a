import { Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { arm, both, type Row, thumb } from './row.js';
import { armImmediate, Shift, shiftByImmediate, shiftByRegister, thumbImmediate } from './shifter.js';
import { returnFromException } from './status.js';

interface Operation {
  /** Takes its carry from the shifter, and leaves V alone. */
  readonly logical: boolean;
  readonly discards?: boolean;
  readonly compute: (e: Emitter, a: Operand, b: Operand, setFlags: boolean) => Operand;
}

/** Gives the second operand, and the shifter's carry if asked. */
type SecondOperand = (setCarry: boolean) => Operand;

function withCarry(e: Emitter, a: Operand, b: Operand, setFlags: boolean): Operand {
  return setFlags ? e.compute(Op.AddCarryFlags, a, b) : e.add(e.add(a, b), e.get(Slot.Carry));
}

const logical = (compute: Operation['compute']): Operation => ({ logical: true, compute });
const arithmetic = (compute: Operation['compute']): Operation => ({ logical: false, compute });

const AND = logical((e, a, b) => e.and(a, b));
const EOR = logical((e, a, b) => e.xor(a, b));
const ORR = logical((e, a, b) => e.or(a, b));
const ORN = logical((e, a, b) => e.or(a, e.not(b)));
const BIC = logical((e, a, b) => e.and(a, e.not(b)));
const MOV = logical((_e, _a, b) => b);
const MVN = logical((e, _a, b) => e.not(b));
const ADD = arithmetic((e, a, b, s) => (s ? e.compute(Op.AddFlags, a, b) : e.add(a, b)));
const SUB = arithmetic((e, a, b, s) => (s ? e.compute(Op.SubFlags, a, b) : e.sub(a, b)));
const RSB = arithmetic((e, a, b, s) => SUB.compute(e, b, a, s));
const ADC = arithmetic(withCarry);
const SBC = arithmetic((e, a, b, s) => withCarry(e, a, e.not(b), s));
const RSC = arithmetic((e, a, b, s) => withCarry(e, b, e.not(a), s));
const TST: Operation = { ...AND, discards: true };
const TEQ: Operation = { ...EOR, discards: true };
const CMP: Operation = { ...SUB, discards: true };
const CMN: Operation = { ...ADD, discards: true };

const ARM_OPERATIONS = [AND, EOR, SUB, RSB, ADD, ADC, SBC, RSC, TST, TEQ, CMP, CMN, ORR, MOV, BIC, MVN];
const WIDE_OPERATIONS: Readonly<Record<number, Operation>> = {
  0: AND,
  1: BIC,
  2: ORR,
  3: ORN,
  4: EOR,
  8: ADD,
  10: ADC,
  11: SBC,
  13: SUB,
  14: RSB,
};
const WIDE_WITHOUT_RESULT: Readonly<Record<number, Operation>> = { 0: TST, 4: TEQ, 8: CMN, 13: CMP };
const WIDE_WITHOUT_FIRST: Readonly<Record<number, Operation>> = { 2: MOV, 3: MVN };
const NARROW_OPERATIONS: Readonly<Record<number, Operation>> = {
  0: AND,
  1: EOR,
  5: ADC,
  6: SBC,
  8: TST,
  10: CMP,
  11: CMN,
  12: ORR,
  14: BIC,
  15: MVN,
};
const NARROW_SHIFTS: Readonly<Record<number, Shift>> = {
  2: Shift.Lsl,
  3: Shift.Lsr,
  4: Shift.Asr,
  7: Shift.Ror,
};

function operate(
  e: Emitter,
  operation: Operation,
  d: number,
  n: number,
  second: SecondOperand,
  s: boolean,
): void {
  const returns = s && d === 15 && !operation.discards;
  const setFlags = s && !returns;
  const result = operation.compute(e, e.reg(n), second(setFlags && operation.logical), setFlags);
  if (returns) returnFromException(e, result);
  else if (!operation.discards) e.setReg(d, result);
  if (setFlags && operation.logical) e.testFlags(result);
}

function operateArm(
  e: Emitter,
  f: { o: number; S: number; n: number; d: number },
  second: SecondOperand,
): void {
  const operation = ARM_OPERATIONS[f.o];
  if (operation.discards && !f.S) e.undefined();
  else operate(e, operation, f.d, f.n, second, f.S === 1);
}

function operateWide(
  e: Emitter,
  f: { o: number; S: number; n: number; d: number },
  second: SecondOperand,
): void {
  const special =
    f.d === 15 && f.S ? WIDE_WITHOUT_RESULT[f.o] : f.n === 15 ? WIDE_WITHOUT_FIRST[f.o] : undefined;
  const operation = special ?? WIDE_OPERATIONS[f.o];
  if (!operation || (f.d === 15 && !operation.discards)) e.undefined();
  else operate(e, operation, f.d, f.n, second, f.S === 1);
}

/** The 16-bit forms set the flags except in an IT block. */
function operateNarrow(e: Emitter, operation: Operation, d: number, n: number, second: SecondOperand): void {
  operate(e, operation, d, n, second, operation.discards || !e.inItBlock);
}

/** These come last: other groups take encodings out of the middle of them. */
export const dataProcessingRows: readonly Row[] = [
  both(
    '0011 0000 iiii dddd iiii iiii iiii',
    '1111 0j10 0100 kkkk 0iii dddd iiii iiii',
    (e, f) => e.setReg(f.d, 'k' in f ? (f.k << 12) | (f.j << 11) | f.i : f.i), // MOVW
  ),
  both('0011 0100 iiii dddd iiii iiii iiii', '1111 0j10 1100 kkkk 0iii dddd iiii iiii', (e, f) => {
    const top = 'k' in f ? (f.k << 12) | (f.j << 11) | f.i : f.i; // MOVT
    e.setReg(f.d, e.or(e.and(e.reg(f.d), 0xffff), top << 16));
  }),
  arm('001o oooS nnnn dddd iiii iiii iiii', (e, f) => operateArm(e, f, (c) => armImmediate(e, f.i, c))),
  arm('000o oooS nnnn dddd iiii itt0 mmmm', (e, f) =>
    operateArm(e, f, (c) => shiftByImmediate(e, e.reg(f.m), f.t, f.i, c)),
  ),
  arm('000o oooS nnnn dddd ssss 0tt1 mmmm', (e, f) =>
    operateArm(e, f, (c) => shiftByRegister(e, e.reg(f.m), f.t, e.reg(f.s), c)),
  ),

  thumb('1111 0i0o oooS nnnn 0iii dddd iiii iiii', (e, f) =>
    operateWide(e, f, (c) => thumbImmediate(e, f.i, c)),
  ),
  thumb('1110 101o oooS nnnn .iii dddd iitt mmmm', (e, f) =>
    operateWide(e, f, (c) => shiftByImmediate(e, e.reg(f.m), f.t, f.i, c)),
  ),
  thumb('1111 1010 0ttS nnnn 1111 dddd 0000 mmmm', (e, f) =>
    operate(e, MOV, f.d, 0, (c) => shiftByRegister(e, e.reg(f.n), f.t, e.reg(f.m), c), f.S === 1),
  ),
  // ADDW, SUBW and ADR
  thumb('1111 0i10 0000 nnnn 0iii dddd iiii iiii', (e, f) => e.setReg(f.d, e.add(e.base(f.n), f.i))),
  thumb('1111 0i10 1010 nnnn 0iii dddd iiii iiii', (e, f) => e.setReg(f.d, e.sub(e.base(f.n), f.i))),

  thumb('0001 1Iom mmnn nddd', (e, f) =>
    operateNarrow(e, f.o ? SUB : ADD, f.d, f.n, () => (f.I ? f.m : e.reg(f.m))),
  ),
  thumb('000t tiii iimm mddd', (e, f) =>
    operateNarrow(e, MOV, f.d, 0, (c) => shiftByImmediate(e, e.reg(f.m), f.t, f.i, c)),
  ),
  thumb('001o oddd iiii iiii', (e, f) => operateNarrow(e, [MOV, CMP, ADD, SUB][f.o], f.d, f.d, () => f.i)),
  thumb('0100 0010 01nn nddd', (e, f) => operateNarrow(e, RSB, f.d, f.n, () => 0)),
  thumb('0100 00oo oomm mddd', (e, f) => {
    const operation = NARROW_OPERATIONS[f.o];
    if (operation) operateNarrow(e, operation, f.d, f.d, () => e.reg(f.m));
    else
      operateNarrow(e, MOV, f.d, 0, (c) => shiftByRegister(e, e.reg(f.d), NARROW_SHIFTS[f.o], e.reg(f.m), c));
  }),
  // ADD, CMP and MOV with high registers
  thumb('0100 01oo dmmm mddd', (e, f) =>
    operate(e, [ADD, CMP, MOV][f.o], f.d, f.d, () => e.reg(f.m), f.o === 1),
  ),
  // ADR, and additions to the stack pointer
  thumb('1010 sddd iiii iiii', (e, f) => e.setReg(f.d, e.add(e.base(f.s ? 13 : 15), f.i * 4))),
  thumb('1011 0000 siii iiii', (e, f) => e.setReg(13, e.add(e.reg(13), f.i * (f.s ? -4 : 4)))),
].flat();
