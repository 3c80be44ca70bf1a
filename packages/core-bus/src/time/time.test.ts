import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Clock } from './clock.js';
import { Scheduler } from './scheduler.js';
import { NEVER, parseDuration, SECOND } from './time.js';

const DAYS_100 = 100 * 86_400 * SECOND;

describe('the scheduler', () => {
  it('fires alarms in time order, and those due together in the order they were armed', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(7), fc.option(fc.nat(5)))), (armings) => {
        const scheduler = new Scheduler();
        const fired = [];
        const alarms = Array.from({ length: 8 }, (_, id) =>
          scheduler.alarm(`a${id}`, () => fired.push([id, scheduler.now])),
        );
        const expected = new Map();
        for (const [id, time] of armings) {
          expected.delete(id);
          if (time === null) alarms[id].cancel();
          else alarms[id].at(expected.set(id, time).get(id));
        }
        scheduler.advanceTo(10);
        expect(fired).toEqual([...expected].sort((a, b) => a[1] - b[1]));
        expect([scheduler.now, scheduler.nextDue]).toEqual([10, NEVER]);
      }),
      { seed: 1 },
    );
  });

  it('blames what an alarm does on the firmware that armed the first alarm of the chain', () => {
    const scheduler = new Scheduler();
    let blamed = null;
    const second = scheduler.alarm('second', () => {
      blamed = scheduler.site();
    });
    const first = scheduler.alarm('first', () => second.after(5));
    scheduler.firmware = { address: 0x100, returnAddress: 0x200 };
    first.after(5);
    scheduler.firmware = { address: 0x999, returnAddress: 0x998 };
    scheduler.advanceTo(20);
    expect(blamed).toEqual({ address: 0x100, returnAddress: 0x200 });
    expect(scheduler.site().address).toBe(0x999);
  });

  it('names an alarm that never lets time pass, instead of hanging', () => {
    const scheduler = new Scheduler();
    const alarm = scheduler.alarm('dma.engine', () => alarm.after(0));
    alarm.after(0);
    expect(() => scheduler.advanceTo(1)).toThrow(/dma\.engine keeps firing/);
  });

  it("keeps a stall charged inside an alarm off the CPU's bill", () => {
    const scheduler = new Scheduler();
    scheduler.alarm('dma', () => scheduler.stall(500)).after(1);
    scheduler.stall(7);
    scheduler.advanceTo(2);
    expect([scheduler.takeStall(), scheduler.takeStall()]).toEqual([7, 0]);
  });
});

describe('a clock', () => {
  const frequency = fc.integer({ min: 1, max: 1e9 });
  const instant = fc.integer({ min: 0, max: DAYS_100 });

  it('counts exactly for a hundred days', () => {
    fc.assert(
      fc.property(frequency, instant, (hz, time) => {
        expect(new Clock(new Scheduler(), hz).cyclesAt(time)).toBe(
          Number((BigInt(time) * BigInt(hz)) / 1_000_000_000n),
        );
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  it('gives the first instant at which a count is reached', () => {
    fc.assert(
      fc.property(frequency, instant, (hz, time) => {
        const clock = new Clock(new Scheduler(), hz);
        const cycle = clock.cyclesAt(time);
        expect(clock.timeOf(cycle)).toBe(
          Number((BigInt(cycle) * 1_000_000_000n + BigInt(hz - 1)) / BigInt(hz)),
        );
      }),
      { seed: 3, numRuns: 2000 },
    );
  });

  it('carries its count over a change of frequency, and holds it while stopped', () => {
    const scheduler = new Scheduler();
    const clock = new Clock(scheduler, 100e6);
    scheduler.advanceTo(1000);
    clock.setFrequency(0);
    scheduler.advanceTo(5000);
    expect([clock.cycles, clock.timeOf(101)]).toEqual([100, NEVER]);
    clock.setFrequency(50e6);
    expect(clock.timeOf(110)).toBe(5200);
  });
});

describe('durations', () => {
  it.each([
    ['10s', 10e9],
    ['1.5 ms', 1.5e6],
    ['40us', 40e3],
    ['2MIN', 120e9],
    [250, 250],
  ])('reads %s', (text, time) => {
    expect(parseDuration(text)).toBe(time);
  });

  it.each(['10', '-1s', 'soon', '1,5s', '999d', -1])('refuses %s', (text) => {
    expect(() => parseDuration(text)).toThrow(/not a duration|limit of 104 days/);
  });
});
