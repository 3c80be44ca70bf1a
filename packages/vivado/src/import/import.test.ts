import { type ClockOutputPort, defineBlock, type MasterPort, param, type System } from '@zynqsim/core-bus';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { composeBoard, EXAMPLE, importBytes, importModules } from '../../test/boards.js';
import { bus, handoff, input, module, output, ps, range, source } from '../../test/handoff.js';
import { importExport } from './import.js';

const master = (name: string) => bus(name, 'MASTER', name, 'aximm');

function hzOf(system: System, clock: string) {
  system.preconfigure();
  return (system.port(`slcr.${clock}`) as ClockOutputPort).hz;
}

describe('the processing system', () => {
  it('states only what the design decides', () => {
    const parameters = {
      PCW_CRYSTAL_PERIPHERAL_FREQMHZ: 50,
      PCW_APU_PERIPHERAL_FREQMHZ: 667,
      PCW_ACT_APU_PERIPHERAL_FREQMHZ: '650.000000',
      PCW_ACT_UART_PERIPHERAL_FREQMHZ: 100,
      PCW_ACT_SPI_PERIPHERAL_FREQMHZ: 10,
      PCW_UART1_BAUD_RATE: 9600,
      PCW_CLK1_FREQ: 142857132,
    };
    const { board } = importModules([ps({ parameters, pins: [output('FCLK_CLK1')] })]);
    expect(board).toMatchObject({ version: 1, extends: 'zynq7000', console: 'uart1.serial', qspi: 'single' });
    expect(board.instances).toEqual({
      ddr: { parameters: { size: '0x20000000' } },
      slcr: {
        parameters: {
          device: '7z020',
          inputHz: 50e6,
          frequencies: { cpu: 650e6, uart: 100e6, fclk: [0, 142857132, 0, 0] },
        },
      },
      uart1: { parameters: { baud: 9600 } },
    });
  });

  it('keeps a fabric clock that needs an unusual IO PLL', async () => {
    const parameters = {
      PCW_CRYSTAL_PERIPHERAL_FREQMHZ: 50,
      PCW_ACT_APU_PERIPHERAL_FREQMHZ: 650,
      PCW_UIPARAM_ACT_DDR_FREQ_MHZ: 525,
      PCW_IO_IO_PLL_FREQMHZ: '1400.000',
      PCW_CLK0_FREQ: 140e6,
    };
    const system = await composeBoard(importModules([ps({ parameters, pins: [output('FCLK_CLK0')] })]).board);
    expect(hzOf(system, 'fclk[0]')).toBe(140e6);
  });

  it.each([
    ['PCW_QSPI_GRP_IO1_ENABLE', 'parallel'],
    ['PCW_QSPI_GRP_SS1_ENABLE', 'stacked'],
  ])('with %s has %s QSPI and no chip', (parameter, wiring) => {
    const { board } = importModules([ps({ parameters: { PCW_EN_QSPI: 1, [parameter]: 1 } })]);
    expect([board.qspi, board.instances?.flash]).toEqual([wiring, undefined]);
  });

  it('of a Zynq-7000S has one core', () => {
    const { instances } = importModules([ps()], {}, { DEVICE: '7z007s' }).board;
    expect([instances?.cpu, instances?.efuse]).toEqual([
      { parameters: { cores: 1 } },
      { parameters: { singleCore: true } },
    ]);
  });

  it('may have no DDR', async () => {
    const { board, warnings } = importModules([ps({ parameters: { PCW_UIPARAM_DDR_ENABLE: 0 } })]);
    expect(warnings).toMatchObject([{ code: 'no-ddr' }]);
    expect(board.instances?.ddr).toEqual({ parameters: { size: '0x0' } });
    await composeBoard(board);
  });

  it('prints on the UART that has pins, then on a UART Lite, and warns if there is none', () => {
    const consoleOf = (parameters: object, ...others: string[]) =>
      importModules([
        ps({ parameters: { ...parameters }, ranges: others.map(() => range('lite', 'S_AXI', 0x42c0_0000)) }),
        ...others,
      ]);
    expect(consoleOf({ PCW_EN_UART0: 1 }).board.console).toBe('uart0.serial');
    expect(consoleOf({ PCW_EN_UART0: 1, PCW_EN_EMIO_UART0: 1 }).board.console).toBe('uart1.serial');
    expect(consoleOf({ PCW_EN_UART1: 0 }, module('lite', 'axi_uartlite')).board.console).toBe('lite.serial');
    expect(consoleOf({ PCW_EN_UART1: 0 }).warnings).toMatchObject([{ code: 'no-uart' }]);
  });

  it('is read from the many modules of the 2014 format, and its oscillator inferred', async () => {
    const part = (name: string, spec: Parameters<typeof module>[2]) =>
      module(`ps7_${name}_0`, `ps7_${name}`, {
        ...spec,
        attributes: { FULLNAME: undefined, VLNV: undefined },
      });
    const { board, summary } = importModules([
      part('cortexa9', {
        parameters: { C_CPU_CLK_FREQ_HZ: 595200012 },
        ranges: [range('ps7_uart_0', undefined, 0xe000_0000), range('leds', undefined, 0x4120_0000)],
      }),
      part('uart', { parameters: { C_UART_CLK_FREQ_HZ: 99839996 } }),
      part('ddr', {
        parameters: { C_S_AXI_HIGHADDR: '0x3FFFFFFF' },
        pins: [input('S_AXI_ACLK', undefined, undefined, { CLKFREQUENCY: 518400024 })],
      }),
      part('scugic', { pins: [input('IRQ_F2P', 'b & a')] }),
      module('leds', 'axi_gpio'),
      source('a'),
      source('b'),
    ]);
    expect(summary).toMatchObject({
      console: 'uart0.serial',
      ddrSize: 2 ** 30,
      memoryMap: [{ target: 'leds.S_AXI', base: 0x4120_0000 }],
      interrupts: [
        { id: 61, instance: 'a' },
        { id: 62, instance: 'b' },
      ],
    });
    expect(hzOf(await composeBoard(board), 'cpuClock') / 595.2e6).toBeCloseTo(1, 6);
  });
});

describe('instances', () => {
  it('are models, placeholders, dissolved or omitted', () => {
    const cpu = ps({ ranges: [range('leds', 'S_AXI', 0x4120_0000), range('mine', 'S00_AXI', 0x43c0_0000)] });
    const { summary } = importModules([
      cpu,
      module('leds', 'axi_gpio'),
      module('mine', 'example.org:user:axi_gpio:1.0'),
      module('smc', 'smartconnect'),
      module('probe', 'ila'),
    ]);
    expect(summary.blocks.map(({ name, status }) => `${name} ${status}`)).toEqual([
      'leds modelled',
      'mine placeholder',
      'probe omitted',
      'smc dissolved',
    ]);
  });

  it('are all placeholders if no blocks are given', () => {
    expect(importExport(EXAMPLE, 'x.hwh').board.instances?.axi_dma_0).toMatchObject({
      type: 'placeholder',
      parameters: { ip: 'axi_dma' },
    });
  });

  it('take only the parameters that their block declares, and never a file or a model', () => {
    const config = param.group({
      C_DEPTH: param.integer(),
      C_MASK: param.integer(),
      C_ON: param.flag(),
      file: param.optional(param.text()),
    });
    const block = defineBlock({ type: 'logger', summary: '', config, ports: () => ({}), create: () => ({}) });
    const parameters = {
      C_DEPTH: '0b101',
      c_depth: 9,
      C_MASK: '0xFF00',
      C_ON: 'true',
      C_OTHER: 1,
      file: 'x',
      model: './x.js',
    };
    const { board } = importExport(handoff([ps(), module('log', 'logger', { parameters })]), 'x.hwh', {
      blocks: [block],
    });
    expect(board.instances?.log).toEqual({
      type: 'logger',
      parameters: { C_DEPTH: 5, C_MASK: '0xFF00', C_ON: 1 },
      origin: { ip: 'xilinx.com:ip:logger:1.0' },
    });
  });

  it('whose configuration is refused become placeholders, with a warning', async () => {
    const { board, warnings } = importModules([
      ps({ ranges: [range('leds', 'S_AXI', 0x4120_0000)] }),
      module('leds', 'axi_gpio', { parameters: { C_GPIO_WIDTH: 99 } }),
    ]);
    expect(warnings).toMatchObject([
      {
        code: 'configuration-not-modelled',
        instance: 'leds',
        cause: expect.stringContaining('C_GPIO_WIDTH'),
      },
    ]);
    expect((await composeBoard(board)).bus.resolve(0x4120_0000)?.port.block).toBe('leds');
  });

  it('are renamed where the PS or the board format has a claim on the name', async () => {
    const names = ['gpio', 'pl_gpio', 'flash', '__proto__', 'a.b'];
    const cpu = ps({
      ranges: names.map((name, index) => range(name, 'S_AXI', 0x4120_0000 + index * 0x1_0000)),
    });
    const system = await composeBoard(
      importModules([cpu, ...names.map((name) => module(name, 'axi_gpio'))]).board,
    );
    expect(names.map((_, index) => system.bus.resolve(0x4120_0000 + index * 0x1_0000)?.port.block)).toEqual([
      'pl_gpio',
      'pl_gpio_2',
      'pl_flash',
      'x__proto__',
      'a_b',
    ]);
  });

  it('follow a fabric clock, or else keep the frequency of theirs', () => {
    const clock = (name: string, net: string) =>
      input(name, net, undefined, { SIGIS: 'clk', CLKFREQUENCY: '1.25e+08' });
    const cpu = ps({ parameters: { PCW_CLK2_FREQ: 125e6 }, pins: [output('FCLK_CLK2', 'fabric')] });
    const { board } = importModules([
      cpu,
      module('spi', 'axi_quad_spi', {
        pins: [clock('ext_spi_clk', 'wizard'), clock('s_axi_aclk', 'fabric')],
      }),
    ]);
    expect(board.instances?.spi?.connect).toEqual({ clock: 'slcr.fclk[2]', ext_spi_clk: 125e6 });
  });

  it('do not depend on the order of the modules', () => {
    const modules = [
      ps({ ranges: [range('a', 'S_AXI', 0x4000_0000), range('b', 'S_AXI', 0x4001_0000)] }),
      module('a', 'axi_gpio'),
      module('b', 'axi_timer'),
    ];
    expect(JSON.stringify(importModules(modules.toReversed()))).toBe(JSON.stringify(importModules(modules)));
  });
});

describe('memory', () => {
  it('behind the ACP is coherent, and behind an HP port is not', () => {
    const ranges = [
      range('ps7', 'S_AXI_ACP', 0, 0x1000_0000, { MASTERBUSINTERFACE: 'M_AXI' }),
      range('ps7', 'S_AXI_HP0', 0, 0x1000_0000, { MASTERBUSINTERFACE: 'M_AXI_SG' }),
    ];
    const { board } = importModules([
      ps(),
      module('copy', 'axi_cdma', { interfaces: [master('M_AXI'), master('M_AXI_SG')], ranges }),
    ]);
    expect(board.instances?.copy?.reach).toEqual({
      M_AXI: [{ base: '0x00000000', size: '0x10000000', coherent: true }],
      M_AXI_SG: [{ base: '0x00000000', size: '0x10000000' }],
    });
  });

  it('of a dual-port BRAM is shared, and its second controller is hidden from the CPU', async () => {
    const controller = (name: string) =>
      module(name, 'axi_bram_ctrl', { interfaces: [bus('BRAM_PORTA', 'INITIATOR', name, 'bram')] });
    const { board } = importModules([
      ps({ ranges: [range('near', 'S_AXI', 0x4000_0000, 0x2000)] }),
      module('copy', 'axi_cdma', {
        interfaces: [master('M_AXI')],
        ranges: [range('far', 'S_AXI', 0xc000_0000, 0x2000)],
      }),
      module('ram', 'blk_mem_gen', {
        interfaces: [bus('BRAM_PORTA', 'TARGET', 'near', 'bram'), bus('BRAM_PORTB', 'TARGET', 'far', 'bram')],
      }),
      controller('near'),
      controller('far'),
    ]);
    const system = await composeBoard(board);
    (system.port('copy.M_AXI') as MasterPort).write(0xc000_1ffc, 0x1234);
    expect([system.bus.read(0x4000_1ffc), system.bus.resolve(0xc000_0000)]).toEqual([0x1234, undefined]);
  });

  it('that leaves the design, or that a model does not serve, gets a placeholder', async () => {
    const ranges = [
      range('M_AXI_GP0', 'M_AXI_GP0', 0x4000_0000, 2 ** 30),
      range('leds', 'S_AXI', 0x8000_0000),
      range('leds', 'S_AXI_DEBUG', 0x8001_0000),
    ];
    const { board, warnings } = importModules([ps({ ranges }), module('leds', 'axi_gpio')]);
    const { bus: view } = await composeBoard(board);
    expect([0x7fff_fffc, 0x8001_0000].map((address) => view.resolve(address)?.port.block)).toEqual([
      'M_AXI_GP0',
      'leds_S_AXI_DEBUG',
    ]);
    expect(warnings).toMatchObject([{ code: 'connection-not-modelled' }]);
  });

  it('of custom IP may be several blocks on one interface', () => {
    const { summary } = importModules([
      ps({ ranges: [range('a', 'S_AXI', 0x4000_0000), range('a', 'S_AXI', 0x4800_0000)] }),
      source('a'),
    ]);
    expect(summary.memoryMap.map(({ target }) => target)).toEqual(['a.S_AXI', 'a.S_AXI_48000000']);
  });

  it('that overlaps, lies outside the PL or is not assigned draws a warning', () => {
    const ranges = [
      range('a', 'S_AXI', 0x4000_0000),
      range('b', 'S_AXI', 0x4000_8000),
      range('c', 'S_AXI', 0xe000_0000),
    ];
    const { summary, warnings } = importModules([
      ps({ ranges }),
      source('a'),
      source('b'),
      source('c'),
      module('leds', 'axi_gpio'),
    ]);
    expect(summary.memoryMap).toHaveLength(1);
    expect(warnings.map(({ code }) => code)).toEqual([
      'address-conflict',
      'address-conflict',
      'address-not-assigned',
    ]);
  });
});

describe('a block design container', () => {
  const attributes = { BDTYPE: 'BLOCK_CONTAINER', BD: 'inner', VLNV: undefined };
  const inner = handoff(
    [
      module('copy', 'axi_cdma', {
        parameters: { C_BASEADDR: '0x7E200000' },
        pins: [output('cdma_introut', 'done')],
        interfaces: [master('M_AXI'), bus('S_AXI_LITE', 'SLAVE', 'in', 'aximm', { ARADDR: 'araddr' })],
        ranges: [range('OUT', 'OUT', 0, 2 ** 32, { MASTERBUSINTERFACE: 'M_AXI' })],
      }),
    ],
    { pins: [output('irq', 'done')] },
  );
  const top = (target: string) =>
    handoff([
      ps({
        pins: [input('IRQ_F2P', 'box_irq', 1)],
        ranges: [range(target, target === 'box' ? 'IN' : 'S_AXI_LITE', 0x7e20_0000)],
      }),
      module('box', 'inner', {
        attributes,
        pins: [output('irq', 'box_irq')],
        ranges: [range('ps7', 'S_AXI_HP0', 0, 2 ** 29, { MASTERBUSINTERFACE: 'OUT' })],
      }),
    ]);

  it.each(['box', 'box_copy'])('is opened when the address map names %s', (target) => {
    expect(
      importBytes(zipSync({ 'top.hwh': top(target), 'inner.hwh': inner })).board.instances?.box_copy,
    ).toMatchObject({
      type: 'axi_cdma',
      map: { S_AXI_LITE: { base: '0x7E200000' } },
      connect: { cdma_introut: 'gic.irq[61]' },
      reach: { M_AXI: [{ base: '0x00000000', size: '0x20000000' }] },
    });
  });

  it('is a placeholder when its design is not in the export', () => {
    expect(importBytes(top('box')).board.instances?.box).toMatchObject({
      type: 'placeholder',
      connect: { irq: 'gic.irq[61]' },
    });
  });

  it('that contains itself is refused', () => {
    const endless = handoff([module('again', 'inner', { attributes })]);
    expect(() => importBytes(zipSync({ 'top.hwh': top('box'), 'inner.hwh': endless }))).toThrow(
      /nested more than 8 deep/,
    );
  });
});
