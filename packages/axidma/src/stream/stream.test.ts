import {
  type AnyBlockDefinition,
  Bench,
  type StreamInputPort,
  type StreamOutputPort,
} from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { pattern } from '../../test/rig.js';
import {
  axisClockConverterBlock,
  axisDataFifoBlock,
  axisRegisterSliceBlock,
  axisSinkBlock,
  axisSourceBlock,
  axisWidthConverterBlock,
  defineAccelerator,
} from '../index.js';

type Config = Record<string, unknown>;

function chain(
  middle?: AnyBlockDefinition,
  { from = {}, through = {}, to = {} }: Record<string, Config> = {},
) {
  const written: number[] = [];
  const files = {
    read: () => pattern(10),
    create: () => ({ write: (bytes: Uint8Array) => written.push(...bytes) }),
  };
  const bench = new Bench({ files });
  const source = bench.add('source', axisSourceBlock, from);
  const sink = bench.add('sink', axisSinkBlock, to);
  const block = middle && bench.add('middle', middle, through);
  if (block) {
    bench.connect(source.ports.M_AXIS, block.port('S_AXIS') as StreamInputPort);
    bench.connect(block.port('M_AXIS') as StreamOutputPort, sink.ports.S_AXIS);
  } else bench.connect(source.ports.M_AXIS, sink.ports.S_AXIS);
  bench.start();
  return { bench, source: source.model, sink: sink.model, block, written };
}

describe('a stream buffer', () => {
  it.each([axisDataFifoBlock, axisRegisterSliceBlock, axisWidthConverterBlock, axisClockConverterBlock])(
    '$type keeps bytes and boundaries under back-pressure',
    (definition) => {
      const { bench, source, sink } = chain(definition as AnyBlockDefinition);
      const packets = [1, 5000, 3, 64].map((length) => pattern(length, length));
      sink.paused = true;
      for (const packet of packets) source.send(packet);
      bench.delay('1ms');
      expect([sink.bytes, source.pending > 0]).toEqual([0, true]);
      sink.paused = false;
      bench.delay('1ms');
      expect(sink.takePackets()).toEqual(packets);
    },
  );

  it('gives every packet a beat of its own', () => {
    const { bench, source, sink } = chain(axisDataFifoBlock, { through: { C_FIFO_DEPTH: 16 } });
    sink.paused = true;
    for (let count = 0; count < 20; count++) source.send(pattern(1));
    bench.delay('10us');
    expect(source.pending).toBe(4);
  });

  it('in packet mode passes nothing until a packet has ended or it is full', () => {
    const { bench, source, sink } = chain(axisDataFifoBlock, {
      through: { C_FIFO_DEPTH: 16, C_FIFO_MODE: 2 },
    });
    const sinkAfter = (length: number, last: boolean) => {
      source.send(pattern(length), last);
      bench.delay('10us');
      return sink.bytes;
    };
    expect([
      sinkAfter(40, false),
      sinkAfter(4, true),
      sinkAfter(100, false),
      sinkAfter(4, true),
      sinkAfter(8, false),
    ]).toEqual([0, 44, 144, 148, 148]);
  });

  it('holds the stream to the rate of its narrower side', () => {
    const { bench, source, sink } = chain(axisWidthConverterBlock, { through: { C_M_AXIS_TDATA_WIDTH: 8 } });
    source.send(new Uint8Array(400_000));
    bench.waitUntil(() => sink.packets === 1);
    expect(bench.now / 4e6).toBeCloseTo(1, 1);
  });

  it('wakes a source that it had refused when it is reset', () => {
    const { bench, source, sink, block } = chain(axisDataFifoBlock);
    sink.paused = true;
    source.send(pattern(5000));
    bench.delay('1ms');
    block?.ports.reset.pulse();
    bench.delay('1ms');
    expect(source.pending).toBe(0);
  });

  it('is emptied by its reset', () => {
    const { bench, source, sink, block } = chain(axisDataFifoBlock);
    sink.paused = true;
    source.send(pattern(8));
    bench.delay('1us');
    block?.ports.reset.pulse();
    sink.paused = false;
    bench.delay('1us');
    expect(sink.bytes).toBe(0);
  });
});

describe('a source and a sink', () => {
  it('cut a file into packets and repeat it', () => {
    const { bench, sink } = chain(undefined, { from: { file: 'in.bin', packetBytes: 4, repeat: true } });
    bench.waitUntil(() => sink.packets >= 4);
    const file = pattern(10);
    expect(sink.takePackets().slice(0, 4)).toEqual([
      file.slice(0, 4),
      file.slice(4, 8),
      file.slice(8),
      file.slice(0, 4),
    ]);
  });

  it('copy one file to another', () => {
    const { bench, written } = chain(undefined, { from: { file: 'in.bin' }, to: { file: 'out.bin' } });
    bench.delay('1ms');
    expect(written).toEqual([...pattern(10)]);
  });

  it('call functions, at the rate given', () => {
    const seen: number[] = [];
    const produce = (index: number) => (index < 100 ? new Uint8Array(4).fill(index) : undefined);
    const consume = (bytes: Uint8Array, last: boolean) => last && seen.push(bytes[0]);
    const { bench } = chain(undefined, { from: { produce, bytesPerSecond: 4000 }, to: { consume } });
    bench.delay('3.5ms');
    expect(seen).toEqual([0, 1, 2]);
  });

  it.each([{}, { file: 'out.bin' }])('keep no more of an endless stream than the limit', (to) => {
    const { bench, sink, written } = chain(undefined, {
      from: { file: 'in.bin', repeat: true, tlast: false },
      to: { ...to, limit: 1000 },
    });
    bench.delay('100us');
    expect(sink.bytes).toBeGreaterThan(30_000);
    expect(sink.takeBytes().length + written.length).toBe(1000);
    expect(bench.diagnostics.codes).toEqual(['stream-limit']);
  });

  it('refuse to have two supplies', () => {
    expect(() => chain(undefined, { from: { file: 'in.bin', produce: () => undefined } })).toThrow(
      'not both',
    );
  });
});

describe('an accelerator', () => {
  const BASE = 0x43c0_0000;
  const accumulate = defineAccelerator({
    type: 'accumulate',
    registers: { gain: { offset: 0, reset: 1 }, total: { offset: 4, access: 'ro' }, acknowledge: 8 },
    state: { sum: 0 },
    latency: 1000,
    process(packet, { registers, state, interrupt }) {
      const sums = new Uint32Array(packet.buffer).map((word) => (state.sum += word * registers.gain));
      registers.total = state.sum;
      interrupt.set(1);
      return sums;
    },
    written: (register, _, { interrupt }) => register === 'acknowledge' && interrupt.set(0),
  });
  const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);

  function running() {
    const parts = chain(accumulate);
    parts.bench.bus.map(BASE, 0x100, parts.block?.port('S_AXI') as never);
    return parts;
  }

  it('turns packets into packets after its latency, with registers, state and an interrupt', () => {
    const { bench, source, sink, block } = running();
    bench.write(BASE, 10);
    source.send(words(1, 2));
    source.send(words(3));
    bench.delay('9us');
    expect(sink.packets).toBe(0);
    bench.delay('20us');
    expect(sink.takePackets()).toEqual([words(10, 30), words(60)]);
    expect([bench.read(BASE + 4), block?.port('interrupt').state?.().save()]).toEqual([60, 1]);
    bench.write(BASE + 8, 1);
    expect(block?.port('interrupt').state?.().save()).toBe(0);
  });

  it('resumes from saved state with a packet half gathered', () => {
    const first = running();
    first.source.send(words(5));
    first.source.send(words(1), false);
    first.bench.delay('15us');
    const second = running();
    second.bench.restore(first.bench.save());
    second.source.send(words(2));
    second.bench.delay('15us');
    expect(second.sink.takePackets()).toEqual([words(5), words(6, 8)]);
  });

  it('works block by block on a stream that has no TLAST', () => {
    const reverse = defineAccelerator({
      type: 'reverse',
      blockBytes: 4,
      process: (block) => block.reverse(),
    });
    const { bench, source, sink } = chain(reverse);
    source.send(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9), false);
    bench.delay('1us');
    expect([[...sink.takeBytes()], sink.packets]).toEqual([[4, 3, 2, 1, 8, 7, 6, 5], 0]);
  });

  it('can be a source that a register starts', () => {
    const ramp = defineAccelerator({
      type: 'ramp',
      registers: { packets: 0 },
      produce: ({ registers }) => (registers.packets > 0 ? Uint8Array.of(registers.packets--) : undefined),
    });
    const { bench, sink, block } = chain(ramp);
    bench.bus.map(BASE, 0x100, block?.port('S_AXI') as never);
    bench.delay('1us');
    bench.write(BASE, 3);
    bench.delay('1us');
    expect([...sink.takeBytes()]).toEqual([3, 2, 1]);
  });

  it('is refused when it is incomplete, and when it returns something else than bytes', () => {
    expect(() => defineAccelerator({ type: 'empty' })).toThrow('either "process" or "produce"');
    expect(() => defineAccelerator({ type: 'odd', blockBytes: 0, process: () => undefined })).toThrow(
      '"blockBytes"',
    );
    const { bench, source } = chain(defineAccelerator({ type: 'list', process: () => [1] as never }));
    source.send(pattern(4));
    expect(() => bench.delay('1us')).toThrow('must return a typed array');
  });
});
