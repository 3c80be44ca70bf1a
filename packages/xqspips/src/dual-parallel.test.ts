import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CONFIG, noise, rig } from '../test/rig.js';
import { joinDualParallel, qspiRegisters as R, splitDualParallel } from './index.js';

function pair(arrangement: 'parallel' | 'lower' | 'upper') {
  const made = rig({ count: 2 });
  const driver = made.driver();
  driver.select(arrangement);
  const command = (...bytes: number[]) => driver.polledTransfer(Uint8Array.from(bytes));
  return { ...made, command, driver };
}

describe('dual-parallel images', () => {
  it('give bits 6, 4, 2, 0, 14, 12, 10, 8 to the lower chip, as in table 12-6 of the manual', () => {
    const landing = (bit: number) => {
      const { lower, upper } = splitDualParallel(new Uint8Array(Uint16Array.of(1 << bit).buffer));
      return [lower[0], upper[0]];
    };
    expect([6, 4, 2, 0, 14, 12, 10, 8].map(landing)).toEqual(
      [128, 64, 32, 16, 8, 4, 2, 1].map((bit) => [bit, 0]),
    );
    expect([7, 9].map(landing)).toEqual([
      [0, 128],
      [0, 1],
    ]);
  });

  it('join to what was split, padded with erased bytes', () => {
    const property = fc.property(fc.uint8Array(), (image) => {
      const { lower, upper } = splitDualParallel(image);
      expect([...joinDualParallel(lower, upper)]).toEqual(image.length % 2 ? [...image, 0xff] : [...image]);
    });
    fc.assert(property, { seed: 1 });
    expect([...joinDualParallel(Uint8Array.of(0), new Uint8Array(0))]).toEqual([0xaa, 0xaa]);
  });
});

describe('two chips in I/O mode', () => {
  it.each([0x02, 0x32])('share the data of program command %d, and give it back to a quad read', (opcode) => {
    const { bench, chips, command } = pair('parallel');
    command(0x06);
    command(opcode, 0, 1, 0, ...noise(512));
    bench.delay('5ms');
    expect(joinDualParallel(chips[0].read(0x100, 256), chips[1].read(0x100, 256))).toEqual(noise(512));
    expect(command(0x6b, 0, 1, 0, ...new Uint8Array(513)).subarray(5)).toEqual(noise(512));
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('answer with the lower ID, and with the two statuses ORed', () => {
    const { command, driver } = pair('upper');
    command(0x06);
    command(0xd8, 0, 0, 0);
    driver.select('lower');
    expect(command(0x05, 0)[1]).toBe(0);
    driver.select('parallel');
    expect([command(0x05, 0)[1], ...command(0x9f, 0, 0, 0).subarray(1)]).toEqual([3, 0x20, 0xba, 0x18]);
  });

  it.each([
    [{ BAUD_RATE_DIV: 0 }, 0, ['qspi-parallel-status']],
    [{ BAUD_RATE_DIV: 1 }, 3, []],
    [{ BAUD_RATE_DIV: 0, Manual_CS: 1 }, 3, []],
  ])('with %o give status %d while only the upper one is busy', (config, status, codes) => {
    const { bench, command, driver, registers } = pair('upper');
    command(0x06);
    command(0xd8, 0, 0, 0);
    driver.select('parallel');
    registers.write(R.Config, { ...CONFIG, Manual_CS: 0, Man_start_en: 0, ...config });
    registers.write(R.En, 1);
    registers.write(R.TXD2, 0x05);
    registers.waitFor(R.Intr_status.RX_FIFO_not_empty);
    expect([registers.read(R.RXD) >>> 24, bench.diagnostics.codes]).toEqual([status, codes]);
  });

  it('are reached one at a time when stacked', () => {
    const { command, driver, logs } = pair('upper');
    command(0x06);
    driver.select('lower');
    command(0x04);
    expect(logs).toEqual([['04'], ['06']]);
  });
});
