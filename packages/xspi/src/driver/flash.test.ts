import { Bench } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { FlashDriver } from '@zynqsim/flash-models/driver';
import { expect, it } from 'vitest';
import { axiSpiBlock } from '../index.js';
import { AxiSpiDriver } from './index.js';

function design(config: object) {
  const bench = new Bench();
  const core = bench.place(0x41e0_0000, 'spi', axiSpiBlock, { C_SPI_MEMORY: 2, ...config });
  const flash = bench.add('flash', spiFlash, { part: 'N25Q128' });
  bench.connect(flash.ports.spi, core.ports.spi[0]);
  const driver = new AxiSpiDriver(bench, 0x41e0_0000, core.config);
  bench.onInterrupt(core.ports.ip2intc_irpt, () => driver.handleInterrupt());
  return { driver, chip: flash.model.chip, codes: () => bench.diagnostics.codes };
}

it.each([
  [{ C_FIFO_DEPTH: 0 }, false],
  [{ C_FIFO_DEPTH: 16 }, true],
  [{ C_FIFO_DEPTH: 256, C_SPI_MODE: 2 }, true],
])('carries the general flash driver over %o (interrupts: %s)', (config, interrupts) => {
  const { driver, chip, codes } = design(config);
  const flash = new FlashDriver(driver.transport(0, { interrupts }));
  const squares = Uint8Array.from({ length: 600 }, (_, i) => i * i);
  chip.write(100, new Uint8Array(600));
  flash.erase(0, 0x1000);
  flash.write(100, squares);
  expect([flash.read(100, 600), chip.read(100, 600), codes()]).toEqual([squares, squares, []]);
});

it.each([
  [0x3b, 2],
  [0x6b, 4],
  [0xbb, 2],
  [0xeb, 5],
])(
  "reads a Micron flash with opcode %d after the %d dummy bytes of the vendor's example",
  (opcode, dummyBytes) => {
    const { driver, chip, codes } = design({ C_SPI_MODE: 2 });
    chip.write(7, Uint8Array.of(0x12, 0x34));
    const reply = driver
      .transport()
      .exchange(Uint8Array.of(opcode, 0, 0, 7, ...new Array(dummyBytes + 2).fill(0xff)));
    expect([[...reply.subarray(-2)], codes()]).toEqual([[0x12, 0x34], []]);
  },
);

it('warns when an automatic select chops up a flash command', () => {
  const { driver, codes } = design({});
  driver.setOptions({ master: true, manualSelect: false });
  driver.select(0);
  driver.start();
  expect([...driver.polledTransfer(Uint8Array.of(0x9f, 0x9f))]).not.toContain(0x20);
  expect(codes()).toEqual(['axi-spi-select-pulses']);
});
