import { Bench } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { describe, expect, it } from 'vitest';
import { BASE, counting, WINDOW } from '../test/rig.js';
import { axiSpiBlock } from './index.js';

const IMAGE = Uint8Array.from(counting(64));

function xip(config: object, part: string, address = 0x1000) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'spi', axiSpiBlock, { C_XIP_MODE: 1, C_SCK_RATIO: 2, ...config });
  const flash = bench.add('flash', spiFlash, { part, quadEnabled: true });
  bench.map(WINDOW, ports.AXI_FULL, 0x200_0000);
  bench.connect(ports.spi[0], flash.ports.spi);
  flash.model.chip.write(address, IMAGE);
  bench.start();
  return bench;
}

describe('AXI Quad SPI in XIP mode', () => {
  it.each([
    [0, 1, 'W25Q128JV', 8 + 24 + 8 + 32],
    [1, 1, 'W25Q128JV', 8 + 12 + 4 + 16],
    [2, 1, 'W25Q128JV', 8 + 6 + 6 + 8],
    [1, 2, 'N25Q128', 8 + 12 + 8 + 16],
    [2, 2, 'N25Q128', 8 + 6 + 10 + 8],
    [2, 3, 'S25FL128S', 8 + 6 + 6 + 8],
    [2, 4, 'MX25L12835F', 8 + 6 + 6 + 8],
  ])(
    'in mode %d for memory %d reads a word of the %s in %d clocks',
    (C_SPI_MODE, C_SPI_MEMORY, part, clocks) => {
      const bench = xip({ C_SPI_MODE, C_SPI_MEMORY }, part);
      expect([bench.bus.peek(WINDOW + 0x1001, 2), bench.scheduler.takeStall()]).toEqual([0x0302, 0]);
      expect([bench.bus.read(WINDOW + 0x1000), bench.scheduler.takeStall()]).toEqual([
        0x0403_0201,
        20 * clocks,
      ]);
      const bytes = new Uint8Array(61);
      bench.readBytes(WINDOW + 0x1003, bytes);
      expect([bytes, bench.diagnostics.codes]).toEqual([IMAGE.subarray(3), []]);
    },
  );

  it.each([
    [1, 'W25Q256FV'],
    [2, 'N25Q256'],
  ])('reaches past 16 MiB with 32 address bits, for memory %d', (C_SPI_MEMORY, part) => {
    const bench = xip({ C_SPI_MODE: 2, C_SPI_MEMORY, C_SPI_MEM_ADDR_BITS: 32 }, part, 0x100_0000);
    expect([bench.read(WINDOW + 0x100_0000), bench.diagnostics.codes]).toEqual([0x0403_0201, []]);
  });

  it("lets the chip say when the core was built for another maker's dummy count", () => {
    const bench = xip({ C_SPI_MODE: 2, C_SPI_MEMORY: 1 }, 'N25Q128');
    expect(bench.read(WINDOW + 0x1000)).not.toBe(0x0403_0201);
    expect(bench.diagnostics.codes).toEqual(['flash-dummy-count']);
  });

  it("puts up with the vendor driver's reset sequence", () => {
    const bench = xip({}, 'N25Q128');
    bench.write(BASE + 0x70, 1);
    bench.write(BASE + 0x60, 0x160);
    bench.write(BASE + 0x40, 0xa);
    expect([bench.read(WINDOW + 0x1000, 1), bench.diagnostics.codes]).toEqual([1, []]);
  });

  it('flags a write and a bad clock mode until the status is read', () => {
    const bench = xip({}, 'N25Q128');
    expect(() => bench.write(WINDOW, 0)).toThrow(/read-only/);
    bench.write(BASE + 0x60, 1);
    bench.read(WINDOW);
    expect([bench.read(BASE + 0x64), bench.read(BASE + 0x64)]).toEqual([0x19, 0x01]);
    expect(bench.diagnostics.codes).toEqual(
      expect.arrayContaining(['axi-spi-refused-write', 'axi-spi-bad-mode']),
    );
  });
});
