import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function run(elf: string) {
  const machine = await createMachine(beside('../../boards/interrupts/pynq-buttons.json'));
  const leds: [milliseconds: number, value: number][] = [];
  machine.signal('leds.gpio_io_o').onChange((value) => leds.push([Math.floor(machine.now / 1e6), value]));
  machine.loadElf(beside(`${elf}.elf`));
  expect(machine.run()).toMatchObject({ ok: true, reason: 'parked' });
  expect(machine.diagnostics).toEqual([]);
  return { lines: machine.console.text.trim().split('\n'), leds };
}

it('counts a minute, flipping the LEDs on each second', async () => {
  const { lines, leds } = await run('seconds');
  const seconds = Array.from({ length: 60 }, (_, index) => index + 1);
  expect(lines).toEqual([...seconds.map((second) => `second ${second}`), 'a minute has passed']);
  expect(leds).toEqual(seconds.map((second) => [second * 1000, second % 2 ? 0xf : 0]));
});

it('counts a bounce as one more press', async () => {
  const { lines, leds } = await run('button');
  expect(lines.at(-1)).toBe('press 4');
  expect(leds.map(([time]) => time)).toEqual([1000, 2000, 3000, 3002]);
});

it('counts three presses once it ignores changes for 20 ms', async () => {
  expect((await run('button-debounced')).lines).toEqual(['press a button', 'press 1', 'press 2', 'press 3']);
});
