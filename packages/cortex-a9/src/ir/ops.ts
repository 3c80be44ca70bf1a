/**
 * The micro-operations that instructions are decoded to, and that both back ends execute. Each is four
 * words: `op | instruction index << 8`, then `d`, `a` and `b`, which are slots unless said otherwise.
 */
export enum Op {
  Move = 0,
  Add = 1,
  Sub = 2,
  And = 3,
  Or = 4,
  Xor = 5,
  /** Shift and rotate counts are taken modulo 32. */
  Shl = 6,
  Shr = 7,
  Sar = 8,
  Ror = 9,
  Mul = 10,
  MulHighUnsigned = 11,
  MulHighSigned = 12,
  /** Comparisons give 0 or 1. */
  Equal = 13,
  Below = 14,
  Less = 15,
  Clz = 16,
  /** These three also set N, Z, C and V. */
  AddFlags = 17,
  SubFlags = 18,
  AddCarryFlags = 19,
  /** Sets N and Z from `a`. */
  TestFlags = 20,
  /** d = memory[a + b]. */
  Load32 = 21,
  Load16 = 22,
  Load8 = 23,
  LoadSigned16 = 24,
  LoadSigned8 = 25,
  /** Into slots d and d + 1. */
  Load64 = 26,
  /** memory[a + b] = d. */
  Store32 = 27,
  Store16 = 28,
  Store8 = 29,
  Store64 = 30,
  /** An alignment fault unless `a & b` is 0; `d` is the number 1 for a write. */
  CheckAlignment = 31,
  /** Skips `d` words of operations unless the condition numbered `a` holds. */
  SkipUnless = 32,
  /** Skips `d` words of operations if `a` is 0. */
  SkipIfZero = 33,
  /** To the address `d`; `a` is the Thumb bit, and `b` is 1 at a checkpoint. All three are numbers. */
  Jump = 34,
  /** To the address in `a`, whose bit 0 selects Thumb. Always a checkpoint. */
  JumpIndirect = 35,
  /** d = helper(core, a, b), where the helper's number is in bits 31:16 of the first word. */
  Call = 36,
  /** As Call, but the helper may change any state, and the block ends. Always a checkpoint. */
  System = 37,
  /** Two slots at once. */
  Move64 = 38,
  /** The FloatOp in bits 31:16 of the first word. */
  Float = 39,
}

export const OP_WORDS: number = 4;

/** Add FloatOp.Double for double precision, which Convert takes as the precision of its source. */
export enum FloatOp {
  Add = 0,
  Sub = 1,
  Mul = 2,
  Div = 3,
  Sqrt = 4,
  /** Both set the FPSCR's flags from `a` and `b`. */
  Compare = 5,
  CompareSignalling = 6,
  Convert = 7,
  FromSigned = 8,
  FromUnsigned = 9,
  /** Both round towards zero. */
  ToSigned = 10,
  ToUnsigned = 11,
  Negate = 12,
  Absolute = 13,
  Double = 16,
  /** Added for the modes that Advanced SIMD always uses. Such an operation never abandons its instruction. */
  Standard = 32,
}

export enum Condition {
  Eq = 0,
  Ne = 1,
  Always = 14,
}
