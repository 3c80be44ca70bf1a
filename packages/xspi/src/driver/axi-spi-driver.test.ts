import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { counting, rig } from '../../test/rig.js';

const design = fc.record({
  C_FIFO_DEPTH: fc.constantFrom(0, 16, 256),
  C_NUM_TRANSFER_BITS: fc.constantFrom(8, 16, 32),
  C_SCK_RATIO: fc.constantFrom(2, 16),
});

function started(config = {}) {
  const made = rig(config);
  const driver = made.driver();
  const events: unknown[] = [];
  driver.setStatusHandler((...event) => events.push(event));
  driver.setOptions({ master: true });
  driver.select(0);
  driver.start();
  return { ...made, driver, events };
}

describe('AxiSpiDriver', () => {
  it('self-tests and then moves any length as one frame, polled or by interrupt, on any design', () => {
    const property = fc.property(
      design,
      fc.integer({ min: 1, max: 150 }),
      fc.boolean(),
      (config, quads, interrupts) => {
        rig(config).driver().selfTest();
        const { bench, driver, frames, events } = started(config);
        const bytes = Uint8Array.from(counting(4 * quads));
        const received = interrupts ? driver.transfer(bytes) : driver.polledTransfer(bytes);
        bench.waitUntil(() => !driver.busy);
        expect(received).toEqual(bytes.map((byte) => ~byte));
        expect(frames).toEqual([Buffer.from(bytes).toString('hex')]);
        expect(events).toEqual(interrupts ? [['transfer-done', bytes.length]] : []);
        expect([driver.stats.bytes, bench.diagnostics.codes]).toEqual([bytes.length, []]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('refuses what the vendor driver refuses', () => {
    const driver = rig({ C_NUM_TRANSFER_BITS: 16 }).driver();
    const word = new Uint8Array(2);
    driver.setOptions({ master: true });
    expect(() => driver.transfer(word)).toThrow(/start/);
    driver.start();
    expect(() => driver.transfer(word)).toThrow(/Select a slave/);
    expect(() => driver.select(1)).toThrow(RangeError);
    driver.select(0);
    expect(() => driver.transfer(new Uint8Array(3))).toThrow(/words of 2 bytes/);
    driver.transfer(word);
    expect(() => driver.stop()).toThrow(/during/);
    expect(driver.getOptions()).toMatchObject({ master: true, manualSelect: true, loopback: false });
  });

  it('starts clean after an abort', () => {
    const { bench, driver, frames, events } = started();
    driver.transfer(Uint8Array.from(counting(40)));
    bench.delay('3us');
    driver.abort();
    expect([...driver.polledTransfer(Uint8Array.of(0x0f))]).toEqual([0xf0]);
    expect([frames, events, bench.diagnostics.codes]).toEqual([['0102', '0f'], [], []]);
  });

  it('serves a master as a slave', () => {
    const { bench, driver, outside, events } = started();
    driver.setOptions({ master: false });
    const received = driver.transfer(Uint8Array.from(counting(20)));
    outside.select({ hz: 1e6, mode: 0 });
    const replies = counting(20).map((byte) => {
      const data = Uint8Array.of(byte + 100);
      outside.transfer(data, 8, 1);
      bench.delay('8us');
      return data[0];
    });
    expect([replies, [...received]]).toEqual([counting(20), counting(20).map((byte) => byte + 100)]);
    expect(events).toEqual([['transfer-done', 20]]);
  });

  it('aborts on a mode fault, and throws on a command error when polled', () => {
    const { bench, driver, outside, events } = started({ C_SPI_MODE: 1 });
    driver.transfer(Uint8Array.from(counting(40)));
    outside.select({ hz: 1e6, mode: 0 });
    bench.delay('1ms');
    outside.deselect();
    expect([events, driver.busy, driver.stats['mode-fault']]).toEqual([[['mode-fault', 0]], false, 1]);
    expect(() => driver.polledTransfer(Uint8Array.of(0xeb))).toThrow(/command-error/);
  });

  it('never hands a chip driver half a reply', () => {
    const { bench, driver, outside } = started();
    bench.scheduler.alarm(undefined, () => outside.select({ hz: 1e6, mode: 0 })).after(10_000);
    expect(() => driver.transport(0, { interrupts: true }).exchange(new Uint8Array(40))).toThrow(/aborted/);
  });
});
