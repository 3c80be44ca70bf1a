import type { Operands, Template } from './operands.js';

/**
 * Advanced SIMD is drawn as raw bits: its encodings are dense and nearly all either defined or UNDEFINED,
 * so this also checks that both sides refuse the same ones. Patterns are ARM encodings; `x` is a random bit.
 */
function fill(o: Operands, pattern: string): number {
  const bits = pattern.replaceAll(' ', '');
  const fixed = Number.parseInt(bits.replaceAll('x', '0'), 2);
  const free = Number.parseInt(bits.replaceAll('1', '0').replaceAll('x', '1'), 2);
  return (fixed | (o.random.word() & free)) >>> 0;
}

function emit(o: Operands, word: number): string {
  if (o.arm) return `.inst 0x${(word >>> 0).toString(16)}`;
  const top = word >>> 24 === 0xf4 ? 0xf9 : word & (1 << 24) ? 0xff : 0xef;
  return `.inst.w 0x${(((top << 24) | (word & 0xffffff)) >>> 0).toString(16)}?`;
}

const [VD, VN, VM] = [1 << 12, 1 << 16, 1];
const doubleRegister = (word: number, low: number, high: number): number =>
  ((word >>> low) & 15) | (((word >>> high) & 1) << 4);

/** Encodings on which QEMU is no oracle. */
function isExcluded(word: number): boolean {
  const d = doubleRegister(word, 12, 22);
  // VSWP, VTRN, VUZP and VZIP of a register with itself give an UNKNOWN value.
  if ((word & 0xffb30e10) >>> 0 === 0xf3b20000) return d === doubleRegister(word, 0, 5);
  // QEMU runs VFMA and VFMS, which came with Advanced SIMD version 2 and which the Cortex-A9 lacks.
  if ((word & 0xff800f10) >>> 0 === 0xf2000c10) return true;
  // A register list that runs past d31 is UNPREDICTABLE.
  return word >>> 24 === 0xf4 && d + listSpan(word) > 31;
}

/** How far beyond its first register a load or store of whole registers reaches. */
function listSpan(word: number): number {
  const type = (word >>> 8) & 15;
  if ((word & (1 << 23)) === 0) return [3, 6, 3, 3, 2, 4, 2, 0, 1, 2, 1][type] ?? 0;
  const doubled = (word >>> 5) & 1;
  return type < 12 ? 0 : type === 12 ? doubled : (type & 3) << doubled;
}

function draw(make: () => number): number {
  for (;;) {
    const word = make();
    if (!isExcluded(word)) return word;
  }
}

/** `odd` has the low bits of the register fields, mostly cleared because quadword forms need even registers. */
function processing(pattern: string, odd: number): Template {
  return (o) =>
    emit(
      o,
      draw(() => fill(o, pattern) & ~(o.random.chance(0.7) ? odd : odd & o.random.word())),
    );
}

const loadOrStore: Template = (o) => {
  const [base, index] = o.distinct(2);
  const m = o.random.pick([13, 15, Number(index.slice(1))]);
  const word =
    draw(() => fill(o, '1111 0100 xxx0 0000 xxxx xxxx xxxx 0000')) | (Number(base.slice(1)) << 16) | m;
  // QEMU checks 32-byte alignment only to 16 bytes.
  const alignment = (word & 0x00800030) === 0x30 ? 32 : o.random.pick([1, 8, 32, 32, 32, 32]);
  return { before: o.point(base, 0, alignment), text: emit(o, word) };
};

const transfer: Template = (o) => {
  const size = o.random.pick([8, 16, 32]);
  const scalar = `d${o.int(0, 31)}[${o.int(0, 64 / size - 1)}]`;
  return o.random.pick([
    `vmov?.${size} ${scalar}, ${o.r}`,
    // The assembler wrongly refuses a condition on this form in ARM state.
    `vmov${o.arm ? '' : '?'}.${size === 32 ? '' : o.of('s u')}${size} ${o.r}, ${scalar}`,
    `vdup?.${size} ${o.random.pick([`d${o.int(0, 31)}`, `q${o.int(0, 15)}`])}, ${o.r}`,
  ]);
};

/** The whole Advanced SIMD encoding space, each group weighted by how many instructions it holds. */
export const neonTemplates: Template[] = [
  ...Array<Template>(8).fill(processing('1111 001x 0xxx xxxx xxxx xxxx xxxx xxxx', VD | VN | VM)),
  processing('1111 001x 0xx0 xxxx xxxx 11xx xxxx xxxx', VD | VN | VM),
  processing('1111 001x 1x00 0xxx xxxx xxxx 0xx1 xxxx', VD),
  ...Array<Template>(3).fill(processing('1111 001x 1xxx xxxx xxxx xxxx 0xx1 xxxx', VD | VM)),
  processing('1111 001x 1xxx xxxx xxxx 0xxx 1xx1 xxxx', VD | VM),
  processing('1111 001x 1x00 1xxx xxxx xxxx 0xx1 xxxx', VD | VM),
  ...Array<Template>(5).fill(processing('1111 001x 1xxx xxxx xxxx xxxx xxx0 xxxx', VD | VN | VM)),
  ...Array<Template>(5).fill(processing('1111 0011 1x11 xxxx xxxx 0xxx xxx0 xxxx', VD | VM)),
  processing('1111 0011 1x11 1011 xxxx 01xx xxx0 xxxx', VD | VM),
  ...Array<Template>(5).fill(loadOrStore),
  transfer,
];
