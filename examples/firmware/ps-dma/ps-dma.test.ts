import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

it('the PS DMA controller runs programs on all eight channels, with the results recorded from QEMU', async () => {
  const machine = await createMachine('zc702', { checkCache: true });
  machine.loadElf(fileURLToPath(new URL('ps-dma.elf', import.meta.url)));
  machine.waitFor('finished', '1s');
  expect(machine.console.text.trim().split(/\r?\n/)).toEqual([
    'nested loops: source +896, destination +896, sum afc45840',
    'bytes: source +103, destination +105, sum 76a98622',
    'narrowing: source +32, destination +32, sum 18d10470',
    'fixed source: source +8, destination +32, sum df633070',
    'fixed destination: source +16, destination +16, sum 4090188e',
    'zeros: source +0, destination +64, sum 3c40c800',
    'unaligned source: source +16, destination +14, sum d0e141f1',
    'stride: source +16, destination +272, sum de8cd238',
    'fault: channels 1, type 1, status f',
    'finished',
  ]);
  expect(machine.system.diagnostics.codes).toEqual(['dmac-fault']);
});
