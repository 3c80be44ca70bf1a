import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

it.each([
  ['system', 'reset by the system watchdog'],
  ['private', 'reset by the watchdog of CPU0'],
])('the %s watchdog resets a hung program, which can then read the cause', async (name, cause) => {
  const machine = await createMachine('zc702');
  const resets: number[] = [];
  machine.loadElf(fileURLToPath(new URL(`${name}.elf`, import.meta.url)));
  machine.system.probes.reset.listen(() => resets.push(Math.round(machine.now / 1e6)));
  machine.run();
  expect(resets).toEqual([1000]);
  expect(machine.diagnostics).toMatchObject([
    { code: `${name}-watchdog-expired`, location: { function: 'restart_watchdog' } },
  ]);
  machine.restart();
  machine.run();
  expect(machine.console.text).toBe(`hanging\n${cause}\n`);
});
