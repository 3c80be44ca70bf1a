import { Bench, defineBlock, param, port, RegisterClient } from '@zynqsim/core-bus';
import { AxiSpiDriver } from '../src/driver/index.js';
import { axiSpiBlock, axiSpiRegisters as R } from '../src/index.js';

export const BASE = 0x41e0_0000;
export const WINDOW = 0x44a0_0000;

/** Answers each byte with its complement, and logs each selection as runs of `hex/lanes`. */
const inverter = defineBlock({
  type: 'inverter',
  summary: 'A test device.',
  config: param.group({}),
  ports: () => ({ spi: port.spiDevice() }),
  create({ ports }) {
    const frames: string[] = [];
    let runs: { hex: string; lanes: number }[] = [];
    ports.spi.serve({
      select: () => {
        runs = [];
      },
      transfer(data, clocks, lanes) {
        const bytes = data.subarray(0, (clocks * lanes) / 8);
        if (runs.at(-1)?.lanes !== lanes) runs.push({ hex: '', lanes });
        runs[runs.length - 1].hex += Buffer.from(bytes).toString('hex');
        bytes.set(bytes.map((byte) => ~byte));
      },
      deselect: () =>
        frames.push(runs.map(({ hex, lanes }) => (lanes > 1 ? `${hex}/${lanes}` : hex)).join(' ')),
    });
    return { frames };
  },
});

const outsideMaster = defineBlock({
  type: 'outside',
  summary: 'A master that a test drives by hand.',
  config: param.group({}),
  ports: () => ({ spi: port.spiMaster() }),
  create: () => ({}),
});

export function rig(config = {}, { device = true } = {}) {
  const bench = new Bench();
  const core = bench.place(BASE, 'spi', axiSpiBlock, config);
  const { ports } = core;
  bench.map(WINDOW, ports.AXI_FULL);
  const devices = ports.spi.map((_, line) => bench.add(`device${line}`, inverter));
  if (device)
    for (const [line, select] of ports.spi.entries()) bench.connect(select, devices[line].ports.spi);
  const outside = bench.add('outside', outsideMaster).ports.spi;
  bench.connect(outside, ports.slave);
  const registers = new RegisterClient<'axi_quad_spi'>(bench, BASE);
  return {
    bench,
    ports,
    registers,
    outside,
    devices,
    frames: devices[0].model.frames,
    send(...words: number[]) {
      for (const word of words) registers.write(R.DTR, word);
    },
    drain() {
      const words: number[] = [];
      while (!registers.isSet(R.SPISR.Rx_Empty)) words.push(registers.read(R.DRR));
      return words;
    },
    driver() {
      const driver = new AxiSpiDriver(bench, BASE, core.config);
      bench.onInterrupt(ports.ip2intc_irpt, () => driver.handleInterrupt());
      return driver;
    },
  };
}

export function counting(length: number): number[] {
  return Array.from({ length }, (_, i) => (i + 1) & 0xff);
}
