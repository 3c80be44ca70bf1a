import { Bench, NEVER } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TtcDriver } from './driver/index.js';
import { ttcBlock } from './index.js';

const BASE = 0xf800_1000;
const [CNT_CNTRL, COUNT, INTERVAL, MATCH, ISR] = [0x0c, 0x18, 0x24, 0x30, 0x54].map(
  (offset) => BASE + offset,
);

/** At 1 MHz, so that a step is a microsecond. */
function rig(counter = 0) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'ttc', ttcBlock);
  ports.clock.clock.setFrequency(1e6);
  const driver = new TtcDriver(bench, BASE, { counter, clockHz: 1e6 });
  const micros = () => Math.floor(bench.now / 1000);
  const edges = (line) => {
    const log: string[] = [];
    line.onChange((level) => log.push(`${level}@${micros()}`));
    return log;
  };
  return { bench, ports, driver, micros, edges };
}

it('agrees with a counter that is stepped clock by clock', () => {
  const write = fc.tuple(fc.constantFrom(CNT_CNTRL, INTERVAL, MATCH), fc.nat(31), fc.nat(50), fc.boolean());
  const property = fc.property(fc.array(write, { maxLength: 20 }), (writes) => {
    const { bench } = rig();
    const registers = { [CNT_CNTRL]: 1, [INTERVAL]: 0, [MATCH]: 0 };
    let [count, status] = [0, 0];
    for (const offset of [12, 24]) bench.bus.write(MATCH + offset, 0xfff0);
    for (const [address, value, few, long] of writes) {
      const clocks = long && few < 5 ? 0x1_0000 + few : few;
      bench.bus.write(address, value);
      registers[address] = value;
      const control = registers[CNT_CNTRL];
      const top = control & 2 ? registers[INTERVAL] : 0xffff;
      if (address === CNT_CNTRL && value & 16) count = control & 4 ? top : 0;
      for (let clock = 0; clock < clocks && !(control & 1); clock++) {
        if (control & 4) count = count === 0 ? top : count - 1;
        else count = count === top ? 0 : (count + 1) & 0xffff;
        if (count === 0) status |= control & 2 ? 1 : 16;
        if (control & 8) status |= (count === registers[MATCH] ? 2 : 0) | (count === 0xfff0 ? 12 : 0);
      }
      bench.delay(clocks * 1000);
      expect([bench.bus.read(COUNT), bench.bus.peek(ISR)]).toEqual([count, status]);
      if (few % 2) expect(bench.bus.read(ISR)).toBe(status);
      if (few % 2) status = 0;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('is stopped after reset, with the waveform off', () => {
  const bench = new Bench();
  bench.place(BASE, 'ttc', ttcBlock);
  bench.delay('1ms');
  expect([0, 4, 8].map((offset) => bench.read(CNT_CNTRL + offset))).toEqual([0x21, 0x21, 0x21]);
  expect(bench.read(COUNT)).toBe(0);
});

it.each([0, 1, 2])('interrupts from counter %i on its own line, through the prescaler', (counter) => {
  const { bench, ports, driver, micros } = rig(counter);
  const seen: unknown[] = [];
  bench.onInterrupt(ports.irq[counter], () => driver.handleInterrupt());
  expect(driver.setFrequency(2)).toBe(62_499);
  driver.setMatch(0, 0xffff);
  driver.setMatch(1, 0xffff);
  driver.setMatch(2, 12_500);
  driver.setOptions({ match: true });
  driver.setInterrupts(['interval', 'match2'], (events) =>
    seen.push([Math.round(micros() / 1000), ...events]),
  );
  driver.start();
  bench.delay('700ms');
  expect(seen).toEqual([
    [100, 'match2'],
    [500, 'interval'],
    [600, 'match2'],
  ]);
  expect(() => driver.setFrequency(1e6)).toThrow(RangeError);
});

it('arms no alarm while it is polled, unwatched or waiting to be served', () => {
  const { bench, ports, driver, micros } = rig();
  driver.setFrequency(100);
  driver.setOptions({ match: true, waveDisable: false });
  driver.start();
  expect([bench.scheduler.nextDue, bench.bus.resolve(ISR).port.target.readKind(0x54)]).toEqual([
    NEVER,
    'steady',
  ]);
  bench.waitUntil(() => driver.takeEvents().includes('interval'));
  expect(micros()).toBe(10_000);
  driver.setInterrupts(['interval']);
  bench.runUntil(NEVER);
  expect([micros(), ports.irq[0].high]).toEqual([20_000, true]);
});

it.each([
  [{}, ['1@25', '0@100', '1@125']],
  [{ wavePolarity: true }, ['0@25', '1@100', '0@125']],
  [{ decrement: true }, ['1@75', '0@100']],
])('makes a waveform with %o', (options, expected) => {
  const { bench, ports, driver, edges } = rig();
  driver.setInterval(99);
  driver.setMatch(0, 25);
  driver.setOptions({ interval: true, match: true, waveDisable: false, ...options });
  const log = edges(ports.wave[0]);
  driver.start();
  bench.delay('150us');
  expect(log).toEqual(expected);
});

it('counts an external clock, and holds its count while stopped', () => {
  const { bench, ports, driver } = rig();
  ports.externalClock[0].clock.setFrequency(1000);
  driver.setClock(2, 'external');
  driver.start();
  bench.delay('21ms');
  driver.stop();
  bench.delay('1s');
  expect(driver.count).toBe(10);
});

it('resumes from a snapshot taken between two steps', () => {
  const [first, second] = [rig(), rig()];
  first.driver.setClock(8);
  first.driver.setInterrupts(['overflow']);
  first.driver.start();
  first.bench.delay('1003us');
  second.bench.restore(first.bench.save());
  second.bench.runUntil(NEVER);
  expect([second.micros(), second.ports.irq[0].high]).toEqual([8 * 0x1_0000, true]);
});
