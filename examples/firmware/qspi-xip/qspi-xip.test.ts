import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

it.each(['qspi-xip', 'qspi-xip-thumb'])(
  '%s executes what it programmed from the linear window',
  async (name) => {
    const machine = await createMachine('zedboard');
    machine.loadElf(fileURLToPath(new URL(`${name}.elf`, import.meta.url)));
    machine.run();
    // CBF43926 is the published check value of CRC-32.
    expect(machine.console.text.trim().split(/\r?\n/)).toEqual([
      'from DDR: CRC CBF43926, computed at 001xxxxx',
      'from flash: CRC CBF43926, computed at FC2xxxxx',
    ]);
    expect(machine.system.diagnostics.codes).toEqual([]);
  },
);
