import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const elf = fileURLToPath(new URL('flash-demo.elf', import.meta.url));

it.each([
  ['zedboard', '010219, 32 MiB'],
  ['zc702', '20BA18, 16 MiB'],
])('erases, programs and reads the flash of the %s under a timer interrupt', async (board, identity) => {
  const machine = await createMachine(board);
  machine.flash.write(0x10_0100, new Uint8Array(4));
  machine.loadElf(elf);
  expect(machine.run({ expect: /Demo finished after \d{4,} timer interrupts/ }).ok).toBe(true);
  expect(machine.console.text).toContain(`QSPI flash ${identity}`);
  expect(machine.console.text).toContain('Mapped at 0xFC100000: "Hello from the flash!"');
  expect([...machine.flash.read(0x10_0100, 4)]).toEqual([1, 8, 15, 22]);
  expect(machine.system.diagnostics.codes).toEqual([]);
});
