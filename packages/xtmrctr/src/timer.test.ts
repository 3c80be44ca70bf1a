import { Bench, NEVER } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AxiTimerDriver } from './driver/index.js';
import { axiTimerBlock } from './index.js';

const BASE = 0x4280_0000;
const [TCSR, TLR, TCR] = [0, 4, 8].map((offset) => BASE + offset);
const [DOWN, RELOAD, LOAD, ENABLE, FLAG] = [2, 0x10, 0x20, 0x80, 0x100];

/** At 100 kHz, so that a whole set-up fits into the first step. Times are in steps. */
function rig(config = {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'timer', axiTimerBlock, config);
  ports.clock.clock.setFrequency(1e5);
  const driver = new AxiTimerDriver(bench, BASE, { clockHz: 1e5 });
  const steps = () => Math.floor(bench.now / 1e4);
  const edges = (line) => {
    const log: string[] = [];
    line.onChange((level) => log.push(`${level}@${steps()}`));
    return log;
  };
  const served: number[] = [];
  driver.onInterrupt(() => served.push(steps()));
  bench.onInterrupt(ports.interrupt, () => driver.handleInterrupt());
  return { bench, ports, driver, edges, served, pass: (count: number) => bench.delay(count * 1e4) };
}

it('agrees with an 8-bit counter that is stepped clock by clock', () => {
  const control = fc
    .subarray([DOWN, RELOAD, LOAD, ENABLE, FLAG])
    .map((bits) => bits.reduce((a, b) => a | b, 0));
  const write = fc.oneof(fc.tuple(fc.constant(TCSR), control), fc.tuple(fc.constant(TLR), fc.nat(255)));
  const property = fc.property(fc.array(fc.tuple(write, fc.nat(300)), { maxLength: 25 }), (writes) => {
    const { bench, pass } = rig({ C_COUNT_WIDTH: 8 });
    let [tcsr, load, count, flag, rolled] = [0, 0, 0, 0, false];
    for (const [[address, value], clocks] of writes) {
      bench.bus.write(address, value);
      if (address === TLR) load = value;
      else [tcsr, flag] = [value & ~FLAG, flag & ~value];
      if (tcsr & LOAD) [count, rolled] = [load, false];
      for (let clock = 0; clock < clocks && (tcsr & (ENABLE | LOAD)) === ENABLE; clock++) {
        if (rolled && tcsr & RELOAD) [count, rolled] = [load, false];
        else if (!rolled) {
          rolled = count === (tcsr & DOWN ? 0 : 255);
          count = (count + (tcsr & DOWN ? -1 : 1)) & 255;
          if (rolled) flag = FLAG;
        }
      }
      pass(clocks);
      expect([bench.bus.read(TCR), bench.bus.read(TCSR)]).toEqual([count, tcsr | flag]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it.each([
  [true, 98],
  [false, 0xffff_ffff - 98],
])('has a period of the distance plus two, counting down: %s', (down, load) => {
  const { driver, served, pass } = rig();
  driver.setOptions(1, { down, autoReload: true, interruptEnable: true });
  driver.setLoadValue(1, load);
  driver.start(1);
  pass(350);
  expect(served).toEqual([99, 199, 299]);
});

it('arms no alarm while it is only polled, and a poll still wakes at the rollover', () => {
  const { bench, driver } = rig();
  driver.setOptions(0, { down: true, autoReload: true, generateOutput: true });
  driver.setLoadValue(0, 99_999);
  driver.start(0);
  expect(bench.scheduler.nextDue).toBe(NEVER);
  bench.waitUntil(() => driver.expired(0));
  expect(Math.round(bench.now / 1e6)).toBe(1000);
});

it('cascades into 64 bits, and interrupts only when both words roll over', () => {
  const { driver, served, pass } = rig();
  driver.setLoadValue(0, 0xffff_fff0);
  driver.setLoadValue(1, 0xffff_fffe);
  driver.setOptions(0, { cascade: true, interruptEnable: true });
  driver.start(0);
  pass(20);
  expect([driver.count(1), driver.count(0), served]).toEqual([0xffff_ffff, 4, []]);
  pass(2 ** 32);
  expect([driver.count(1), driver.count(0), served]).toEqual([0, 0, [2 ** 32 + 16]]);
});

it('pulses its generate output at its active level', () => {
  const { ports, driver, edges, pass } = rig({ C_GEN0_ASSERT: 0 });
  const log = edges(ports.generateout0);
  driver.setOptions(0, { down: true, autoReload: true, generateOutput: true });
  driver.setLoadValue(0, 8);
  driver.start(0);
  pass(20);
  expect(log).toEqual(['0@9', '1@9', '0@19', '1@19']);
});

it.each([
  [25, ['1@99', '0@124', '1@199', '0@224']],
  [100, ['1@99']],
])('makes a PWM signal that is high for %i of 100 steps', (high, expected) => {
  const { ports, driver, edges, pass } = rig();
  const log = edges(ports.pwm0);
  driver.startPwm(1e6, high * 1e4);
  pass(250);
  expect(log).toEqual(expected);
  expect(() => driver.startPwm(1e6, 2e6)).toThrow(RangeError);
});

it('keeps the two timers of an unwatched PWM in step with no alarm', () => {
  const { bench, driver, pass } = rig();
  driver.startPwm(1e6, 25e4);
  pass(100_010);
  expect([driver.count(0), driver.count(1), bench.scheduler.nextDue]).toEqual([88, 13, NEVER]);
  pass(50);
  driver.clearExpired(1);
  bench.waitUntil(() => driver.expired(1));
  expect(Math.floor(bench.now / 1e4)).toBe(100_124);
});

it.each([
  [false, 10],
  [true, 20],
])('captures on the trigger; with overwrite %s an unread capture ends as %i', (autoReload, expected) => {
  const { ports, driver, pass } = rig();
  const trigger = () => {
    pass(10);
    ports.capturetrig0.pulse();
  };
  driver.setOptions(0, { capture: true, autoReload });
  driver.start(0);
  trigger();
  trigger();
  expect([driver.expired(0), driver.captured(0)]).toEqual([true, expected]);
  trigger();
  expect(driver.captured(0)).toBe(30);
});

it('stands still while frozen', () => {
  const { ports, driver, pass } = rig();
  driver.start(0);
  for (const frozen of [0, 1, 0]) {
    ports.freeze.set(frozen);
    pass(10);
  }
  expect(driver.count(0)).toBe(20);
});

it.each([
  [0, 10],
  [1, 0],
])('with C_ONE_TIMER_ONLY %i, enabling all brings timer 1 to %i', (C_ONE_TIMER_ONLY, count) => {
  const { bench, driver, pass } = rig({ C_ONE_TIMER_ONLY });
  bench.write(TCSR, 0x400);
  pass(10);
  expect([driver.count(0), driver.count(1)]).toEqual([10, count]);
});

it('resumes from a snapshot taken within a PWM period', () => {
  const [first, second] = [rig(), rig()];
  const logs = [first, second].map(({ ports, edges }) => edges(ports.pwm0));
  first.driver.startPwm(1e6, 25e4);
  first.pass(110);
  second.bench.restore(first.bench.save());
  second.pass(100);
  expect(logs[1]).toEqual(['0@124', '1@199']);
});
