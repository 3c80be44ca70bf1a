import { Bench, NEVER } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { SystemWatchdogDriver } from './driver/index.js';
import { systemWatchdogBlock } from './index.js';

const BASE = 0xf800_5000;
const [MODE, CONTROL, RESTART] = [0, 4, 8].map((offset) => BASE + offset);
const MS = 1e6;

function rig() {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'swdt', systemWatchdogBlock);
  ports.clock.clock.setFrequency(100e6);
  const resets: number[] = [];
  ports.resetRequest.onChange((high) => high && resets.push(Math.floor(bench.now / MS)));
  return { bench, ports, resets, driver: new SystemWatchdogDriver(bench, BASE, { clockHz: 100e6 }) };
}

it.each([1, 1000, 2000, 30_000, 600_000])(
  'asks for a reset when %i ms have passed, and not much later',
  (time) => {
    const { bench, resets, driver } = rig();
    const actual = driver.setTimeout(time * MS) / MS;
    driver.start();
    bench.runUntil(NEVER);
    expect(resets).toEqual([Math.floor(actual)]);
    expect(actual / time).toSatisfy((ratio) => ratio >= 1 && ratio < 1.4);
    expect(bench.diagnostics.codes).toEqual(['system-watchdog-expired']);
  },
);

it('stays quiet while it is restarted, and once it is stopped', () => {
  const { bench, resets, driver } = rig();
  driver.setTimeout(10 * MS);
  driver.start();
  for (let turn = 0; turn < 5; turn++) {
    bench.delay('9ms');
    driver.restart();
  }
  driver.stop();
  expect([resets, bench.scheduler.nextDue]).toEqual([[], NEVER]);
  expect(() => driver.setTimeout(700_000 * MS)).toThrow(RangeError);
});

it('counts to zero while disabled, and does not fire on being enabled there', () => {
  const { bench, resets, driver } = rig();
  bench.waitUntil(() => driver.expired);
  bench.write(MODE, 0xabc_003);
  bench.runUntil(NEVER);
  expect([resets, Math.floor(bench.now / MS)]).toEqual([[], 83]);
  driver.restart();
  expect(driver.expired).toBe(false);
});

it('pulses its interrupt for the chosen number of clocks', () => {
  const { bench, ports, resets, driver } = rig();
  const times: number[] = [];
  ports.irq.onChange(() => times.push(bench.now));
  driver.start({ interrupt: true });
  bench.runUntil(NEVER);
  expect([times[1] - times[0], resets]).toEqual([320, []]);
});

it('ignores and notes each write without its key, which reads as zero', () => {
  const { bench } = rig();
  for (const address of [MODE, CONTROL, RESTART]) bench.write(address, 1);
  expect([bench.read(MODE), bench.read(CONTROL), bench.diagnostics.all.length]).toEqual([0x1c2, 0x3fc, 3]);
  bench.write(MODE, 0xabc_004);
  expect([bench.read(MODE), bench.diagnostics.warnings]).toEqual([4, []]);
});

it('applies a new prescaler at once to what is left', () => {
  const { bench, resets, driver } = rig();
  driver.start();
  bench.delay('80ms');
  bench.write(CONTROL, 0x92_0001);
  bench.runUntil(NEVER);
  expect(resets).toEqual([111]);
});

it('is off again after the reset, and resumes from a snapshot taken before it', () => {
  const [first, second] = [rig(), rig()];
  first.driver.start();
  first.bench.delay('50ms');
  second.bench.restore(first.bench.save());
  first.bench.reset('system', 'test');
  for (const { bench } of [first, second]) bench.runUntil(NEVER);
  expect([first.resets, second.resets]).toEqual([[], [83]]);
});
