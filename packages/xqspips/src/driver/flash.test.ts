import { Bench } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { FlashDriver } from '@zynqsim/flash-models/driver';
import { expect, it } from 'vitest';
import { qspiBlock } from '../index.js';
import { QspiDriver } from './index.js';

it.each([
  ['N25Q128', false, 0x1_0000],
  ['S25FL256S', true, 0x101_0000],
])('carries the general flash driver to the %s (interrupts: %s)', (part, interrupts, sector) => {
  const bench = new Bench();
  const { ports } = bench.place(0xe000_d000, 'qspi', qspiBlock);
  const chip = bench.add('flash', spiFlash, { part });
  bench.connect(ports.spi[0], chip.ports.spi);
  const driver = new QspiDriver(bench);
  bench.onInterrupt(ports.irq, () => driver.handleInterrupt());
  const flash = new FlashDriver(driver.transport({ interrupts }));
  const data = Uint8Array.from({ length: 777 }, (_, i) => i % 251);
  chip.model.chip.write(sector, new Uint8Array(1024));
  flash.erase(sector, 0x1_0000);
  flash.write(sector + 3, data);
  expect([flash.read(sector + 3, 777), chip.model.chip.read(sector + 3, 777)]).toEqual([data, data]);
  expect(bench.diagnostics.codes).toEqual([]);
});
