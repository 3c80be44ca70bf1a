import { MILLISECOND, memoryBlock, System } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Context, Slot } from '../core/layout.js';
import { cortexA9 } from '../cortex-a9.js';
import { Emitter } from '../ir/emitter.js';
import { Decoder } from '../isa/decoder.js';
import { neonRows } from './index.js';

/** q0 to q4, top lane first. q3 and q4 hold floats, with a denormal, an infinity and a signalling NaN. */
const START = [
  '0123456789abcdef7f80ff0011223344',
  '80007fff8000000012fe9c03ffffffff',
  '7f0102fd80000000fff8001e0507f903',
  '3fc00000c2f6e9790000000147c35000',
  '7f8000007fa000013eaaaaab3dcccccd',
];

/** Each instruction with the q0 and the FPSCR that QEMU 7.2 gives. r0 points at the bytes 0, 1, 2... and r1 is 0xa5. */
const RESULTS: [string, number, string, number][] = [
  ['vadd.i8 q0, q1, q2', 0xf2020844, 'ff0181fc0000000011f69c210406f802', 0],
  ['vsub.i16 q0, q1, q2', 0xf3120844, '00ff7d020000000013069be5faf806fc', 0],
  ['vadd.i64 q0, q1, q2', 0xf2320844, 'ff0182fd0000000012f69c220507f902', 0],
  ['vqadd.s8 q0, q1, q2', 0xf2020054, 'ff017ffc8000000011f69c210406f802', 0x8000000],
  ['vqsub.u64 q0, q1, q2', 0xf3320254, '00ff7d02000000000000000000000000', 0x8000000],
  ['vrhadd.u32 q0, q1, q2', 0xf3220144, '7f80c17e80000000897b4e118283fc81', 0],
  ['vbsl q0, q1, q2', 0xf3120154, '7e0047ff8000000092f89c1e1527fb47', 0],
  ['vcgt.s16 q0, q1, q2', 0xf2120344, '0000ffff00000000ffff00000000ffff', 0],
  ['vrshl.s16 q0, q1, q2', 0xf2140542, '000010008000000000130000ff80fff8', 0],
  ['vqshl.u32 q0, q1, q2', 0xf3240452, '10000fff80000000ffffffffffffffff', 0x8000000],
  ['vaba.u8 q0, q1, q2', 0xf3020754, '0224c26989abcdef6c869b1b0b1a3940', 0],
  ['vmls.i32 q0, q1, q2', 0xf3220944, '7ea5c86489abcdef25c2b6a6162a2c47', 0],
  ['vmul.p8 q0, q1, q2', 0xf3020954, '8000feab000000000e50002203fd5701', 0],
  ['vpmax.s16 d0, d0, d2', 0xf2100a02, '0123456789abcdef12feffff7f803344', 0],
  ['vqrdmulh.s32 q0, q1, q2', 0xf3220b44, '80ff7c037ffffffffffed01b00000000', 0x8000000],
  ['vaddw.s32 q0, q1, d0', 0xf2a20100, '80007fffff80ff0012fe9c0411223343', 0],
  ['vraddhn.i64 d0, q1, q2', 0xf3a20404, '0123456789abcdefff0182fd12f69c22', 0],
  ['vmlal.u32 q0, d2, d4', 0xf3a20804, '14214977e36a16498488f8030c1a3a41', 0],
  ['vqdmlsl.s16 q0, d2, d5[3]', 0xf292076d, 'ee4b1b6bece19be97f81fd0211233146', 0],
  ['vmull.p8 q0, d2, d4', 0xf2820e04, '0e0e575000000022030302fd57570101', 0],
  ['vrsra.s64 q0, q1, #9', 0xf2b703d2, '00e345a7896bcdef7f8a7e4e13223344', 0],
  ['vsri.16 q0, q1, #5', 0xf39b0452, '040043ff8c00c8007897fce017ff37ff', 0],
  ['vqshlu.s16 q0, q1, #3', 0xf3930652, '0000ffff0000000097f0000000000000', 0x8000000],
  ['vqrshrun.s32 d1, q1, #7', 0xf3991852, '00000000ffff00007f80ff0011223344', 0x8000000],
  ['vshll.s8 q0, d1, #8', 0xf3b20301, '01002300450067008900ab00cd00ef00', 0],
  ['vmvn.i32 q0, #0x12ffff', 0xf2810d72, 'ffed0000ffed0000ffed0000ffed0000', 0],
  ['vbic.i16 d1, #0xf000', 0xf3871b30, '0123056709ab0def7f80ff0011223344', 0],
  ['vmov.f32 q0, #-1.5', 0xf3870f58, 'bfc00000bfc00000bfc00000bfc00000', 0],
  ['vrev32.8 q0, q1', 0xf3b000c2, 'ff7f008000000080039cfe12ffffffff', 0],
  ['vpadal.u16 q0, q1', 0xf3b406c2, '0124456689ac4def7f81ae0111243342', 0],
  ['vcls.s16 q0, q1', 0xf3b40442, '000000000000000f00020000000f000f', 0],
  ['vcnt.8 q0, q1', 0xf3b00542, '01000708010000000207040208080808', 0],
  ['vqneg.s8 q0, q1', 0xf3b007c2, '7f0081017f000000ee0264fd01010101', 0x8000000],
  ['vqmovn.u32 d0, q1', 0xf3b602c2, '0123456789abcdefffffffffffffffff', 0x8000000],
  ['vtrn.16 d0, d1', 0xf3b60081, '01237f8089ab11224567ff00cdef3344', 0],
  ['vuzp.8 q0, q1', 0xf3b20142, '00ff0000fe03ffff2367abef80002244', 0],
  ['vzip.32 q0, q1', 0xf3ba01c2, '12fe9c037f80ff00ffffffff11223344', 0],
  ['vext.8 q0, q1, q0, #5', 0xf2b20540, '001122334480007fff8000000012fe9c', 0],
  ['vtbx.8 d0, {d2, d3, d4}, d4', 0xf3b20a44, '0123456789abcdef7f80ff009c1233ff', 0],
  ['vdup.16 q0, d3[2]', 0xf3ba0c43, '7fff7fff7fff7fff7fff7fff7fff7fff', 0],
  ['vdup.8 q0, r1', 0xeee01b10, 'a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5', 0],
  ['vadd.f32 q0, q3, q4', 0xf2060d48, '7f8000007fc000003eaaaaab47c3500d', 0x91],
  ['vmla.f32 q0, q3, d8[0]', 0xf3a60148, '3e19999ac14587947fc00000461c4000', 0x91],
  ['vpmin.f32 d0, d6, d9', 0xf3260f09, '0123456789abcdef7fc0000000000000', 0x81],
  ['vacge.f32 q0, q3, q4', 0xf3060e58, '000000000000000000000000ffffffff', 0x81],
  ['vrecpe.f32 q0, q3', 0xf3bb0546, '3f2a8000bc0500007f80000037280000', 0x82],
  ['vrsqrte.f32 q0, q3', 0xf3bb05c6, '3f5100007fc000007f8000003b4f0000', 0x83],
  ['vrsqrte.u32 q0, q1', 0xf3bb04c2, 'b4800000b4800000ffffffff80000000', 0],
  ['vrecps.f32 q0, q3, q4', 0xf2060f58, 'ff8000007fc0000040000000c61c3800', 0x91],
  ['vcvt.s32.f32 q0, q3, #4', 0xf2bc0f56, '00000018fffff8490000000000186a00', 0x90],
  ['vcvt.f32.u32 q0, q1', 0xf3bb06c2, '4f0000804f0000004d97f4e04f800000', 0x10],
  ['vcvt.f16.f32 d0, q3', 0xf3b60606, '0123456789abcdef3e00d7b700007c00', 0x94],
  ['vld1.8 {d0, d1}, [r0]', 0xf4200a0f, '0f0e0d0c0b0a09080706050403020100', 0],
  ['vld2.16 {d0, d1}, [r0:128]', 0xf420086f, '0f0e0b0a070603020d0c090805040100', 0],
  ['vld3.8 {d0, d1, d2}, [r0]', 0xf420040f, '1613100d0a07040115120f0c09060300', 0],
  ['vld4.16 {d0[1], d1[1], d2[1], d3[1]}, [r0]', 0xf4a0074f, '012345670302cdef7f80ff0001003344', 0],
  ['vld2.8 {d0[], d1[]}, [r0]', 0xf4a00d0f, '01010101010101010000000000000000', 0],
];

const RAM_BYTES = 0x10000;
const CODE = 0x100;
const DATA = 0x2000;
const BRANCH_TO_SELF = 0xeafffffe;
const UNDEFINED_VECTOR = 0x04;
const DATA_ABORT_VECTOR = 0x10;
// mov r2, #0xf00000; mcr p15, 0, r2, c1, c0, 2; isb; mov r2, #0x40000000; vmsr fpexc, r2
const ENABLE = [0xe3a0260f, 0xee012f50, 0xf57ff06f, 0xe3a02101, 0xeee82a10];

function run(code: number[], translate = false) {
  const system = new System({ translate });
  system.bus.map(0, RAM_BYTES, system.add('ram', memoryBlock, { size: RAM_BYTES }).ports.memory);
  const { processor } = system.add('cpu', cortexA9, { cores: 1, hotThreshold: 1 }).model;
  system.start();
  for (let vector = 0; vector < 0x20; vector += 4) system.bus.write(vector, BRANCH_TO_SELF);
  for (const [index, word] of [...code, BRANCH_TO_SELF].entries()) system.bus.write(CODE + 4 * index, word);
  system.bus.writeBytes(
    DATA,
    Uint8Array.from({ length: 64 }, (_, index) => index),
  );
  processor.startCore(0, CODE);
  const [core] = processor.cores;
  for (let word = 0; word < 4 * START.length; word++) {
    core.setVfpWord(word, Number.parseInt(START[word >> 2].substr(24 - 8 * (word & 3), 8), 16));
  }
  core.setRegister(0, DATA);
  core.setRegister(1, 0xa5);
  system.runUntil(MILLISECOND);
  const quad = (n: number) =>
    [3, 2, 1, 0].map((word) => (core.getVfpWord(4 * n + word) >>> 0).toString(16).padStart(8, '0')).join('');
  return { system, core, quad };
}

describe.each([false, true])('with translate: %s', (translate) => {
  test.each(RESULTS)('%s gives what QEMU gives', (_, encoding, q0, fpscr) => {
    const { core, quad } = run([...ENABLE, encoding], translate);
    expect([quad(0), core.fpscr]).toEqual([q0, fpscr]);
  });
});

test('vst2.8 {d2, d4}, [r0]! interleaves the two registers and advances the base', () => {
  const { system, core } = run([...ENABLE, 0xf400290d]);
  expect([system.bus.read(DATA), system.bus.read(DATA + 12)]).toEqual([0xf9ff03ff, 0xff12f8fe]);
  expect(core.getRegister(0)).toBe(DATA + 16);
});

test('an address that breaks the alignment qualifier aborts and leaves the base alone', () => {
  // add r0, r0, #16; vld1.8 {d0-d3}, [r0:256]!
  const { core } = run([...ENABLE, 0xe2800010, 0xf420023d]);
  expect([core.getRegister(15), core.getRegister(0)]).toEqual([DATA_ABORT_VECTOR, DATA + 16]);
});

test.each([
  ['before the unit is enabled', [0xf2020844]],
  ['with an odd quadword register', [...ENABLE, 0xf2021844]],
  ['as a fused multiply-add, which the Cortex-A9 lacks', [...ENABLE, 0xf2020c54]],
  ['with a list that runs past d31', [...ENABLE, 0xf460f20f]],
])('an instruction is undefined %s', (_, code) => {
  const { core, quad } = run(code);
  expect([core.getRegister(15), quad(0)]).toEqual([UNDEFINED_VECTOR, START[0]]);
});

test('any data-processing encoding gives the same result in both back ends', () => {
  const outcome = (word: number, translate: boolean) => {
    const { core, quad } = run([...ENABLE, word], translate);
    return [core.getRegister(15), core.fpscr, ...Array.from({ length: 16 }, (_, n) => quad(n))];
  };
  fc.assert(
    fc.property(fc.noBias(fc.nat(2 ** 25 - 1)), (low) => {
      expect(outcome(0xf2000000 + low, true)).toEqual(outcome(0xf2000000 + low, false));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("every operation fits in an instruction's temporaries, in the costliest byte order and alignment mode", () => {
  const decoder = new Decoder(neonRows);
  const emit = (word: number) => {
    const e = new Emitter(() => Slot.Constants);
    e.begin(CODE, 4, word, Context.SimdEnabled | Context.BigEndian | Context.StrictAlignment);
    decoder.emit(e, 0);
  };
  const words: number[] = [];
  // Bits 24:16 and 11:4 hold every opcode, size and shift; D and M, which only pick registers, stay 0.
  for (let high = 0; high < 0x200; high++) {
    for (let low = 0; low < 0x100; low++) {
      if (high & 0x40 || (!(high & 0x80) && high & 0xf)) continue;
      if ((low & 2) === 0) words.push(0xf2000000 | (high << 16) | (low << 4));
      if ((high & 0x11f) === 0) words.push(0xf4000002 | (high << 16) | (low << 4));
    }
  }
  expect(() => words.forEach(emit)).not.toThrow();
});
