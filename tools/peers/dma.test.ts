import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AxiCdmaDriver, AxiDmaDriver } from '@zynqsim/axidma/driver';
import type { BoardJson } from '@zynqsim/board';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'zynqsim';
import { runOnQemuUntil } from './src/qemu.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const exported = (path: string) => resolve(root, process.env.ZYNQSIM_EXPORTS ?? '../shared/exports', path);
const example = (path: string) => join(root, 'examples', path);

async function run(board: string | BoardJson, elf: string) {
  const machine = await createMachine(board, { checkCache: true });
  machine.loadElf(example(`firmware/${elf}.elf`));
  machine.run({ maxTime: '1s' });
  return machine;
}

/** Drives a board's blocks with no firmware. */
async function hostFor(path: string) {
  const machine = await createMachine(exported(path));
  const { system } = machine;
  system.preconfigure();
  return { host: machine.driverHost(), config: (name: string) => system.instance(name).config as object };
}

it('the PS DMA controller gives the results that QEMU gives', async () => {
  const theirs = await runOnQemuUntil(example('firmware/ps-dma/ps-dma.elf'), 'finished');
  expect((await run('zc702', 'ps-dma/ps-dma')).console.text.trim()).toBe(theirs.trim());
});

describe('real exports', () => {
  it('dma-sg-fifo-loopback runs the ring example in silence', async () => {
    const machine = await run(exported('dma-sg-fifo-loopback/design_1_wrapper.hdf'), 'dma/ring');
    expect([machine.console.text.trim(), machine.diagnostics]).toEqual(['40 packets passed', []]);
  });

  it('dma-simple-audio takes a model in place of its custom IP', async () => {
    const board: BoardJson = {
      version: 1,
      extends: exported('dma-simple-audio/system.hdf'),
      instances: { d_axi_i2s_audio_0: { model: example('accelerator/gain.js') } },
    };
    const machine = await run(board, 'dma/gain');
    expect([machine.console.text.trim(), machine.diagnostics]).toEqual(['3 6 9 12 -15 -18 210 2400', []]);
  });

  it('pynq-two-dma-loopback passes a packet from one DMA to the other', async () => {
    const { host, config } = await hostFor('pynq-two-dma-loopback/dma_tutorial.hwh');
    const { s2mm } = new AxiDmaDriver(host, 0x4040_0000, config('axi_dma_from_pl_to_ps'));
    const { mm2s } = new AxiDmaDriver(host, 0x4041_0000, config('axi_dma_from_ps_to_pl'));
    host.write(0x100_0000 + 49_996, 0x1234_5678);
    s2mm.transfer(0x200_0000, 60_000);
    mm2s.transfer(0x100_0000, 50_000);
    expect([s2mm.wait(), host.read(0x200_0000 + 49_996)]).toEqual([50_000, 0x1234_5678]);
  });

  it('cdma-bram reaches the block RAM at an address of its own, and descriptors only there', async () => {
    const { host, config } = await hostFor('cdma-bram/system_wrapper.hdf');
    const cdma = new AxiCdmaDriver(host, 0x7e20_0000, config('axi_cdma_0'));
    const copyWithRingAt = (address: number) => {
      const ring = cdma.createRing({ address, count: 1 });
      ring.toHardware([ring.alloc(1)[0].set({ source: 0x100_0000, destination: 0xc000_1000, length: 8 })]);
      ring.wait();
    };
    host.write(0x100_0000, 0xcafe);
    copyWithRingAt(0x8000_0000);
    expect(host.read(0x8000_1000)).toBe(0xcafe);
    expect(() => copyWithRingAt(0x400_0000)).toThrow('SGDecErr');
  });
});
