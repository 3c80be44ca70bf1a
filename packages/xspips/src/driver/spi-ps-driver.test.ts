import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hexOf, ramp, rig } from '../../test/rig.js';

function masterDriver(options = {}) {
  const made = rig(options);
  const driver = made.driver();
  driver.setOptions({ master: true, manualSelect: true });
  driver.setClockDivider(16);
  driver.select(1);
  return { ...made, driver };
}

describe('SpiPsDriver', () => {
  it('passes its self-test, and fails it when a register is broken', () => {
    const { bench, driver } = rig();
    const made = driver();
    made.selfTest();
    expect(bench.diagnostics.codes).toEqual([]);
    bench
      .instance('spi')
      .banks.get('spi')
      .compute(bench.instance('spi').definition.registers[0].Delay, () => 0);
    expect(() => made.selfTest()).toThrow(/Delay is 0x00000000/);
  });

  it('reads back options, divider, delays and slave', () => {
    const { driver } = masterDriver({ decoder: true });
    driver.setOptions({ decodeSelect: true });
    driver.setDelays({ afterWord: 9 });
    driver.select(6);
    expect(driver.getOptions()).toMatchObject({ master: true, decodeSelect: true, manualStart: false });
    expect([driver.getClockDivider(), driver.getDelays().afterWord, driver.selectedSlave]).toEqual([
      16, 9, 6,
    ]);
    expect(() => driver.setClockDivider(2)).toThrow(RangeError);
    expect(() => driver.select(7)).toThrow(RangeError);
  });

  it('moves any length as one frame under every mix of start, select and interrupt', () => {
    const flag = fc.boolean();
    const property = fc.property(
      fc.integer({ min: 1, max: 400 }),
      fc.record({ manualStart: flag, manualSelect: flag }),
      flag,
      (length, options, interrupts) => {
        const { bench, driver, frames } = masterDriver();
        const events: unknown[] = [];
        driver.setOptions({ ...options, clockPhase1: true });
        driver.setStatusHandler((...event) => events.push(event));
        const received = interrupts ? driver.transfer(ramp(length)) : driver.polledTransfer(ramp(length));
        bench.waitUntil(() => !driver.busy);
        expect(received).toEqual(ramp(length));
        expect(frames).toEqual([`1:${hexOf(ramp(length))}`]);
        expect(events).toEqual(interrupts ? [['transfer-done', length]] : []);
        expect(bench.diagnostics.codes).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('serves a frame longer than the FIFO as a slave', () => {
    const { bench, driver, outside } = rig({ script: { frames: [{ wait: '1ms', send: '5a'.repeat(300) }] } });
    expect(driver().polledTransfer(ramp(300))).toEqual(new Uint8Array(300).fill(0x5a));
    expect(outside.model.replies).toEqual([ramp(300)]);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('refuses a second transfer, and after an abort starts clean', () => {
    const { bench, driver, frames } = masterDriver();
    driver.transfer(ramp(200));
    expect(() => driver.polledTransfer(ramp(1))).toThrow(/busy/);
    driver.abort();
    expect(driver.polledTransfer(ramp(2))).toEqual(ramp(2));
    expect(frames[0].length).toBeLessThan(40);
    expect(bench.diagnostics.warnings).toEqual([]);
  });

  it('tells the status handler of a mode fault', () => {
    const { bench, driver } = masterDriver({ script: { frames: [{ wait: '100us', send: '' }] } });
    const events: string[] = [];
    driver.setStatusHandler((event) => events.push(event));
    driver.transfer(ramp(200));
    bench.delay('10ms');
    expect([events, driver.busy]).toEqual([['mode-fault'], false]);
  });

  it.each([false, true])('never hands a chip driver half a reply (interrupts: %s)', (interrupts) => {
    const { driver } = masterDriver({ script: { frames: [{ wait: '100us', send: '' }] } });
    expect(() => driver.transport(0, { interrupts }).exchange(ramp(200))).toThrow(/after 64 bytes/);
  });
});
