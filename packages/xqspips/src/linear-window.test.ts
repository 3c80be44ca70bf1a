import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CONFIG, noise, rig, WINDOW } from '../test/rig.js';
import { qspiRegisters as R, splitDualParallel } from './index.js';

const MIB = 0x10_0000;
const ARRANGEMENTS = { single: 0, stacked: 0x4000_0000, parallel: 0x6000_0000 };
/** UG585 table 12-3, Micron, one device. */
const READS = [0x8000_0003, 0x8000_010b, 0x8000_013b, 0x8000_016b, 0x82ff_01bb, 0x82ff_04eb];

/** `image` starts at `origin` in the window. */
function mapped(config: number, { image = noise(256), origin = 0, part = 'N25Q128' } = {}) {
  const made = rig({ count: config & ARRANGEMENTS.stacked ? 2 : 1, part });
  const { chips, registers } = made;
  if ((config & ARRANGEMENTS.parallel) === ARRANGEMENTS.parallel) {
    const { lower, upper } = splitDualParallel(image);
    chips[0].write(origin / 2, lower);
    chips[1].write(origin / 2, upper);
  } else {
    for (const [i, byte] of image.entries())
      chips[Math.floor((origin + i) / (16 * MIB)) % chips.length].write(
        (origin + i) % (16 * MIB),
        Uint8Array.of(byte),
      );
  }
  registers.write(R.Config, { ...CONFIG, Manual_CS: 0, Man_start_en: 0 });
  registers.write(R.LQSPI_CFG, config >>> 0);
  registers.write(R.En, 1);
  return made;
}

describe('Quad-SPI linear mode', () => {
  it('reads any range, in bulk, by the word and by peeking, with every opcode and arrangement', () => {
    const origin = 16 * MIB - 128;
    const image = noise(256);
    const property = fc.property(
      fc.constantFrom(...READS),
      fc.constantFrom(...Object.values(ARRANGEMENTS)),
      fc.integer({ min: 0, max: 150 }),
      fc.integer({ min: 0, max: 100 }),
      fc.constantFrom(1, 2, 4),
      (read, arrangement, from, length, size) => {
        const { bench } = mapped(read | arrangement, { origin });
        const address = WINDOW + origin + from;
        const word = Buffer.from(image).readUIntLE(from, size);
        const bulk = new Uint8Array(length);
        expect(bench.bus.peek(address, size)).toBe(word);
        bench.readBytes(address, bulk);
        expect(bulk).toEqual(image.subarray(from, from + length));
        expect([bench.read(address, size), bench.read(address, size)]).toEqual([word, word]);
        expect(bench.diagnostics.codes).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('keeps one command open for sequential reads, and charges each line once', () => {
    const { bench, logs } = mapped(0x8000_016b);
    const cost = (offset: number) => {
      bench.bus.read(WINDOW + offset);
      return bench.scheduler.takeStall() / 40;
    };
    expect([0, 4, 32, 0, 128].map(cost)).toEqual([40 + 64, 0, 64, 0, 40 + 64]);
    expect(logs[0].map((frame) => frame.slice(0, 10))).toEqual(['6b000000ff', '6b000080ff']);
  });

  it('halves the address and the data clocks for parallel chips', () => {
    const { bench, logs } = mapped(0xe000_016b);
    bench.bus.readBytes(WINDOW + 0x100, new Uint8Array(64));
    expect(bench.scheduler.takeStall() / 40).toBe(40 + 64);
    expect(logs.map(([frame]) => frame.slice(0, 10))).toEqual(['6b000080ff', '6b000080ff']);
  });

  it('shows a change that the host makes to the chip', () => {
    const { bench, chips } = mapped(0x8000_0003);
    bench.read(WINDOW);
    chips[0].write(0, Uint8Array.of(1, 2, 3, 4));
    expect(bench.read(WINDOW)).toBe(0x0403_0201);
  });

  it('peeks with no trace on the wires or the clock', () => {
    const { bench, logs } = mapped(0x8000_0003);
    bench.bus.peekBytes(WINDOW, new Uint8Array(64));
    expect([logs[0], bench.scheduler.takeStall()]).toEqual([[], 0]);
  });

  it('returns shifted data every time when the dummy count is wrong, and the chip says why', () => {
    const { bench } = mapped(0x8000_020b);
    expect([bench.read(WINDOW, 1), bench.read(WINDOW, 1)]).toEqual([noise(2)[1], noise(2)[1]]);
    expect(bench.diagnostics.codes).toEqual(['flash-dummy-count']);
  });

  it('sends the opcode once in continuous-read mode', () => {
    const { bench, logs } = mapped(0x83a0_02eb, { part: 'W25Q16JV' });
    const word = (offset: number) => Buffer.from(noise(256)).readUInt32LE(offset);
    expect([bench.read(WINDOW + 128), bench.read(WINDOW)]).toEqual([word(128), word(0)]);
    expect(logs[0].map((frame) => frame.slice(0, 14))).toEqual(['eb x4 000080a0', ' x4 000000a0ff']);
  });

  it('ends its command when I/O mode returns', () => {
    const { bench, driver } = mapped(0x8000_016b);
    bench.read(WINDOW);
    expect([...driver().polledTransfer(Uint8Array.of(0x9f, 0))]).toEqual([0, 0x20]);
  });

  it('is a bus error while off, and drops writes', () => {
    const { bench, registers } = mapped(0x8000_0003);
    bench.write(WINDOW, 0);
    expect([bench.read(WINDOW, 1), registers.get(R.LQSPI_STS.WR_RECVD)]).toEqual([noise(1)[0], 1]);
    registers.write(R.En, 0);
    expect(() => bench.read(WINDOW)).toThrow(/En.SPI_EN is clear/);
    expect(bench.diagnostics.codes).toEqual(['qspi-linear-write', 'qspi-linear-off']);
  });

  it('resumes with the same open command and the same lines', () => {
    const first = mapped(0x8000_016b);
    first.bench.read(WINDOW);
    const second = rig();
    second.logs[0].push('');
    second.bench.restore(first.bench.save());
    const carryOn = ({ bench }) => [bench.read(WINDOW + 4), bench.read(WINDOW + 32), bench.now];
    expect(carryOn(second)).toEqual(carryOn(first));
  });
});
