import { describe, expect, it } from 'vitest';
import { composeBoard, importModules } from '../../test/boards.js';
import { bus, concat, input, module, output, ps, range } from '../../test/handoff.js';

interface Ends {
  readonly from?: string;
  readonly tlast?: string | null;
}

/** A stream output on the bus `name`, with the nets `name_valid` and `name_last`. */
function sends(port: string, name: string, hasTlast = true) {
  return {
    pins: [output('m_tvalid', `${name}_valid`), ...(hasTlast ? [output('m_tlast', `${name}_last`)] : [])],
    bus: bus(port, 'INITIATOR', name, 'axis', { TVALID: 'm_tvalid', ...(hasTlast && { TLAST: 'm_tlast' }) }),
  };
}

function takes(port: string, { from, tlast = from && `${from}_last` }: Ends, busName = from ?? '__NOC__') {
  return {
    pins: [input('s_tvalid', from && `${from}_valid`), input('s_tlast', tlast ?? undefined)],
    bus: bus(port, 'TARGET', busName, 'axis', { TVALID: 's_tvalid', TLAST: 's_tlast' }),
  };
}

function streamBlock(name: string, ip: string, ends: Ends, { hasTlast = true, parameters = {} } = {}) {
  const [sink, source] = [takes('S_AXIS', ends), sends('M_AXIS', name, hasTlast)];
  return module(name, ip, {
    parameters,
    pins: [...sink.pins, ...source.pins],
    interfaces: [sink.bus, source.bus],
  });
}

function design(
  ends: Ends,
  others: string[],
  { busName = ends.from, interrupt = 'done', masters = ['M_AXI_MM2S', 'M_AXI_S2MM'] } = {},
) {
  const [sink, source] = [takes('S_AXIS_S2MM', ends, busName), sends('M_AXIS_MM2S', 'dma')];
  const dma = module('dma', 'axi_dma', {
    pins: [...sink.pins, ...source.pins, output('s2mm_introut', interrupt)],
    interfaces: [
      sink.bus,
      source.bus,
      ...['M_AXI_MM2S', 'M_AXI_S2MM'].map((name) => bus(name, 'MASTER', name, 'aximm')),
    ],
    ranges: masters.map((name) => range('ps7', 'S_AXI_HP0', 0, 0x2000_0000, { MASTERBUSINTERFACE: name })),
  });
  const cpu = ps({ pins: [input('IRQ_F2P', 'all', 1)], ranges: [range('dma', 'S_AXI_LITE', 0x4040_0000)] });
  return importModules([cpu, concat('all', ['done']), dma, ...others]);
}

const CUSTOM = 'example.org:user:filter:1.0';
const causes = ({ warnings }: ReturnType<typeof design>) =>
  warnings.map(({ code, cause }) => `${code}: ${cause}`);

describe('streams', () => {
  it('pass through FIFOs, converters, slices and custom IP, and a one-to-one interconnect dissolves', async () => {
    const { board, summary, warnings } = design({ from: 'e' }, [
      streamBlock('a', 'axis_data_fifo', { from: 'dma' }),
      streamBlock('b', 'axis_dwidth_converter', { from: 'a' }),
      streamBlock('c', 'axis_interconnect', { from: 'b' }, { parameters: { NUM_SI: 1, NUM_MI: 1 } }),
      streamBlock('d', CUSTOM, { from: 'c' }),
      streamBlock('e', 'axis_register_slice', { from: 'd' }),
    ]);
    expect(summary.streams).toEqual([['dma.M_AXIS_MM2S', 'a', 'b', 'd', 'e', 'dma.S_AXIS_S2MM']]);
    expect(warnings).toEqual([]);
    expect((await composeBoard(board)).port('dma.S_AXIS_S2MM').peers[0].path).toBe('e.M_AXIS');
  });

  it('are found when they are wired pin by pin', () => {
    const { summary } = design({ from: 'a' }, [streamBlock('a', CUSTOM, {})], { busName: '__NOC__' });
    expect(summary.streams).toEqual([['a.M_AXIS', 'dma.S_AXIS_S2MM']]);
  });

  it('may come from a module that declares no interface', () => {
    const adc = module('adc', CUSTOM, {
      pins: [output('samples_tvalid', 'a_valid'), output('end', 'a_last')],
    });
    expect(design({ from: 'a' }, [adc], { busName: '__NOC__' }).summary.streams).toEqual([
      ['adc.samples', 'dma.S_AXIS_S2MM'],
    ]);
  });

  it('that form a ring are shown once', () => {
    const ring = [streamBlock('a', CUSTOM, { from: 'b' }), streamBlock('b', CUSTOM, { from: 'a' })];
    expect(importModules([ps(), ...ring]).summary.streams).toEqual([['b.M_AXIS', 'a', 'b.S_AXIS']]);
  });
});

describe('a design draws a warning if', () => {
  it('the source of a DMA has no TLAST', () => {
    expect(
      causes(
        design({ from: 'a', tlast: null }, [streamBlock('a', CUSTOM, { from: 'dma' }, { hasTlast: false })]),
      ),
    ).toEqual([expect.stringMatching(/^tlast-not-connected: .*dma.S_AXIS_S2MM: a.M_AXIS drives no TLAST/)]);
  });

  it('TLAST is lost before a FIFO', () => {
    const chain = [
      streamBlock('a', CUSTOM, { from: 'dma' }, { hasTlast: false }),
      streamBlock('b', 'axis_data_fifo', { from: 'a', tlast: null }),
    ];
    expect(causes(design({ from: 'b' }, chain))).toEqual([
      expect.stringContaining('a.M_AXIS drives no TLAST'),
    ]);
  });

  it('the TLAST pin alone is open, or a FIFO is built without it', () => {
    const fifo = (parameters: object) => [
      streamBlock('a', 'axis_data_fifo', { from: 'dma' }, { parameters }),
    ];
    expect(causes(design({ from: 'a', tlast: null }, fifo({})))).toEqual([
      expect.stringMatching(/^tlast-not-connected/),
    ]);
    expect(causes(design({ from: 'a' }, fifo({ HAS_TLAST: 0 })))).toEqual([
      expect.stringContaining('a.M_AXIS drives no TLAST'),
    ]);
  });

  it('TLAST is tied low', () => {
    const low = module('low', 'xlconstant', {
      parameters: { CONST_VAL: 0 },
      pins: [output('dout', 'low', 1)],
    });
    expect(causes(design({ from: 'dma', tlast: 'low' }, [low]))).toEqual([
      expect.stringContaining('is tied low'),
    ]);
  });

  it('a channel has no stream', () => {
    expect(causes(design({}, []))).toEqual([expect.stringMatching(/^stream-not-connected: dma.S_AXIS_S2MM/)]);
  });

  it('a DMA interrupt is open', () => {
    expect(causes(design({ from: 'dma' }, [], { interrupt: 'nowhere' }))).toEqual([
      expect.stringMatching(/^dma-interrupt-open: dma.s2mm_introut/),
    ]);
  });

  it('a DMA interrupt enters a concat that leads nowhere', () => {
    expect(causes(design({ from: 'dma' }, [concat('stray', ['lost'])], { interrupt: 'lost' }))).toEqual([
      expect.stringMatching(/^dma-interrupt-open/),
    ]);
  });

  it('a DMA master reaches no memory, and the board then gives it none', () => {
    const result = design({ from: 'dma' }, [], { masters: ['M_AXI_MM2S'] });
    expect(causes(result)).toEqual([expect.stringMatching(/^dma-reaches-no-memory: dma.M_AXI_S2MM/)]);
    expect(result.board.instances?.dma?.reach?.M_AXI_S2MM).toEqual([]);
  });
});
