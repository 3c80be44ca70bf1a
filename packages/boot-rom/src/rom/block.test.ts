import { Bench, coreControl, defineBlock, param, port } from '@zynqsim/core-bus';
import { spiFlash } from '@zynqsim/flash-models';
import { qspiBlock, splitDualParallel } from '@zynqsim/xqspips';
import { devcfgBlock, ocmBlock, slcrBlock } from '@zynqsim/zynq-ps';
import { describe, expect, it } from 'vitest';
import { flashWith, imageOf, LOADER } from '../../test/fixtures.js';
import { bootRomBlock } from './block.js';
import { runBootRom } from './on-bytes.js';

const REBOOT_STATUS = 0xf8000258;
const MULTIBOOT_ADDR = 0xf800702c;
const LQSPI_CFG = 0xe000d0a0;
const image = imageOf();

function makeChip(
  flash,
  { bootMode = 'qspi', part = 'N25Q128', parallel = false, quadEnabled = true, resetWired = false } = {},
) {
  const bench = new Bench();
  const started = [];
  const cores = defineBlock({
    type: 'cores',
    summary: 'Notes where cores are started.',
    config: param.group({}),
    ports: () => ({ control: port.provides(coreControl) }),
    create({ ports }) {
      ports.control.serve({ startCore: (core, address) => started.push([core, address]) });
      return {};
    },
  });
  const slcr = bench.place(0xf8000000, 'slcr', slcrBlock, { bootMode }).ports;
  const ocm = bench.place(0, 'ocm', ocmBlock).ports;
  const qspi = bench.place(0xe000d000, 'qspi', qspiBlock).ports;
  const rom = bench.add('boot_rom', bootRomBlock);
  bench.place(0xf8007000, 'devcfg', devcfgBlock);
  bench.map(0xfffc0000, ocm.high);
  bench.map(0xfc000000, qspi.linear);
  bench.connect(slcr.ocmHigh, ocm.mappedHigh);
  bench.connect(slcr.qspiClock, qspi.clock);
  bench.connect(rom.ports.control, bench.add('cores', cores).ports.control);
  const chips = (parallel ? Object.values(splitDualParallel(flash)) : [flash]).map((contents, line) => {
    const { ports, model } = bench.add(`flash${line}`, spiFlash, { part, quadEnabled });
    bench.connect(qspi.spi[line], ports.spi);
    if (resetWired) bench.connect(slcr.resetOut, ports.reset);
    model.chip.write(0, contents);
    return model.chip;
  });
  const boot = () => {
    bench.waitUntil(() => rom.model.report !== undefined);
    return rom.model.report;
  };
  const warmBoot = () => {
    bench.reset('system', 'test');
    return boot();
  };
  return { bench, slcr, chips, started, boot, warmBoot };
}

describe('a QSPI boot', () => {
  it('copies the loader, parks CPU1 and leaves the hand-off state', () => {
    const { bench, started, boot } = makeChip(flashWith([0x18000, image]));
    boot();
    expect(bench.bus.borrow(0, LOADER.length)).toEqual(LOADER);
    expect(started).toEqual([
      [1, 0xffffff2c],
      [0, 0x20],
    ]);
    const registers = [MULTIBOOT_ADDR, REBOOT_STATUS, 0xf8000910, 0xf800000c, 0xfffffff0, LQSPI_CFG];
    expect(registers.map((address) => bench.read(address))).toEqual([
      0xc003, 0x400000, 0x18, 1, 0xffffff2c, 0x8000016b,
    ]);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it.each([false, true])('reports what the library reports (parallel: %s)', (parallel) => {
    const flash = flashWith([0, image.map((byte, index) => byte ^ Number(index === 0x30))], [0x20000, image]);
    const { loader: _, ...expected } = runBootRom(flash, { wiring: parallel ? 'dual-parallel' : 'single' });
    expect(makeChip(flash, { parallel }).boot()).toEqual(expected);
  });

  it('falls back to two lanes, with no warning, on a chip whose quad-enable bit is clear', () => {
    const { bench, boot } = makeChip(image, { part: 'W25Q256FV', quadEnabled: false });
    expect(boot()).toMatchObject({ outcome: 'handoff', wiring: { lanes: 2 } });
    expect([bench.read(LQSPI_CFG), bench.diagnostics.codes]).toEqual([0x8000013b, []]);
  });

  it('applies the register-init list before the copy, which it can speed up', () => {
    const fast = makeChip(
      imageOf('[init]a.int [bootloader]fsbl.elf', { 'a.int': '.set. 0xF800014C = 0x0521;' }),
    );
    const slow = makeChip(image);
    for (const { boot } of [fast, slow]) boot();
    expect(fast.slcr.qspiClock.hz).toBeCloseTo(8 * slow.slcr.qspiClock.hz);
    expect(fast.bench.now).toBeLessThan(slow.bench.now);
  });

  it('leaves the lockdown code in REBOOT_STATUS, and never starts CPU0', () => {
    const { bench, started, boot } = makeChip(new Uint8Array(0));
    boot();
    expect([bench.read(REBOOT_STATUS), started.length, bench.diagnostics.codes]).toEqual([
      0x402000,
      1,
      ['boot-rom-lockdown'],
    ]);
  });

  it('stays with the image it found over a warm reset, even once slot 0 is repaired, but not over power-on', () => {
    const { bench, chips, boot, warmBoot } = makeChip(flashWith([0x10000, image]));
    boot();
    chips[0].write(0, image);
    expect(warmBoot().endSlot).toBe(2);
    bench.powerCycle();
    expect(boot().endSlot).toBe(0);
  });

  it.each([
    ['bank 1', 'S25FL256S', [[0x17, 1]]],
    ['4-byte mode', 'W25Q256FV', [[0xb7]]],
  ])('fails after a warm reset in %s, unless the reset reaches the flash', (_, part, commands) => {
    const outcomes = [false, true].map((resetWired) => {
      const { chips, boot, warmBoot } = makeChip(image, { part, resetWired });
      boot();
      chips[0].deselect();
      for (const command of commands) chips[0].exchange(Uint8Array.from(command));
      return warmBoot().code;
    });
    expect(outcomes).toEqual([0x2000, 0]);
  });

  it('resumes from state saved between the search and the copy', () => {
    const [first, second] = [makeChip(image), makeChip(new Uint8Array(0))];
    first.bench.delay('1050us');
    second.bench.restore(first.bench.save());
    expect([second.boot(), second.bench.now]).toEqual([first.boot(), first.bench.now]);
  });

  it("does not start under a debugger, but does after the next reset, and forgets the debugger's symbols", () => {
    const { bench, started, warmBoot } = makeChip(image);
    bench.preconfigure();
    bench.delay('1s');
    expect(started).toEqual([[1, 0xffffff2c]]);
    bench.symbols.add([{ name: 'main', address: 0, size: 4, kind: 'function' }]);
    expect([warmBoot().outcome, bench.symbols.all]).toEqual(['handoff', []]);
  });
});

it('leaves CPU0 to the debugger in JTAG mode', () => {
  const { bench, started, boot } = makeChip(image, { bootMode: 'jtag' });
  expect([boot().outcome, started.length]).toEqual(['jtag', 1]);
  expect([REBOOT_STATUS, 0xf8007000, 0xf8007004].map((address) => bench.read(address))).toEqual([
    0x400002, 0x4e00e07f, 0x1a,
  ]);
});

it('refuses another boot device by name', () => {
  const { bench, boot } = makeChip(image, { bootMode: 'nand' });
  expect([boot().message, bench.diagnostics.codes]).toEqual([
    expect.stringContaining('NAND'),
    ['boot-not-modelled'],
  ]);
});
