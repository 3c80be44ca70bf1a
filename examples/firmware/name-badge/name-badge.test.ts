import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createMachine } from 'zynqsim';

const elf = fileURLToPath(new URL('name-badge.elf', import.meta.url));

async function typeNameAndPressButton() {
  const machine = await createMachine('zedboard'); // or a board file, or an .xsa
  machine.loadElf(elf);
  machine.waitFor('Name? ');
  machine.console.type('Ada\r');
  machine.waitFor('Press the button');

  const button = machine.signal('gpio.mio_i[50]');
  button.set(1);
  machine.advance('20ms');
  button.set(0);
  return machine;
}

test('the name outlives the power', async () => {
  const machine = await typeNameAndPressButton();
  machine.waitFor('Saved', '2s');
  expect(Buffer.from(machine.flash.read(0x100000, 4)).toString()).toBe('Ada\0');

  machine.powerCycle();
  machine.loadElf(elf);
  machine.waitFor('Hello again, Ada');
  expect(machine.diagnostics).toEqual([]);
});

test('a power cut during the erase leaves no half-written name', async () => {
  const machine = await typeNameAndPressButton();
  expect(machine.flash.chips[0].mode.busy).toBe(true);

  machine.powerCycle();
  machine.loadElf(elf);
  expect(machine.run({ expect: 'Name? ', maxTime: '1s' })).toMatchObject({ ok: true });
});
