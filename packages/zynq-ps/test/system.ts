import { Bench, type ConfigInput, RegisterClient } from '@zynqsim/core-bus';
import { ddrBlock, devcfgBlock, l2Block, ocmBlock, scuBlock, slcrBlock } from '../src/index.js';
import type { SlcrConfig } from '../src/slcr/config.js';

export const UNLOCK = [0xf8000008, 0xdf0d] as const;

/** The blocks of this package, mapped and wired as in the chip, with no CPU. */
export function makeSystem({
  slcr: slcrConfig = {} as ConfigInput<SlcrConfig>,
  ddrSize = 2 ** 24,
  preloaded = false,
} = {}) {
  const bench = new Bench();
  const slcr = bench.place(0xf8000000, 'slcr', slcrBlock, slcrConfig).ports;
  const ddr = bench.place(0x100000, 'ddr', ddrBlock, { size: ddrSize }).ports;
  const ocm = bench.place(0, 'ocm', ocmBlock).ports;
  const scu = bench.place(0xf8f00000, 'scu', scuBlock).ports;
  const devcfg = bench.place(0xf8007000, 'devcfg', devcfgBlock, { preloaded }).ports;
  bench.place(0xf8f02000, 'l2', l2Block);
  bench.map(0xf8006000, ddr.registers);
  bench.map(0xfffc0000, ocm.high);
  bench.connect(slcr.ddrClock, ddr.clock);
  bench.connect(slcr.ddrReset, ddr.reset);
  bench.connect(slcr.ocmHigh, ocm.mappedHigh);
  bench.connect(slcr.pcapClock, devcfg.clock);
  bench.connect(slcr.idCode, devcfg.idCode);
  bench.connect(scu.lowMegabyteFiltered, ocm.filtered);
  bench.connect(ddr.low, ocm.ddr);
  bench.start();
  return {
    bench,
    slcr,
    devcfg,
    slcrClient: new RegisterClient<'slcr'>(bench, 0xf8000000),
    devcfgClient: new RegisterClient<'devcfg'>(bench, 0xf8007000),
  };
}
