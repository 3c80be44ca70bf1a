import { seededRandom } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { CODE, DEVICE, ENABLE_VFP, PARK, Rig, type RigOptions } from '../../test/rig.js';
import { instructionTable } from '../isa/table.js';

const BODY = CODE + 0x100;
const HANDLERS = 0x100;

/** Faults go on at the next word or halfword; an interrupt is acknowledged and asked for again. */
function installHandlers(rig: Rig) {
  const resume = 0xe1b0f00e; // movs pc, lr
  rig.write(0, [PARK, resume, resume, 0xea00003b, 0xe25ef004, PARK, 0xea00003b]);
  // A prefetch abort starts again: mov lr, #BODY; movs pc, lr
  rig.write(HANDLERS, [0xe3a0ec11, resume, PARK]);
  // mov sp, #DEVICE; str lr, [sp, #4]; str lr, [sp]; subs pc, lr, #4
  rig.write(HANDLERS + 12, [0xe3a0d101, 0xe58de004, 0xe58de000, 0xe25ef004]);
}

/** Random encodings of the table's own rows, so that a new row is covered as it is added. */
function randomProgram(seed: number, thumb: boolean) {
  const random = seededRandom(seed);
  const below = (limit: number) => random() % limit;
  const rows = instructionTable.filter(({ set }) => set === (thumb ? 'thumb' : 'arm'));
  const halfwords: number[] = [];
  const push = (bits: number, word: number) =>
    halfwords.push(
      ...(bits === 16 ? [word] : thumb ? [word >>> 16, word & 0xffff] : [word & 0xffff, word >>> 16]),
    );
  while (halfwords.length < 160) {
    const roll = below(10);
    const distance = below(14) - 8;
    if (roll === 0 && thumb) push(16, 0xd000 | (below(14) << 8) | (distance & 0xff));
    else if (roll === 0)
      push(32, (below(14) << 28) | 0x0a000000 | (below(4) ? 0 : 1 << 24) | (distance & 0xffffff));
    else if (roll === 1 && thumb) push(16, 0xbf01 + below(0xdf));
    else {
      const pattern = rows[below(rows.length)].pattern.replaceAll(' ', '');
      // Far branches and writes to the PC would leave at once, so they are made rare.
      if (
        /i{11}/.test(pattern) &&
        /^(101|1111[01]..?i|11100i)/.test(pattern.replace(/[A-Z]/g, 'i')) &&
        below(20)
      )
        continue;
      const word = Number.parseInt(
        pattern.replace(/[^01]/g, () => (below(10) < 4 ? '1' : '0')),
        2,
      );
      push(pattern.length, pattern.length === 28 ? ((below(3) ? 14 : below(14)) << 28) | word : word);
    }
  }
  const start = thumb ? 0xe7fe - halfwords.length : (0xeafffffe - halfwords.length / 2) >>> 0;
  push(thumb ? 16 : 32, start);
  const pointer = () =>
    [0x4000 + below(0x8000), 0x4000 + 8 * below(0x1000), DEVICE, 0xfff8, below(40), below(2 ** 32)][below(6)];
  return {
    bytes: new Uint8Array(Uint16Array.from(halfwords).buffer),
    registers: Array.from({ length: 15 }, pointer),
    data: Array.from({ length: 0x3000 }, pointer),
    floats: Array.from({ length: 64 }, () =>
      below(4) ? 0x3f000000 + below(2 ** 25) : below(3) * below(2 ** 31),
    ),
    fpscr: [0, 0x10, 0x10, 0x1000010, 0x2400000][below(5)],
  };
}

function prepare(program: ReturnType<typeof randomProgram>, thumb: boolean, options: RigOptions) {
  // ...; mov r12, #DEVICE; str r12, [r12]
  const rig = new Rig([...ENABLE_VFP, 0xe3a0c101, 0xe58cc000, PARK], options);
  rig.run(100);
  installHandlers(rig);
  rig.system.bus.writeBytes(BODY, program.bytes);
  rig.system.bus.writeBytes(0x4000, new Uint8Array(Uint32Array.from(program.data).buffer));
  const { core } = rig;
  core.cpsr = thumb ? 0x3f : 0x1f;
  core.fpscr = program.fpscr;
  for (const [n, value] of program.registers.entries()) core.setRegister(n, value);
  for (const [n, value] of program.floats.entries()) core.setVfpWord(n, value);
  core.setRegister(15, BODY);
  return rig;
}

describe.each([false, true])('random programs with loops, faults and interrupts (Thumb: %s)', (thumb) => {
  const first = Number(process.env.ZYNQSIM_SEED ?? 1);
  const seeds = Array.from({ length: Number(process.env.ZYNQSIM_SEEDS ?? 20) }, (_, index) => first + index);

  it('end in the same state interpreted, translated, and cut up with a snapshot on the way', () => {
    let instructions = 0;
    for (const seed of seeds) {
      const program = randomProgram(seed, thumb);
      const interpreted = prepare(program, thumb, { translate: false });
      const end = interpreted.system.now + 12_000;
      interpreted.system.runUntil(end);
      const expected = interpreted.outcome();
      instructions += interpreted.cpu.model.instructions;

      const translated = prepare(program, thumb, { hotThreshold: 1 + (seed % 3) });
      translated.system.runUntil(end);
      expect(translated.outcome(), `seed ${seed}`).toEqual(expected);

      const cut = prepare(program, thumb, { translate: false });
      for (let time = end - 12_000; time < end - 6000; time += 37) cut.system.runUntil(time);
      translated.system.restore(cut.system.save());
      translated.system.runUntil(end);
      expect(translated.outcome(), `seed ${seed}, cut`).toEqual(expected);
    }
    expect(instructions / seeds.length).toBeGreaterThan(3000);
  });
});
