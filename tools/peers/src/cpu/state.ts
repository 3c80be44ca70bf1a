import type { Random } from './random.js';

/** Word offsets in a machine state, as harness.S loads and stores it. */
export const STATE = {
  r0: 0,
  pc: 15,
  cpsr: 16,
  vector: 17,
  dfsr: 18,
  dfar: 19,
  fpscr: 20,
  d0: 22,
  memory: 86,
};
export const STATE_WORDS = 150;

/** The 256 bytes that cases may access. They straddle two pages that are not neighbours in physical memory. */
export const SCRATCH = 0x2000_0f80;

const EDGES = [
  0, 1, 2, 7, 8, 15, 16, 31, 32, 33, 64, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff,
  0x80000000, 0x80008000, 0x7fff7fff, 0x80808080, 0x7f7f7f7f, 0x40000000,
];

function integer(random: Random): number {
  switch (random.between(0, 7)) {
    case 0:
    case 1:
      return random.pick(EDGES);
    case 2:
      return -random.pick(EDGES) >>> 0;
    case 3:
      return random.word() >>> random.between(0, 31);
    case 4: {
      // Small signed bytes, which make useful shift counts in every lane width.
      let word = 0;
      for (let lane = 0; lane < 4; lane++)
        word = (word << 8) | ((random.between(-9, 9) * random.pick([1, 1, 4, 8])) & 0xff);
      return word >>> 0;
    }
    default:
      return random.word();
  }
}

/** The bits of a float with an interesting exponent and fraction. */
function float(random: Random, exponentBits: number, fractionBits: number): bigint {
  const top = 2 ** exponentBits - 1;
  const bias = top >> 1;
  const near = (centre: number, spread: number): number =>
    Math.max(0, Math.min(top, centre + random.between(-spread, spread)));
  const exponent = random.pick([
    ...[0, top, near(2, 2), near(top - 2, 1), random.between(0, top)],
    ...[near(bias, 1), near(bias, 4), near(bias, 4), near(bias, 30), near(bias + 31, 1), near(bias + 15, 1)],
    ...[near(bias - 18, 8), near(bias >> 1, 2), near(bias + random.pick([-126, -140, 127]), 3)],
  ]);
  const ones = (1n << BigInt(fractionBits)) - 1n;
  const noise = ((BigInt(random.word()) << 32n) | BigInt(random.word())) & ones;
  const short = noise & (ones << BigInt(fractionBits - random.between(1, 12)));
  const fraction = random.pick([0n, 0n, 1n, ones, short, short, noise, noise, noise]);
  return (BigInt(random.between(0, 1) * (top + 1) + exponent) << BigInt(fractionBits)) | fraction;
}

/** What the floating-point registers hold. */
export type Contents = 'single' | 'double' | 'integer';

function doubleword(random: Random, contents: Contents): [number, number] {
  if (contents === 'integer') return [integer(random), integer(random)];
  if (contents === 'single') return [Number(float(random, 8, 23)), Number(float(random, 8, 23))];
  const bits = float(random, 11, 52);
  return [Number(bits & 0xffffffffn), Number(bits >> 32n)];
}

const MODE_USER = 0x10;
const MODE_SYSTEM = 0x1f;
const MASKED = 0x1c0;
const APSR_BITS = 0xf80f0000;
const FPSCR_CONTROLS = 0x07c00000;

/** Random registers, flags and scratch memory, biased towards the values at which instructions go wrong. */
export function randomState(random: Random): Uint32Array {
  const state = new Uint32Array(STATE_WORDS);
  for (let n = 0; n < 15; n++) state[STATE.r0 + n] = integer(random);
  state[STATE.cpsr] = (random.word() & APSR_BITS) | MASKED | random.pick([MODE_USER, MODE_SYSTEM]);
  if (random.chance(0.7)) state[STATE.cpsr] &= ~(1 << 27);
  state[STATE.fpscr] =
    random.word() & random.pick([0xf0000000, 0xf0000010, 0xf0000000 | FPSCR_CONTROLS, 0xffc0009f]);
  const kinds: Contents[] = ['single', 'double', 'integer'];
  const usual = random.pick(kinds);
  for (let n = 0; n < 32; n++) {
    state.set(doubleword(random, random.chance(0.7) ? usual : random.pick(kinds)), STATE.d0 + 2 * n);
  }
  for (let word = STATE.memory; word < STATE_WORDS; word++) state[word] = integer(random);
  return state;
}

/** The name of a word of the state, for a mismatch report. */
export function wordName(word: number): string {
  if (word >= STATE.memory) return `[0x${(SCRATCH + 4 * (word - STATE.memory)).toString(16)}]`;
  if (word >= STATE.d0) return `d${(word - STATE.d0) >> 1}[${(word - STATE.d0) & 1}]`;
  return word < STATE.pc
    ? `r${word}`
    : ['return address', 'cpsr', 'vector', 'dfsr', 'dfar', 'fpscr'][word - STATE.pc];
}
