import { Bench } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { AxiGpioDriver } from './driver/index.js';
import { axiGpioBlock } from './index.js';

const BASE = 0x4120_0000;
const [GIER, ISR, IER] = [0x11c, 0x120, 0x128].map((offset) => BASE + offset);

function rig(config = {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'gpio', axiGpioBlock, config);
  bench.start();
  return { bench, ports, driver: new AxiGpioDriver(bench, BASE) };
}

it('reads inputs from the pins and outputs from what was written, within its width', () => {
  const { ports, driver } = rig({ C_GPIO_WIDTH: 8 });
  ports.gpio_io_i.set(0x55);
  driver.setInputs(1, ~0x0f);
  driver.write(1, 0xf0a);
  expect([driver.read(1), driver.getInputs(1), ports.gpio_io_o.value, ports.gpio_io_t.value]).toEqual([
    0x5a, 0xf0, 0x0a, 0xf0,
  ]);
});

it('sets and clears single pins, the top one too', () => {
  const { ports, driver } = rig();
  driver.setInputs(1, 0);
  driver.set(1, 0x8000_0003);
  driver.clear(1, 1);
  expect(ports.gpio_io_o.value).toBe(0x8000_0002);
});

it('keeps the direction that it was built with', () => {
  const { ports, driver } = rig({ C_IS_DUAL: 1, C_ALL_INPUTS: 1, C_ALL_OUTPUTS_2: 1 });
  ports.gpio_io_i.set(3);
  driver.setInputs(1, 0);
  for (const channel of [1, 2]) driver.write(channel, 9);
  expect([driver.read(1), driver.read(2), ports.gpio_io_o.value, ports.gpio2_io_o.value]).toEqual([
    3, 9, 0, 9,
  ]);
});

it('drives its default values after each reset', () => {
  const { bench, ports, driver } = rig({ C_DOUT_DEFAULT: '0x12', C_TRI_DEFAULT: '0xF00' });
  driver.write(1, 0);
  bench.reset('system', 'test');
  expect([ports.gpio_io_o.value, ports.gpio_io_t.value]).toEqual([0x12, 0xf00]);
});

it('interrupts on press and release of the channel that is watched', () => {
  const { bench, ports, driver } = rig({ C_IS_DUAL: 1, C_INTERRUPT_PRESENT: 1 });
  const seen: number[] = [];
  bench.onInterrupt(ports.ip2intc_irpt, () => driver.handleInterrupt());
  ports.gpio2_io_i.set(1);
  driver.onChange(2, (pins) => seen.push(pins));
  for (const [line, pins] of [
    [ports.gpio2_io_i, 5],
    [ports.gpio_io_i, 7],
    [ports.gpio2_io_i, 0],
  ]) {
    line.set(pins);
    bench.delay('1us');
  }
  expect(seen).toEqual([5, 0]);
});

it('toggles its status on a write, and needs the global enable', () => {
  const { bench, ports } = rig({ C_INTERRUPT_PRESENT: 1 });
  bench.write(IER, 1);
  bench.write(ISR, 1);
  expect([bench.read(ISR), ports.ip2intc_irpt.high]).toEqual([1, false]);
  bench.write(GIER, 0x8000_0000);
  expect(ports.ip2intc_irpt.high).toBe(true);
  bench.write(ISR, 1);
  expect(ports.ip2intc_irpt.high).toBe(false);
});

it('reports the use of a channel or an interrupt that it was built without', () => {
  const { bench, driver } = rig();
  bench.write(GIER, 0);
  expect(bench.diagnostics.codes).toEqual([]);
  driver.write(2, 1);
  bench.write(IER, 1);
  expect(bench.diagnostics.all.map(({ cause }) => cause)).toEqual([
    'Channel 2 was written, but C_IS_DUAL is 0.',
    'IER was written, but C_INTERRUPT_PRESENT is 0.',
  ]);
});

it('resumes from a snapshot', () => {
  const [first, second] = [rig(), rig()];
  first.ports.gpio_io_i.set(0xf0);
  first.driver.setInputs(1, 0xf0);
  first.driver.write(1, 3);
  second.bench.restore(first.bench.save());
  expect(second.driver.read(1)).toBe(0xf3);
});

it.each([
  [0, 1, [/global interrupt enable is off/]],
  [2 ** 31, 0, [/no channel's interrupt is enabled/]],
  [2 ** 31, 1, []],
  [0, 0, []],
])('after a failed run with GIER %i and IER %i, notes %s', (global, channel, causes) => {
  const { bench, ports } = rig({ C_INTERRUPT_PRESENT: 1 });
  bench.write(GIER, global);
  bench.write(IER, channel);
  ports.gpio_io_i.set(1);
  bench.review();
  expect(bench.diagnostics.all.map(({ cause }) => cause)).toEqual(
    causes.map((cause) => expect.stringMatching(cause)),
  );
});
