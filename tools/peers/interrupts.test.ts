import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { createMachine } from 'zynqsim';
import { Toolchain } from '../../examples/firmware/toolchain.js';
import { inScratchFolder } from './src/peer.js';
import { runOnQemu } from './src/qemu.js';

const folder = fileURLToPath(new URL('src/interrupts', import.meta.url));
const toolchain = new Toolchain();
afterAll(() => toolchain.dispose());

/** Checks that the program prints here what it prints on QEMU, and returns that. */
function compare(source: string, defines = {}) {
  return inScratchFolder(async (scratch) => {
    const spec = { sources: [source], defines: { RT_SEMIHOSTING: 1, ...defines } };
    const elf = await toolchain.build(folder, spec, join(scratch, 'program.elf'));
    const machine = await createMachine('zc702', { semihosting: true });
    machine.loadElf(elf);
    machine.run();
    const theirs = (await runOnQemu(elf)).toString();
    const [ours, expected] = [machine.console.text, theirs].map((text) => text.split('\n'));
    const agreed = Math.max(0, expected.findIndex((line, index) => line !== ours[index]) - 3);
    expect(ours.slice(agreed, agreed + 30)).toEqual(expected.slice(agreed, agreed + 30));
    expect(ours).toEqual(expected);
    return theirs;
  });
}

test.each([1, 2])('the GIC answers 1,500 random operations as QEMU does (seed %i)', async (SEED) => {
  const printed = await compare('gic.c', { SEED });
  expect(new Set(printed.match(/acknowledged \d+/g)).size).toBeGreaterThan(20);
});

test('the timers and the UART behave as on QEMU, speed apart', async () => {
  expect(await compare('timers.c')).toMatch(/done\n$/);
});
