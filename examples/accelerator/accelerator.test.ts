import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function runGain(board: string) {
  const machine = await createMachine(beside(board), { checkCache: true });
  machine.loadElf(beside('../firmware/dma/gain.elf'));
  machine.run({ maxTime: '1s' });
  return machine;
}

it('a model takes the place of custom IP', async () => {
  const machine = await runGain('board.json');
  expect(machine.console.text.trim()).toBe('3 6 9 12 -15 -18 210 2400');
  expect(machine.diagnostics).toEqual([]);
});

it('without it, the placeholder says why the firmware waits', async () => {
  const machine = await runGain('design.json');
  expect(machine.console.text).toBe('');
  expect(machine.system.diagnostics.codes).toContain('placeholder-used');
});
