/** The register bits that the model acts on, by index. The bits of a field are adjacent, lowest first. */
export const Bit = {
  WIP: 0,
  WEL: 1,
  SUS: 2,
  ESUS: 3,
  PSUS: 4,
  FAIL: 5,
  PFAIL: 6,
  EFAIL: 7,
  PROT: 8,
  WPP: 9,
  SWP0: 10,
  SWP1: 11,
  AAI: 12,
  DPD: 13,
  OTP: 14,
  COMP: 15,
  PROTECT: 16,
  PAGE: 17,
  FROZEN: 18,
  OTPDONE: 19,
  QE: 20,
  QPI: 21,
  DPI: 22,
  XIP: 23,
  ADS: 24,
  ADP: 25,
  BAP: 26,
  SRP0: 27,
  SRP1: 28,
  SPRL: 29,
  FREEZE: 30,
  TB: 31,
  SEC: 32,
  CMP: 33,
  WPS: 34,
  TBPARM: 35,
  BP0: 36,
  BP1: 37,
  BP2: 38,
  BP3: 39,
  DC0: 40,
  DC1: 41,
  DC2: 42,
  DC3: 43,
  QDC0: 44,
  QDC1: 45,
  BA0: 46,
  BA1: 47,
  BA2: 48,
  BA3: 49,
  WRAP0: 50,
  WRAP1: 51,
  WRAP2: 52,
} as const;

/** Bits below this report the chip's state, and no register write changes them. */
export const FIRST_SETTING: number = Bit.QE;

/** The value of the field of `width` bits that starts at `first`. */
export function fieldOf(bits: Uint8Array, first: number, width: number): number {
  let value = 0;
  for (let index = width - 1; index >= 0; index--) value = (value << 1) | bits[first + index];
  return value;
}
