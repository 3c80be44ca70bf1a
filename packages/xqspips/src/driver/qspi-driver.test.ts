import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noise, rig } from '../../test/rig.js';
import { qspiRegisters as R } from '../index.js';

function readCommand(length: number): Uint8Array {
  return Uint8Array.from({ length: 4 + length }, (_, i) => (i === 0 ? 0x03 : 0));
}

function loaded() {
  const made = rig();
  const driver = made.driver();
  const events: unknown[] = [];
  made.chips[0].write(0, noise(1000));
  driver.setStatusHandler((...event) => events.push(event));
  return { ...made, driver, events };
}

describe('QspiDriver', () => {
  it('passes its self-test, and fails it when a register is broken', () => {
    const { bench, driver } = loaded();
    driver.selfTest();
    bench
      .instance('qspi')
      .banks.get('qspi')
      .compute(R.Delay, () => 1);
    expect(() => driver.selfTest()).toThrow(/Delay read 0x00000001/);
  });

  it('reads back options, divider and delays', () => {
    const { driver } = loaded();
    driver.setOptions({ manualStart: true, clockPhase1: true });
    driver.setClockDivider(64);
    driver.setDelays({ beforeFirstWord: 7 });
    expect(driver.getOptions()).toMatchObject({
      manualStart: true,
      clockPhase1: true,
      manualSelect: true,
      linear: false,
    });
    expect([driver.getClockDivider(), driver.getDelays().beforeFirstWord]).toEqual([64, 7]);
    expect(() => driver.setClockDivider(3)).toThrow(RangeError);
  });

  it('reads any length in one selection under every mix of start, select and interrupt', () => {
    const mix = fc.record({
      manualStart: fc.boolean(),
      manualSelect: fc.boolean(),
      interrupts: fc.boolean(),
    });
    const property = fc.property(
      fc.integer({ min: 1, max: 900 }),
      mix,
      (length, { interrupts, ...options }) => {
        const { bench, driver, logs, events } = loaded();
        driver.setOptions(options);
        const received = driver.transport({ interrupts }).exchange(readCommand(length));
        const clocked = options.manualSelect ? length : Math.ceil(length / 4) * 4;
        expect(received.subarray(4)).toEqual(noise(length));
        expect(logs[0].map((frame) => frame.length / 2)).toEqual([4 + clocked]);
        expect([events, bench.diagnostics.codes]).toEqual([
          interrupts ? [['transfer-done', 4 + length]] : [],
          [],
        ]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it('refuses a second transfer, and after an abort starts clean', () => {
    const { bench, driver, events } = loaded();
    driver.transfer(readCommand(900));
    expect(() => driver.setOptions({})).toThrow(/busy/);
    driver.abort();
    expect(driver.polledTransfer(readCommand(3)).subarray(4)).toEqual(noise(3));
    expect([events, bench.diagnostics.codes]).toEqual([[], []]);
  });

  it('tells the status handler of an overrun', () => {
    const { bench, driver, events } = loaded();
    driver.transfer(readCommand(900));
    bench.instance('qspi').banks.get('qspi').set(R.Intr_status.RX_OVERFLOW, 1);
    bench.waitUntil(() => !driver.busy);
    expect(events).toEqual([['receive-overrun', 0]]);
  });

  it('reads through the window only with the linear option', () => {
    const { driver } = loaded();
    expect(() => driver.linearRead(0, 1)).toThrow(/linear option/);
    driver.setOptions({ linear: true });
    expect(driver.linearRead(3, 500)).toEqual(noise(503).subarray(3));
    expect(() => driver.polledTransfer(readCommand(1))).toThrow(/linear option/);
  });

  it('never hands a chip driver half a reply', () => {
    const { bench, driver } = loaded();
    bench.scheduler
      .alarm(undefined, () => bench.instance('qspi').banks.get('qspi').set(R.Intr_status.RX_OVERFLOW, 1))
      .after(60_000);
    expect(() => driver.transport({ interrupts: true }).exchange(readCommand(900))).toThrow(
      /failed after 128 bytes/,
    );
  });
});
