import { Bench, RegisterClient } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { QspiDriver } from '../src/driver/index.js';
import { qspiBlock, qspiRegisters as R } from '../src/index.js';

export const BASE = 0xe000_d000;
export const WINDOW = 0xfc00_0000;
/** Flash mode, manual select and start, 25 MHz from the 200 MHz reference: 40 ns a clock. */
export const CONFIG = {
  leg_flsh: 1,
  FIFO_WIDTH: 3,
  MODE_SEL: 1,
  BAUD_RATE_DIV: 2,
  Manual_CS: 1,
  Man_start_en: 1,
};

/** A controller with chips, and a log for each chip of its selections, as runs of `hex/lanes`. */
export function rig({ count = 1, part = 'N25Q128' } = {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'qspi', qspiBlock);
  bench.map(WINDOW, ports.linear);
  const chips = ports.spi.slice(0, count).map((select, line) => {
    const flash = bench.add(`flash${line}`, spiFlash, { part });
    bench.connect(select, flash.ports.spi);
    return flash.model.chip;
  });
  const logs: string[][] = [[], []];
  const lanesBefore = [1, 1];
  bench.probes.spi.listen((event) => {
    const line = ports.spi.findIndex(({ name }) => name === event.port);
    if (event.phase === 'select') {
      logs[line].push('');
      lanesBefore[line] = 1;
    }
    if (event.phase !== 'transfer') return;
    const mark = event.lanes === lanesBefore[line] ? '' : ` x${event.lanes} `;
    lanesBefore[line] = event.lanes;
    logs[line][logs[line].length - 1] += mark + Buffer.from(event.sent).toString('hex');
  });
  const registers = new RegisterClient<'qspi'>(bench, BASE);
  return {
    bench,
    ports,
    chips,
    logs,
    registers,
    send(...words: number[]) {
      for (const word of words) registers.write(R.TXD0, word);
    },
    replies: (words: number) => Array.from({ length: words }, () => registers.read(R.RXD)),
    driver() {
      const driver = new QspiDriver(bench);
      bench.onInterrupt(ports.irq, () => driver.handleInterrupt());
      return driver;
    },
  };
}

export function noise(length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, i) => Math.imul(i + 1, 0x9e37_79b1) >>> 24);
}
