import { hex } from '@zynqsim/core-bus';
import { cpuDiagnostics } from '../diagnostics.js';
import type { Core } from './core.js';
import { Context, IT_SHIFT, Mode, Psr, Slot } from './layout.js';

const BANKS: Readonly<Record<number, number | undefined>> = {
  [Mode.User]: 0,
  [Mode.System]: 0,
  [Mode.Fiq]: 1,
  [Mode.Irq]: 2,
  [Mode.Supervisor]: 3,
  [Mode.Abort]: 4,
  [Mode.Undefined]: 5,
  [Mode.Monitor]: 6,
};
const CONTROL_BITS = Psr.Mode | Psr.FiqMask | Psr.IrqMask | Psr.AbortMask;
const FPEXC_ENABLE = 0x40000000;
const CPACR_SIMD_DISABLE = 0x80000000;

/** Where a mode keeps its sp, lr and SPSR while another mode runs. */
export function bankOf(mode: number): number {
  return Slot.Banked + 3 * (BANKS[mode] ?? 0);
}

/** The CPSR, which is kept in pieces, and the registers that change with its mode. */
export class Status {
  constructor(private readonly core: Core) {}

  get mode(): Mode {
    return this.core.words[Slot.Control] & Psr.Mode;
  }

  get cpsr(): number {
    const w = this.core.words;
    const context = w[Slot.Context];
    const it = context >>> IT_SHIFT;
    const lanes = w[Slot.GreaterEqual] & 0x08040201;
    return (
      (w[Slot.Negative] & 0x80000000) |
      (w[Slot.NonZero] === 0 ? 0x40000000 : 0) |
      (w[Slot.Carry] << 29) |
      ((w[Slot.Overflow] >>> 31) << 28) |
      (w[Slot.Saturated] << 27) |
      ((it & 3) << 25) |
      ((Math.imul(lanes, 0x01010101) >>> 24) << 16) |
      ((it & 0xfc) << 8) |
      (context & Context.BigEndian ? Psr.BigEndian : 0) |
      (context & Context.Thumb ? Psr.Thumb : 0) |
      w[Slot.Control]
    );
  }

  set cpsr(value: number) {
    const w = this.core.words;
    w[Slot.Negative] = value;
    w[Slot.NonZero] = ~value & 0x40000000;
    w[Slot.Carry] = (value >>> 29) & 1;
    w[Slot.Overflow] = value << 3;
    w[Slot.Saturated] = (value >>> 27) & 1;
    w[Slot.GreaterEqual] = Math.imul(Math.imul((value >>> 16) & 15, 0x00204081) & 0x01010101, 0xff);
    w[Slot.Control] = (value & CONTROL_BITS & ~Psr.Mode) | this.switchMode(value & Psr.Mode);
    const it = ((value >>> 25) & 3) | ((value >>> 8) & 0xfc);
    const thumb = value & Psr.Thumb ? Context.Thumb | ((it & 15 ? it : 0) << IT_SHIFT) : 0;
    w[Slot.Context] = thumb | (value & Psr.BigEndian ? Context.BigEndian : 0);
    this.updateContext();
    if (this.core.interruptPending) this.core.requestCheckpoint();
  }

  /** Gives each flag one representation, so that states can be compared slot by slot. */
  normaliseFlags(): void {
    const w = this.core.words;
    w[Slot.Negative] >>= 31;
    w[Slot.NonZero] = w[Slot.NonZero] === 0 ? 0 : 1;
    w[Slot.Overflow] >>= 31;
  }

  change(bits: number, mask: number): void {
    this.cpsr = (this.cpsr & ~mask) | (bits & mask);
  }

  setFpexc(value: number): void {
    this.core.words[Slot.Fpexc] = value & FPEXC_ENABLE;
    this.updateContext();
  }

  /** Derives the parts of the decoding context that follow from the mode and the system registers. */
  updateContext(): void {
    const { words: w, cp15 } = this.core;
    const user = this.mode === Mode.User;
    const { CPACR } = cp15.registers;
    const access = (CPACR >>> 20) & 3;
    let context = w[Slot.Context] & (Context.Thumb | Context.ItMask | Context.BigEndian);
    if (user) context |= Context.User;
    if (cp15.checksAlignment) context |= Context.StrictAlignment;
    if (access === 3 || (access === 1 && !user)) {
      context |= Context.VfpGranted;
      if (w[Slot.Fpexc])
        context |= Context.VfpEnabled | (CPACR & CPACR_SIMD_DISABLE ? 0 : Context.SimdEnabled);
    }
    w[Slot.Context] = context;
  }

  /** User mode's r`n`, given the present mode's. */
  userRegister(n: number, own: number): number {
    const slot = this.userSlot(n);
    return slot === undefined ? own : this.core.words[slot];
  }

  /** Returns what the present mode's r`n` holds afterwards. */
  setUserRegister(n: number, own: number, value: number): number {
    const slot = this.userSlot(n);
    if (slot === undefined) return value;
    this.core.words[slot] = value;
    return own;
  }

  stackPointerOf(mode: number, own: number): number {
    return bankOf(mode) === bankOf(this.mode) ? own : this.core.words[bankOf(mode)];
  }

  setStackPointerOf(mode: number, value: number): void {
    this.core.words[bankOf(mode) === bankOf(this.mode) ? Slot.Sp : bankOf(mode)] = value;
  }

  private userSlot(n: number): number | undefined {
    if (n < Slot.Sp) return this.mode === Mode.Fiq ? Slot.OtherHighRegisters + n - 8 : undefined;
    return bankOf(this.mode) === Slot.Banked ? undefined : Slot.Banked + n - Slot.Sp;
  }

  /** Returns the mode that is in force afterwards. */
  private switchMode(next: number): Mode {
    const { mode, core } = this;
    if (next === mode) return mode;
    if (BANKS[next] === undefined) {
      core.report(cpuDiagnostics['invalid-processor-mode'], `There is no mode ${hex(next, 2)}.`);
      return mode;
    }
    const w = core.words;
    const from = bankOf(mode);
    const to = bankOf(next);
    w[from] = w[Slot.Sp];
    w[from + 1] = w[Slot.Lr];
    w[from + 2] = w[Slot.Spsr];
    w[Slot.Sp] = w[to];
    w[Slot.Lr] = w[to + 1];
    w[Slot.Spsr] = w[to + 2];
    if (mode === Mode.Fiq || next === Mode.Fiq) {
      for (let n = 0; n < 5; n++) {
        const other = w[Slot.OtherHighRegisters + n];
        w[Slot.OtherHighRegisters + n] = w[8 + n];
        w[8 + n] = other;
      }
    }
    return next;
  }
}
