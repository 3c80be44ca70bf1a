import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

it("reads a device that the board file takes from the user's own module", async () => {
  const machine = await createMachine(beside('../../boards/spi-thermometer.json'));
  machine.loadElf(beside('spi-sensor.elf'));
  machine.run();
  expect(machine.console.text.trim().split(/\r?\n/)).toEqual([
    '0 s: 21.00 C',
    '1 s: 23.00 C',
    '2 s: 25.00 C',
  ]);
  expect(machine.system.diagnostics.codes).toEqual([]);
});
