import type { Signal, System } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { composeBoard, importModules } from '../../test/boards.js';
import { concat, input, module, output, ps, range, source } from '../../test/handoff.js';

function routes(...design: Parameters<typeof importModules>) {
  return importModules(...design).summary.interrupts.map(
    ({ controller, id, instance, port }) => `${controller} ${id} ${instance}.${port}`,
  );
}

const fabric = (net: string, width?: number, parameters = {}) =>
  ps({ parameters, pins: [input('IRQ_F2P', net, width)] });
const signal = (system: System, path: string) => system.port(path) as Signal;
const constant = (name: string, CONST_VAL: string, width = 1, ip = 'xlconstant') =>
  module(name, ip, { parameters: { CONST_VAL }, pins: [output('dout', name, width)] });
const slice = (name: string, net: string, DIN_TO: number, ip = 'xlslice') =>
  module(name, ip, { parameters: { DIN_TO }, pins: [input('Din', net, 8), output('Dout', name, 1)] });
const logic = (name: string, C_OPERATION: string, first: string, second?: string) =>
  module(name, 'util_vector_logic', {
    parameters: { C_OPERATION },
    pins: [input('Op1', first, 1), input('Op2', second, 1), output('Res', name, 1)],
  });
const timer = (name: string) => module(name, 'axi_timer', { pins: [output('interrupt', name)] });
const gpio = (name: string, ...pins: string[]) =>
  module(name, 'axi_gpio', { parameters: { C_GPIO_WIDTH: 8 }, pins });

describe('interrupts', () => {
  it('are numbered through nested concats, constants and open inputs, and jump from 68 to 84', () => {
    const glue = [
      concat('inner', ['b', 'c']),
      constant('zeros', '0', 5),
      concat('all', ['a', undefined, ['zeros', 5], ['inner', 2]]),
    ];
    expect(routes([fabric('all', 9), ...glue, ...['a', 'b', 'c'].map((name) => source(name))])).toEqual([
      'gic 61 a.irq',
      'gic 68 b.irq',
      'gic 84 c.irq',
    ]);
  });

  it('pass through the inline concat, slice and constant', () => {
    const inline = (name: string) => `xilinx.com:inline_hdl:${name}:1.0`;
    const glue = [
      slice('bit', 'wide', 3, inline('ilslice')),
      constant('low', '0', 1, inline('ilconstant')),
      concat('all', ['low', 'bit'], inline('ilconcat')),
    ];
    expect(routes([fabric('all', 2), source('wide', 8), ...glue])).toEqual(['gic 62 wide.irq[3]']);
  });

  it('in REVERSE mode keep their order and end at 91, with a warning', () => {
    const design = [
      fabric('all', 2, { PCW_IRQ_F2P_MODE: 'REVERSE' }),
      concat('all', ['a', 'b']),
      source('a'),
      source('b'),
    ];
    expect(routes(design)).toEqual(['gic 90 a.irq', 'gic 91 b.irq']);
    expect(importModules(design).warnings).toMatchObject([{ code: 'interrupts-reversed' }]);
  });

  it("reach the cores' private pins, also from outside the design", () => {
    const design = [ps({ pins: [input('Core1_nIRQ', 'a'), input('Core0_nFIQ', 'button')] }), source('a')];
    const { instances } = importModules(design, { pins: [input('button', 'button')] }).board;
    expect(instances?.a?.connect).toEqual({ irq: 'gic.legacyIrq[1]' });
    expect(instances?.outside?.connect).toEqual({ button: 'gic.legacyFiq[0]' });
  });

  it.each([
    ['modelled', 2],
    ['a placeholder', 99],
  ])('are numbered on an INTC that is %s', (_, C_NUM_INTR_INPUTS) => {
    const intc = module('intc', 'axi_intc', {
      parameters: { C_NUM_INTR_INPUTS },
      pins: [input('intr', 'all', 2), output('irq', 'intc')],
    });
    expect(routes([fabric('intc', 1), intc, concat('all', ['a', 'b']), source('a'), timer('b')])).toEqual([
      'gic 61 intc.irq',
      'intc 0 a.irq',
      'intc 1 b.interrupt',
    ]);
  });

  it('may go to several inputs', () => {
    expect(routes([fabric('all', 2), concat('all', ['a', 'a']), source('a')])).toEqual([
      'gic 61 a.irq',
      'gic 62 a.irq',
    ]);
  });

  it('that loop through concats are open', () => {
    expect(routes([fabric('one', 1), concat('one', ['two']), concat('two', ['one'])])).toEqual([]);
  });

  it('that are tied high stay high', async () => {
    const system = await composeBoard(importModules([fabric('bits', 2), constant('bits', '0x2', 2)]).board);
    expect([61, 62].map((id) => signal(system, `gic.irq[${id}]`).value)).toEqual([0, 1]);
  });
});

describe('logic', () => {
  it.each([
    ['or', [0, 1, 1, 1]],
    ['and', [0, 0, 0, 1]],
    ['xor', [0, 1, 1, 0]],
  ])('with %s merges two interrupts', async (C_OPERATION, table) => {
    const reduced = module('reduced', 'util_reduced_logic', {
      parameters: { C_OPERATION },
      pins: [input('Op1', 'pair', 2), output('Res', 'reduced')],
    });
    const glue = [
      logic('vector', C_OPERATION, 'a', 'b'),
      concat('pair', ['a', 'b']),
      reduced,
      concat('all', ['vector', 'reduced']),
    ];
    const { board, summary } = importModules([fabric('all', 2), ...glue, timer('a'), timer('b')]);
    expect(summary.interrupts.map(({ id, instance, through }) => `${id} ${instance} ${through}`)).toEqual([
      '61 a vector',
      '61 b vector',
      '62 a reduced',
      '62 b reduced',
    ]);
    const system = await composeBoard(board);
    for (const [inputs, level] of table.entries()) {
      signal(system, 'a.interrupt').set(inputs & 1);
      signal(system, 'b.interrupt').set(inputs >> 1);
      expect([61, 62].map((id) => signal(system, `gic.irq[${id}]`).value)).toEqual([level, level]);
    }
  });

  it('with a constant input dissolves', () => {
    const { board } = importModules([
      fabric('gate', 1),
      logic('gate', 'and', 'a', 'one'),
      constant('one', '1'),
      source('a'),
    ]);
    expect(board.instances?.a?.connect).toEqual({ irq: 'gic.irq[61]' });
  });

  it('inverts a model, after a reset too, but raises nothing for a placeholder that rests high', async () => {
    const glue = [
      logic('n1', 'not', 'a'),
      logic('both', 'and', 'b', 'c'),
      logic('n2', 'not', 'both'),
      concat('all', ['n1', 'n2']),
    ];
    const system = await composeBoard(
      importModules([fabric('all', 2), ...glue, timer('a'), source('b'), source('c')]).board,
    );
    system.reset('system', 'a test');
    expect([61, 62].map((id) => signal(system, `gic.irq[${id}]`).value)).toEqual([1, 0]);
  });
});

describe('other signals', () => {
  it('take one bit of a GPIO to an interrupt and to an EMIO pin', async () => {
    const cpu = ps({
      pins: [input('IRQ_F2P', 'bit', 1), input('GPIO_I', 'bit', 1)],
      ranges: [range('out', 'S_AXI', 0x4120_0000)],
    });
    const system = await composeBoard(
      importModules([cpu, slice('bit', 'pins', 5), gpio('out', output('gpio_io_o', 'pins', 8))]).board,
    );
    system.bus.write(0x4120_0004, 0);
    const levels = [0x1f, 0x20].map((value) => {
      system.bus.write(0x4120_0000, value);
      return [signal(system, 'gic.irq[61]').value, signal(system, 'gpio.emio_i[0]').value];
    });
    expect(levels).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  it('are joined into a GPIO input from a constant, a model and EMIO', async () => {
    const glue = [
      constant('five', '5', 4),
      slice('emio', 'pins', 2),
      concat('all', [['five', 4], 'a', 'emio']),
    ];
    const cpu = ps({ pins: [output('GPIO_O', 'pins', 8)] });
    const system = await composeBoard(
      importModules([cpu, ...glue, timer('a'), gpio('status', input('gpio_io_i', 'all', 6))]).board,
    );
    expect(signal(system, 'status.gpio_io_i').value).toBe(0x05);
    signal(system, 'a.interrupt').set(1);
    signal(system, 'gpio.emio_o[2]').set(1);
    expect(signal(system, 'status.gpio_io_i').value).toBe(0x35);
  });

  it('leave an input that comes from a pin free, and tie one that is constant', () => {
    const design = [
      ps(),
      constant('id', '0xA5', 8),
      gpio('version', input('gpio_io_i', 'id', 8)),
      gpio('buttons', input('gpio_io_i', 'pins', 8)),
    ];
    const { instances } = importModules(design, { pins: [input('pins', 'pins', 8)] }).board;
    expect([instances?.version?.connect, instances?.buttons?.connect, instances?.outside]).toEqual([
      { gpio_io_i: 0xa5 },
      undefined,
      undefined,
    ]);
  });

  it('that no model can give are left out with a warning', () => {
    const cpu = ps({ pins: [output('IRQ_P2F_UART1', 'back'), input('IRQ_F2P', 'back', 1)] });
    expect(importModules([cpu]).warnings).toMatchObject([
      { code: 'connection-not-modelled', cause: expect.stringContaining('IRQ_P2F_UART1') },
    ]);
  });
});
