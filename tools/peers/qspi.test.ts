import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';
import { firmwareRoot, Toolchain } from '../../examples/firmware/toolchain.js';
import { inScratchFolder } from './src/peer.js';
import { runOnQemuUntil } from './src/qemu.js';

const programs = fileURLToPath(new URL('src/qspi', import.meta.url));

it('the Quad-SPI controller agrees with QEMU on reset values, byte lanes, manual start and the window', () =>
  inScratchFolder(async (folder) => {
    const toolchain = new Toolchain();
    const elf = join(folder, 'qspi-probe.elf');
    try {
      await toolchain.build(programs, { sources: ['probe.c', join(firmwareRoot, 'flash-demo/qspi.c')] }, elf);
    } finally {
      toolchain.dispose();
    }
    const machine = await createMachine('zc702');
    machine.loadElf(elf);
    machine.run({ expect: 'finished' });
    const lines = (text: string) => text.trim().split(/\r?\n/);
    expect(lines(machine.console.text)).toEqual(lines(await runOnQemuUntil(elf, 'finished')));
    expect(machine.console.text).toContain('I/O: Odd in length, and unaligned');
    expect(machine.system.diagnostics.codes).toEqual([]);
  }));
