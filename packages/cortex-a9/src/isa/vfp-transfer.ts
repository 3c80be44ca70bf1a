import { Context, Slot } from '../core/layout.js';
import type { Emitter, Operand } from '../ir/emitter.js';
import { coprocessor, type Row } from './row.js';
import { setFlagsFrom } from './status.js';
import { vfp, vfpSlot } from './vfp.js';

const FPSCR = 1;
const FPEXC = 8;
/** FPSID, MVFR1 and MVFR0 (Cortex-A9 NEON MPE manual, 2.3). */
const IDENTIFICATION: Readonly<Record<number, number>> = { 0: 0x41033094, 6: 0x01111111, 7: 0x10110222 };
/** The trap enables read as zero. */
const FPSCR_WRITABLE = 0xfff7009f;
const FPSCR_VECTOR = 0x00370000;

function move(e: Emitter, toCore: number, register: number, slot: number): void {
  if (toCore) e.setReg(register, e.get(slot));
  else e.set(slot, e.reg(register));
}

function transfer(
  e: Emitter,
  f: { L: number; z: number },
  slot: number,
  base: Operand,
  offset: number,
): void {
  if (f.z) e.transferDouble(f.L === 1, slot, base, offset);
  else if (f.L) e.set(slot, e.load(4, base, offset));
  else e.store(4, e.get(slot), base, offset);
}

/** The slot, lowest bit and width of the scalar that opc1:opc2 selects. */
function scalar(double: number, selector: number): [slot: number, low: number, width: number] | undefined {
  const slot = double + ((selector >>> 2) & 1);
  if (selector & 8) return [slot, (selector & 3) * 8, 8];
  if (selector & 1) return [slot, (selector & 2) * 8, 16];
  return selector & 2 ? undefined : [slot, 0, 32];
}

function writeFpscr(e: Emitter, value: Operand): void {
  e.when(e.and(value, FPSCR_VECTOR), () =>
    e.call(({ cp15 }) =>
      cp15.unmodelled('FPSCR.Len or Stride asks for short vectors, but VFP instructions stay scalar.'),
    ),
  );
  e.set(Slot.Fpscr, e.and(value, FPSCR_WRITABLE));
}

function systemRegister(e: Emitter, { L, r, t }: { L: number; r: number; t: number }): void {
  if (!e.require(r === FPSCR ? Context.VfpEnabled : Context.VfpGranted)) return;
  if (r === FPSCR) {
    if (!L) writeFpscr(e, e.reg(t));
    else if (t === 15) setFlagsFrom(e, e.get(Slot.Fpscr));
    else e.setReg(t, e.get(Slot.Fpscr));
  } else if (!e.privileged) e.undefined('is privileged');
  else if (r !== FPEXC && !(r in IDENTIFICATION)) e.undefined();
  else if (L) e.setReg(t, r === FPEXC ? e.get(Slot.Fpexc) : IDENTIFICATION[r]);
  // Interrupt handlers write back the value that is there, which need not end the block's fast path.
  else if (r === FPEXC) {
    const changed = e.xor(e.reg(t), e.get(Slot.Fpexc));
    e.when(changed, () => e.changeState((core, value) => core.status.setFpexc(value), e.reg(t)));
  }
}

export const vfpTransferRows: readonly Row[] = [
  // VMRS, VMSR
  coprocessor('1110 111L rrrr tttt 1010 ...1 ....', systemRegister),
  // VMOV between core registers and a single, two singles or a double
  vfp('1110 000L nnnn tttt 1010 N..1 ....', (e, f) => move(e, f.L, f.t, vfpSlot(0, f.n, f.N))),
  vfp('1100 010L uuuu tttt 101z 00M1 mmmm', (e, f) => {
    move(e, f.L, f.t, vfpSlot(f.z, f.m, f.M));
    move(e, f.L, f.u, vfpSlot(f.z, f.m, f.M) + 1);
  }),
  // VMOV to and from a scalar
  vfp('1110 0ss0 dddd tttt 1011 Dss1 ....', (e, f) => {
    const [slot, low, width] = scalar(vfpSlot(1, f.d, f.D), f.s) ?? [];
    if (slot === undefined || low === undefined || width === undefined) e.undefined();
    else e.set(slot, e.merge((2 ** width - 1) << low, e.shl(e.reg(f.t), low), e.get(slot)));
  }),
  vfp('1110 Uss1 nnnn tttt 1011 Nss1 ....', (e, f) => {
    const found = scalar(vfpSlot(1, f.n, f.N), f.s);
    if (!found || (f.U && found[2] === 32)) e.undefined();
    else e.setReg(f.t, e.extract(e.get(found[0]), found[1], found[2], !f.U));
  }),
  // VLDR, VSTR
  vfp('1101 UD0L nnnn dddd 101z iiii iiii', (e, f) => {
    const offset = f.i * (f.U ? 4 : -4);
    e.checkAlignment(e.add(e.base(f.n), offset), 4, !f.L);
    transfer(e, f, vfpSlot(f.z, f.d, f.D), e.base(f.n), offset);
  }),
  // VLDM, VSTM, VPUSH, VPOP
  vfp('110P UDWL nnnn dddd 101z iiii iiii', (e, f) => {
    const first = vfpSlot(f.z, f.d, f.D);
    const words = f.z ? f.i & ~1 : f.i;
    const beyond = first + words > Slot.Vfp + (f.z ? 64 : 32);
    if (f.P === f.U || words === 0 || words > 32 || beyond || (f.W && f.n === 15)) {
      e.undefined();
      return;
    }
    const base = e.base(f.n);
    const start = f.U ? 0 : -4 * f.i;
    e.checkAlignment(e.add(base, start), 4, !f.L);
    for (let word = 0; word < words; word += 1 + f.z) transfer(e, f, first + word, base, start + 4 * word);
    if (f.W) e.set(f.n, e.add(base, f.i * (f.U ? 4 : -4)));
  }),
].flat();
