import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { type ElfSpec, Toolchain } from '../../examples/firmware/toolchain.js';
import { PROGRAMS, workloadFolder } from '../bench/src/workloads.js';
import { BACK_ENDS, runOnZynqsim } from './src/cpu/zynqsim.js';
import { inScratchFolder, requirePeer, runPeer } from './src/peer.js';
import { runOnQemu } from './src/qemu.js';

const systemFolder = fileURLToPath(new URL('src/cpu/programs', import.meta.url));
const toolchain = new Toolchain();
afterAll(() => toolchain.dispose());

/** Builds a program, checks that both back ends print what QEMU prints, and returns that and the disassembly. */
function compare(folder: string, spec: ElfSpec) {
  return inScratchFolder(async (scratch) => {
    const defines = { ...spec.defines, RT_SEMIHOSTING: 1 };
    const elf = await toolchain.build(folder, { ...spec, defines }, join(scratch, 'program.elf'));
    const printed = (await runOnQemu(elf)).toString();
    const times = [];
    for (const backEnd of BACK_ENDS) {
      const machine = await runOnZynqsim(elf, backEnd);
      expect(machine.console.text, backEnd).toBe(printed);
      times.push(machine.system.now);
    }
    expect(times[0]).toEqual(times[1]);
    const objdump = requirePeer('arm-none-eabi-objdump', 'binutils-arm-none-eabi');
    return { printed, code: (await runPeer(objdump, ['-d', elf])).toString() };
  });
}

/** Links the benchmark's programs into one, which saves starting QEMU for each. */
function allWorkloads(folder: string, flags: string, before: string[] = [], after: string[] = []): ElfSpec {
  for (const name of PROGRAMS) {
    const source = `#define main ${name}\n#include "${join(workloadFolder, name)}.c"\n`;
    writeFileSync(join(folder, `${name}.c`), source);
  }
  const functions = [...before, ...PROGRAMS, ...after];
  const declarations = functions.map((name) => `int ${name}(void);`).join('');
  const calls = functions.map((name) => `${name}();`).join('');
  writeFileSync(join(folder, 'main.c'), `${declarations} int main(void) { ${calls} }`);
  const sources = [...[...PROGRAMS, 'main'].map((name) => `${name}.c`), join(systemFolder, 'interrupter.c')];
  return { sources, flags: flags.split(' '), libc: true, defines: { ROUNDS: 1, RT_SEMIHOSTING: 1 } };
}

function compareWorkloads(flags: string) {
  return inScratchFolder((folder) => compare(folder, allWorkloads(folder, flags)));
}

const SETS = ['-marm', '-mthumb'];

test.each(['-O0', '-O2', '-Os'].flatMap((level) => SETS.map((set) => `${level} ${set}`)))(
  'C programs built with %s print what they do on QEMU',
  async (flags) => {
    const { printed } = await compareWorkloads(flags);
    expect(printed.match(/^checksum \w{8}$/gm)).toHaveLength(PROGRAMS.length);
  },
);

test.each(SETS)('C programs vectorised for NEON with %s print what they do on QEMU', async (set) => {
  const { code } = await compareWorkloads(`-O3 -mfpu=neon -ffast-math ${set}`);
  expect(code.match(/\tv\w+\.\w+\tq\d/g)?.length).toBeGreaterThan(100);
});

test('interrupts find C programs in the same state in both back ends', () =>
  inScratchFolder(async (folder) => {
    const spec = allWorkloads(folder, '-O2 -mthumb', ['start_interrupting'], ['report_interrupts']);
    const elf = await toolchain.build(folder, spec, join(folder, 'program.elf'));
    const { text } = (await runOnZynqsim(elf, 'interpreter')).console;
    expect(text).toMatch(/^\d{4,} interrupts/m);
    for (const hotThreshold of [1, 300]) {
      expect((await runOnZynqsim(elf, 'translator', hotThreshold)).console.text).toBe(text);
    }
  }));

test('exceptions, modes and privilege behave as on QEMU', async () => {
  const { printed } = await compare(systemFolder, { sources: ['exceptions.c', 'trial.S'] });
  for (const vector of [1, 2, 3, 4, 6]) expect(printed).toContain(`vector ${vector}`);
});

test('random MMU mappings allow and refuse what they do on QEMU, with the same fault status', async () => {
  const { printed } = await compare(systemFolder, { sources: ['mmu.c', 'trial.S'] });
  for (const status of ['3', '5', '6', '7', '9', 'b', 'd', 'f']) expect(printed).toContain(`ifsr ${status} `);
});
