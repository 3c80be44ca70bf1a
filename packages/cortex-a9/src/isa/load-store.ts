import { Slot } from '../core/layout.js';
import type { Emitter, Operand, Width } from '../ir/emitter.js';
import { Op } from '../ir/ops.js';
import { arm, type Row, thumb } from './row.js';
import { shiftByImmediate } from './shifter.js';

interface Kind {
  readonly load: boolean;
  /** 8 is a pair of registers. */
  readonly width: Width | 8;
  readonly signed?: boolean;
}

interface Addressing {
  readonly t: number;
  /** The second register of a pair; the one after `t` when left out. */
  readonly u?: number;
  readonly n: number;
  /** Whether the offset applies before the access, is added, and is written back. */
  readonly P?: number;
  readonly U?: number;
  readonly W?: number;
}

const STR: Kind = { load: false, width: 4 };
const STRH: Kind = { load: false, width: 2 };
const STRB: Kind = { load: false, width: 1 };
const STRD: Kind = { load: false, width: 8 };
const LDR: Kind = { load: true, width: 4 };
const LDRH: Kind = { load: true, width: 2 };
const LDRB: Kind = { load: true, width: 1 };
const LDRD: Kind = { load: true, width: 8 };
const LDRSH: Kind = { load: true, width: 2, signed: true };
const LDRSB: Kind = { load: true, width: 1, signed: true };

/** By B and L. */
const WORD_KINDS: readonly Kind[] = [STR, LDR, STRB, LDRB];
/** By L and op2. */
const EXTRA_KINDS: readonly (Kind | undefined)[] = [
  undefined,
  STRH,
  LDRD,
  STRD,
  undefined,
  LDRH,
  LDRSB,
  LDRSH,
];
/** By sign, size and L. */
const WIDE_KINDS: Readonly<Record<number, Kind>> = {
  0: STRB,
  1: LDRB,
  2: STRH,
  3: LDRH,
  4: STR,
  5: LDR,
  9: LDRSB,
  11: LDRSH,
};
const NARROW_KINDS: readonly Kind[] = [STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB, LDRSH];

/** LDRT and its kin, which the MMU checks as it would in User mode. */
function checkAsUser(e: Emitter, { load, width }: Kind, address: Operand): void {
  if (e.privileged) e.call((core, at) => core.memory.checkAsUser(at >>> 0, width, !load), address);
}

function transfer(e: Emitter, kind: Kind, f: Addressing, amount: Operand, asUser: boolean = false): void {
  const { t, u = (t + 1) & 15, n, P = 1, U = 1, W = 0 } = f;
  const { load, width, signed } = kind;
  const base = e.base(n);
  const offset = U ? amount : e.sub(0, amount);
  const early = P ? offset : 0;
  const writesBack = (W || !P) && n !== 15;
  if (asUser) checkAsUser(e, kind, e.add(base, early));
  let loaded: Operand[] = [];
  if (width === 8) {
    const [from, first] = typeof early === 'number' ? [base, early] : [e.add(base, early), 0];
    e.checkAlignment(e.add(from, first), 4, !load);
    if (load) loaded = [e.load(4, from, first), e.load(4, from, first + 4)];
    else for (const [index, source] of [t, u].entries()) e.store(4, e.reg(source), from, first + 4 * index);
  } else if (load) loaded = [e.load(width, base, early, signed)];
  else e.store(width, e.reg(t), base, early);
  if (writesBack) e.set(n, e.add(base, offset));
  for (const [index, value] of loaded.entries()) {
    const target = index === 0 ? t : u;
    if (target === 15) e.jumpIndirect(value);
    else e.set(target, value);
  }
}

function transferArm(e: Emitter, kind: Kind | undefined, f: Addressing, amount: Operand): void {
  if (!kind || (kind.width === 8 && f.t % 2 === 1)) e.undefined();
  else transfer(e, kind, f, amount, !f.P && f.W === 1);
}

function transferWide(
  e: Emitter,
  f: Addressing & { k: number },
  amount: Operand,
  asUser: boolean = false,
): void {
  const kind = WIDE_KINDS[f.k];
  if (!kind || (!kind.load && f.n === 15) || (f.P === 0 && f.W === 0)) e.undefined();
  // A narrow load into r15 is a preload hint.
  else if (!(kind.load && kind.width < 4 && f.t === 15)) transfer(e, kind, f, amount, asUser);
}

type Exclusive = { readonly t: number; readonly u?: number; readonly n: number };

function loadExclusive(
  e: Emitter,
  width: Width | 8,
  { t, u = t + 1, n }: Exclusive,
  offset: number = 0,
): void {
  const address = e.copy(e.add(e.reg(n), offset));
  e.checkAlignment(address, width, false);
  const values = width === 8 ? [e.load(4, address), e.load(4, address, 4)] : [e.load(width, address)];
  e.set(Slot.ExclusiveAddress, address);
  e.set(Slot.ExclusiveOpen, 1);
  for (const [index, value] of values.entries()) e.setReg(index === 0 ? t : u & 15, value);
}

function storeExclusive(
  e: Emitter,
  width: Width | 8,
  f: Exclusive & { d: number },
  offset: number = 0,
): void {
  const { t, u = (t + 1) & 15, n, d } = f;
  const address = e.add(e.reg(n), offset);
  e.checkAlignment(address, width, true);
  const passes = e.and(e.get(Slot.ExclusiveOpen), e.compute(Op.Equal, address, e.get(Slot.ExclusiveAddress)));
  e.when(passes, () => {
    e.store(width === 8 ? 4 : width, e.reg(t), address);
    if (width === 8) e.store(4, e.reg(u), address, 4);
  });
  e.set(Slot.ExclusiveOpen, 0);
  e.setReg(d, e.xor(passes, 1));
}

const ARM_EXCLUSIVE_WIDTHS = [4, 8, 1, 2] as const;

export const loadStoreRows: readonly Row[] = [
  arm('0001 1ww1 nnnn tttt .... 1001 ....', (e, f) => loadExclusive(e, ARM_EXCLUSIVE_WIDTHS[f.w], f)),
  arm('0001 1ww0 nnnn dddd .... 1001 tttt', (e, f) => storeExclusive(e, ARM_EXCLUSIVE_WIDTHS[f.w], f)),
  thumb('1110 1000 0101 nnnn tttt .... iiii iiii', (e, f) => loadExclusive(e, 4, f, f.i * 4)),
  thumb('1110 1000 0100 nnnn tttt dddd iiii iiii', (e, f) => storeExclusive(e, 4, f, f.i * 4)),
  thumb('1110 1000 1101 nnnn tttt .... 010h ....', (e, f) => loadExclusive(e, f.h ? 2 : 1, f)),
  thumb('1110 1000 1100 nnnn tttt .... 010h dddd', (e, f) => storeExclusive(e, f.h ? 2 : 1, f)),
  thumb('1110 1000 1101 nnnn tttt uuuu 0111 ....', (e, f) => loadExclusive(e, 8, f)),
  thumb('1110 1000 1100 nnnn tttt uuuu 0111 dddd', (e, f) => storeExclusive(e, 8, f)),
  // SWP, SWPB
  arm('0001 0B00 nnnn tttt .... 1001 mmmm', (e, f) => {
    const { encoding } = e;
    const width = f.B ? 1 : 4;
    e.call((core) => core.cp15.checkSwapEnabled(encoding));
    e.checkAlignment(e.reg(f.n), width, false);
    const old = e.load(width, e.reg(f.n));
    e.store(width, e.reg(f.m), e.reg(f.n));
    e.setReg(f.t, old);
  }),

  arm('010P UkWk nnnn tttt iiii iiii iiii', (e, f) => transferArm(e, WORD_KINDS[f.k], f, f.i)),
  arm('011P UkWk nnnn tttt iiii iss0 mmmm', (e, f) =>
    transferArm(e, WORD_KINDS[f.k], f, shiftByImmediate(e, e.reg(f.m), f.s, f.i)),
  ),
  arm('000P U1Wk nnnn tttt iiii 1kk1 iiii', (e, f) => transferArm(e, EXTRA_KINDS[f.k], f, f.i)),
  arm('000P U0Wk nnnn tttt .... 1kk1 mmmm', (e, f) => transferArm(e, EXTRA_KINDS[f.k], f, e.reg(f.m))),

  thumb('1111 100k Ukkk 1111 tttt iiii iiii iiii', (e, f) => transferWide(e, { ...f, n: 15 }, f.i)),
  thumb('1111 100k 1kkk nnnn tttt iiii iiii iiii', (e, f) => transferWide(e, f, f.i)),
  thumb('1111 100k 0kkk nnnn tttt 1110 iiii iiii', (e, f) => transferWide(e, f, f.i, true)),
  thumb('1111 100k 0kkk nnnn tttt 1PUW iiii iiii', (e, f) => transferWide(e, f, f.i)),
  thumb('1111 100k 0kkk nnnn tttt 0000 00ii mmmm', (e, f) => transferWide(e, f, e.shl(e.reg(f.m), f.i))),
  thumb('1110 100P U1WL nnnn tttt uuuu iiii iiii', (e, f) =>
    f.P || f.W ? transfer(e, f.L ? LDRD : STRD, f, f.i * 4) : e.undefined(),
  ),

  thumb('0100 1ttt iiii iiii', (e, f) => transfer(e, LDR, { t: f.t, n: 15 }, f.i * 4)),
  thumb('0101 kkkm mmnn nttt', (e, f) => transfer(e, NARROW_KINDS[f.k], f, e.reg(f.m))),
  thumb('011k kiii iinn nttt', (e, f) => transfer(e, WORD_KINDS[f.k], f, f.i * WORD_KINDS[f.k].width)),
  thumb('1000 Liii iinn nttt', (e, f) => transfer(e, f.L ? LDRH : STRH, f, f.i * 2)),
  thumb('1001 Lttt iiii iiii', (e, f) => transfer(e, f.L ? LDR : STR, { t: f.t, n: 13 }, f.i * 4)),
].flat();
