/**
 * A core's state is an array of 32-bit words in the board's WebAssembly memory, where the interpreter
 * and translated code both reach it. A slot is an index into that array.
 */
export enum Slot {
  Sp = 13,
  Lr = 14,
  /** The address of the next instruction, with no pipeline offset and no Thumb bit. */
  Pc = 15,
  /** N is the sign of this word. */
  Negative = 16,
  /** Z is set when this word is 0. */
  NonZero = 17,
  /** 0 or 1. */
  Carry = 18,
  /** V is the sign of this word. */
  Overflow = 19,
  /** Q: 0 or 1. */
  Saturated = 20,
  /** GE[3:0], each widened to a byte. */
  GreaterEqual = 21,
  /** The CPSR's mode field and its A, I and F masks. */
  Control = 22,
  /** See Context. */
  Context = 23,
  Spsr = 24,
  Fpscr = 25,
  Fpexc = 26,
  ExclusiveOpen = 27,
  ExclusiveAddress = 28,
  /** Three words (sp, lr, SPSR) for each of the seven register banks. */
  Banked = 32,
  /** The set of r8 to r12 that is not in use. */
  OtherHighRegisters = 56,
  /** d0 to d31, low word first. */
  Vfp = 64,
  /** Cycles left before the scheduler needs attention. */
  Budget = 128,
  /** See Signal. */
  Signal = 129,
  /** Which indirect branch translated code last left by. */
  BranchSource = 130,
  /** See deferred-flags.ts. There are two operands. */
  FlagSources = 131,
  FlagOperands = 132,
  /** A double that stays 0. */
  FloatZero = 134,
  /** Room for four doubles that live within one instruction. */
  FloatScratch = 136,
  /** See forecasts.ts: how many reads were answered, and from what. */
  ForecastTally = 144,
  Forecasts = 146,
  /** Words that live within one instruction. */
  Temporaries = 256,
  /** Operands of decoded instructions; the first 256 hold 0 to 255. */
  Constants = 512,
  /** Where translated code can be entered. */
  Directory = 0x80000,
  End = 0xc0000,
}

/** The slots below this hold the architectural state. */
export const STATE_SLOTS: number = Slot.Budget;

/** Where the IT state lies in the context. */
export const IT_SHIFT: number = 8;

/** Everything besides the address that decides how an instruction is decoded. */
export enum Context {
  Thumb = 1,
  User = 2,
  StrictAlignment = 4,
  BigEndian = 8,
  /** CPACR grants this mode access to coprocessors 10 and 11. */
  VfpGranted = 16,
  /** Granted, and FPEXC.EN is set. */
  VfpEnabled = 32,
  /** Enabled, and CPACR.ASEDIS is clear. */
  SimdEnabled = 64,
  ItMask = 0xff00,
}

/** What a helper or a slow access asks of the code that called it. */
export enum Signal {
  /** Finish this instruction and return. */
  Stop = 1,
  /** As Stop, and then look at time and interrupts. */
  Checkpoint = 2,
  /** Abandon this instruction. */
  Abandon = 4,
}

export enum Mode {
  User = 0x10,
  Fiq = 0x11,
  Irq = 0x12,
  Supervisor = 0x13,
  Monitor = 0x16,
  Abort = 0x17,
  Undefined = 0x1b,
  System = 0x1f,
}

/** Bits of the CPSR. */
export enum Psr {
  Mode = 0x1f,
  Thumb = 0x20,
  FiqMask = 0x40,
  IrqMask = 0x80,
  AbortMask = 0x100,
  BigEndian = 0x200,
}

export enum Fpscr {
  Invalid = 1,
  DivideByZero = 2,
  Overflow = 4,
  Underflow = 8,
  Inexact = 0x10,
  InputDenormal = 0x80,
  RoundingShift = 22,
  RoundingMask = 0xc00000,
  FlushToZero = 0x1000000,
  DefaultNan = 0x2000000,
  AlternativeHalf = 0x4000000,
  /** QC, which Advanced SIMD sets on saturation. */
  Saturated = 0x8000000,
}
