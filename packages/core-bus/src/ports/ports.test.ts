import { describe, expect, it } from 'vitest';
import { Bench, defineBlock, defineProtocol, param, port } from '../index.js';

const greeting = defineProtocol('greeting');
const every = defineBlock({
  type: 'every',
  summary: '',
  config: param.group({}),
  ports: () => ({
    out: port.output(8),
    in: port.array(2, port.input(4)),
    clockOut: port.clockOutput(),
    clockIn: port.clockInput(5),
    master: port.spiMaster(),
    device: port.spiDevice(),
    source: port.streamOutput(),
    sink: port.streamInput(),
    offers: port.provides(greeting),
    needs: port.uses(greeting),
    other: port.uses(defineProtocol('other')),
    serial: port.serial(),
  }),
  create: () => ({}),
});

function setUp() {
  const bench = new Bench();
  return { bench, a: bench.add('a', every).ports, b: bench.add('b', every).ports };
}

describe('ports', () => {
  it('fan a signal out, cut to the width of each input', () => {
    const { bench, a, b } = setUp();
    bench.connect(a.out, b.in[0]);
    bench.connect(bench.port('b.in[1]'), a.out);
    a.out.set(0x1f5);
    expect([a.out.value, b.in[0].value, b.in[1].value]).toEqual([0xf5, 5, 5]);
  });

  it('refuse a second driver and a pair that does not fit', () => {
    const { bench, a, b } = setUp();
    bench.connect(a.out, b.in[0]);
    expect(() => bench.connect(b.out, b.in[0])).toThrow('b.in[0] is already wired to a.out');
    expect(() => bench.connect(a.master, b.sink)).toThrow(
      'a.master (SPI master) cannot be wired to b.sink (stream input)',
    );
    expect(() => bench.connect(a.offers, b.other)).toThrow('cannot be wired');
    expect(() => bench.port('a.sorce')).toThrow('Did you mean "source"?');
  });

  it('pass a frequency and a service on', () => {
    const { bench, a, b } = setUp();
    bench.connect(a.clockOut, b.clockIn);
    bench.connect(a.offers, b.needs);
    a.clockOut.set(1e6);
    a.offers.serve('hello');
    expect([b.clockIn.clock.hz, a.clockIn.clock.hz, b.needs.service, a.needs.service]).toEqual([
      1e6,
      5,
      'hello',
      undefined,
    ]);
  });

  it('reach an SPI device only while it is selected', () => {
    const { bench, a, b } = setUp();
    const calls = [];
    b.device.serve({
      select: ({ hz }) => calls.push(hz),
      transfer: (data, clocks, lanes) => calls.push([data[0]++, clocks, lanes]),
      deselect: (starved) => calls.push(starved),
    });
    bench.connect(a.master, b.device);
    const [unheard, heard] = [Uint8Array.of(1), Uint8Array.of(1)];
    a.master.transfer(unheard, 8, 1);
    a.master.select({ hz: 9, mode: 0 });
    a.master.transfer(heard, 2, 4);
    a.master.deselect(true);
    a.master.deselect();
    expect([unheard[0], heard[0], calls]).toEqual([0xff, 2, [9, [1, 2, 4], true]]);
  });

  it('hold a stream back until its sink has room', () => {
    const { bench, a, b } = setUp();
    expect(a.source.push(new Uint8Array(8), true)).toBe(0);
    let resumed = 0;
    bench.connect(a.source, b.sink);
    b.sink.serve((data) => Math.min(3, data.length));
    a.source.onReady(() => resumed++);
    b.sink.ready();
    expect([a.source.push(new Uint8Array(8), true), resumed]).toEqual([3, 1]);
  });

  it('queue typed text as UTF-8 until the UART takes it', () => {
    const { a } = setUp();
    a.serial.type('é');
    expect([a.serial.pending, a.serial.take(), a.serial.take(), a.serial.take()]).toEqual([
      2,
      0xc3,
      0xa9,
      undefined,
    ]);
  });
});
