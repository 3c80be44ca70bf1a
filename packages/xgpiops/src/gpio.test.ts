import { Bench } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { GpioPsDriver } from './driver/index.js';
import { psGpioBlock } from './index.js';

const BASE = 0xe000_a000;

function rig(wire = (_bench, _ports) => {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'gpio', psGpioBlock);
  wire(bench, ports);
  return { bench, ports, driver: new GpioPsDriver(bench) };
}

it.each([0, 15, 16, 31, 32, 53, 54, 85, 86, 117])(
  'drives pin %i alone, reads it back, and reads it as an input',
  (pin) => {
    const { ports, driver } = rig();
    const outputs = [...ports.mio_o, ...ports.emio_o];
    driver.setDirection(pin, 'output');
    driver.writePin(pin, true);
    expect([outputs.filter(({ high }) => high), driver.readPin(pin)]).toEqual([[outputs[pin]], true]);
    driver.setDirection(pin, 'input');
    expect([outputs[pin].high, driver.readPin(pin)]).toEqual([false, false]);
    [...ports.mio_i, ...ports.emio_i][pin].set(1);
    expect(driver.readPin(pin)).toBe(true);
  },
);

it('needs the output enable on MIO, while on EMIO that is a wire of its own', () => {
  const { ports, driver } = rig();
  for (const pin of [7, 54]) {
    driver.setDirection(pin, 'output');
    driver.setOutputEnable(pin, false);
    driver.writePin(pin, true);
  }
  expect([ports.mio_o[7], ports.emio_o[0], ports.emio_oe[0]].map(({ value }) => value)).toEqual([0, 1, 0]);
});

it('reads an EMIO input that is wired, not its own output', () => {
  const { driver } = rig((bench, ports) => bench.connect(ports.emio_o[1], ports.emio_i[0]));
  for (const pin of [54, 55]) driver.setDirection(pin, 'output');
  driver.writeBank(2, 0b01);
  expect(driver.readBank(2)).toBe(0b00);
  driver.writeBank(2, 0b10);
  expect(driver.readBank(2)).toBe(0b11);
});

it('changes only the unmasked bits of half a bank, and has 22 pins in bank 1', () => {
  const { bench, driver } = rig();
  driver.writeBank(0, 0x00ff_00ff);
  bench.write(BASE + 4, 0xbdef_4200);
  driver.writeBank(1, 0xffff_ffff);
  expect([0x40, 0x04, 0x44].map((offset) => bench.read(BASE + offset))).toEqual([
    0x42ef_00ff, 0x42ef, 0x3f_ffff,
  ]);
  expect(() => driver.readPin(118)).toThrow(RangeError);
});

it.each([
  ['rising', [1, 1]],
  ['falling', [0]],
  ['both', [1, 0, 1]],
])('interrupts on %s edges', (trigger, expected) => {
  const { bench, ports, driver } = rig();
  const seen: number[] = [];
  bench.onInterrupt(ports.irq, () => driver.handleInterrupt());
  driver.enableInterrupt(50, trigger, () => seen.push(ports.mio_i[50].value));
  for (const level of [1, 0, 1]) {
    for (const pin of [49, 50]) ports.mio_i[pin].set(level);
    bench.delay('10us');
  }
  expect(seen).toEqual(expected);
});

it.each([
  ['high', 1],
  ['low', 0],
])('interrupts afresh after each clear while the pin is %s', (trigger, active) => {
  const { ports, driver } = rig();
  const levels: number[] = [];
  ports.mio_i[14].set(!active);
  driver.enableInterrupt(14, trigger, () => {});
  ports.irq.onChange((level) => levels.push(level));
  ports.mio_i[14].set(active);
  driver.handleInterrupt();
  ports.mio_i[14].set(!active);
  driver.handleInterrupt();
  expect(levels).toEqual([1, 0, 1, 0]);
});

it('records an event on a masked pin without interrupting', () => {
  const { bench, ports } = rig();
  ports.mio_i[3].pulse();
  expect([bench.read(BASE + 0x218), ports.irq.high]).toEqual([8, false]);
});

it('lets go of its outputs at a reset, and still sees its inputs', () => {
  const { bench, ports, driver } = rig();
  ports.mio_i[1].set(1);
  driver.setDirection(0, 'output');
  driver.writePin(0, true);
  bench.reset('system', 'test');
  expect([ports.mio_o[0].high, driver.readBank(0), ports.irq.high]).toEqual([false, 2, false]);
});

it('resumes from a snapshot', () => {
  const [first, second] = [rig(), rig()];
  first.driver.setDirection(0, 'output');
  first.driver.writePin(0, true);
  second.bench.restore(first.bench.save());
  expect(second.ports.mio_o[0].high).toBe(true);
  second.driver.writePin(0, false);
  expect(second.ports.mio_o[0].high).toBe(false);
});

it('interrupts no more for a pin that the driver has disabled', () => {
  const { ports, driver } = rig();
  driver.enableInterrupt(60, 'rising', () => {});
  ports.emio_i[6].set(1);
  expect(ports.irq.high).toBe(true);
  driver.disableInterrupt(60);
  expect(ports.irq.high).toBe(false);
});
