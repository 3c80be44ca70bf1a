import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

it('CPU1 wakes on its own timer and interrupts CPU0', async () => {
  const machine = await createMachine('zc702');
  machine.loadElf(fileURLToPath(new URL('core-to-core.elf', import.meta.url)));
  expect(machine.run()).toMatchObject({ ok: true, reason: 'parked' });
  expect(machine.console.text.trim().split('\n')).toEqual([
    ...[10, 20, 30].map((time) => `interrupt 5 from CPU1 at ${time} ms`),
    'the timer of CPU0 holds 0',
  ]);
  expect(machine.diagnostics).toEqual([]);
});
