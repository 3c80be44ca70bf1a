import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const elf = fileURLToPath(new URL('spi-faults.elf', import.meta.url));

it.each([
  ['forget_write_enable', 'flash-no-write-enable'],
  ['read_while_erasing', 'flash-busy'],
  ['program_without_erasing', 'flash-not-erased'],
  ['program_across_a_page', 'flash-page-wrap'],
  ['program_while_protected', 'flash-protected'],
  ['lose_quad_enable', 'flash-quad-disabled'],
  ['miscount_dummy_bytes', 'flash-dummy-count'],
  ['read_too_fast', 'flash-clock-too-fast'],
  ['let_the_fifo_run_dry', 'qspi-fifo-ran-dry'],
  ['overfill_the_fifo', 'qspi-tx-overflow'],
  ['ignore_the_replies', 'qspi-rx-overrun'],
  ['deselect_too_soon', 'qspi-early-deselect'],
  ['write_through_the_window', 'qspi-linear-write'],
])('%s draws %s and nothing else', async (mistake, code) => {
  const machine = await createMachine('zedboard');
  machine.loadElf(elf);
  machine.run({ expect: `: ${mistake}` });
  machine.console.type(new RegExp(`(.): ${mistake}`).exec(machine.console.text)[1]);
  expect(machine.run({ expect: 'Done' }).ok).toBe(true);
  const { codes, all } = machine.system.diagnostics;
  expect(codes).toEqual([code]);
  expect(all[0].location).toBeDefined();
});
