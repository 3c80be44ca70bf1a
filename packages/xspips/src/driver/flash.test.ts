import { Bench } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { FlashDriver } from '@zynqsim/flash-models/driver';
import { expect, it } from 'vitest';
import { spiPsBlock } from '../index.js';
import { SpiPsDriver } from './index.js';

function attach(part: string) {
  const bench = new Bench();
  const spi = bench.place(0xe000_6000, 'spi', spiPsBlock);
  const { ports, model } = bench.add('flash', spiFlash, { part });
  bench.connect(spi.ports.spi[2], ports.spi);
  const driver = new SpiPsDriver(bench);
  bench.onInterrupt(spi.ports.irq, () => driver.handleInterrupt());
  return { bench, driver, chip: model.chip };
}

it.each([
  ['W25Q16JV', true],
  ['SST25VF016B', false],
])('carries the general flash driver to the %s (interrupts: %s)', (part, interrupts) => {
  const { bench, driver, chip } = attach(part);
  const text = new TextEncoder().encode('Across a page and more than a FIFO. '.repeat(9));
  const flash = new FlashDriver(driver.transport(2, { interrupts }));
  chip.write(0x1100, Uint8Array.of(0));
  flash.unprotect();
  flash.erase(0x1000, 0x1000);
  flash.write(0x10ff, text);
  expect(flash.read(0x10ff, text.length)).toEqual(text);
  expect(bench.diagnostics.codes).toEqual([]);
});

it('warns when an automatic select in mode 0 chops up a flash command', () => {
  const { bench, driver } = attach('W25Q16JV');
  driver.setOptions({ master: true });
  driver.setClockDivider(8);
  driver.select(2);
  expect([...driver.polledTransfer(Uint8Array.of(0x9f, 0x9f))]).not.toContain(0xef);
  expect(bench.diagnostics.codes).toEqual(['spi-select-pulses']);
});
