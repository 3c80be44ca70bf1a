import { describe, expect, it } from 'vitest';
import { AddressSpace, Bench, defineBlock, param, port } from '../index.js';

const mover = defineBlock({
  type: 'mover',
  summary: '',
  config: param.group({}),
  ports: () => ({ bus: port.master() }),
  create: () => ({}),
});

describe('the bus', () => {
  it('is little-endian at every width', () => {
    const bench = new Bench();
    bench.addMemory(0xfffc_0000, 0x4_0000);
    bench.write(0xffff_fffc, 0xdead_beef);
    expect([bench.read(0xffff_fffc, 1), bench.read(0xffff_fffe, 2), bench.read(0xffff_fffc)]).toEqual([
      0xef, 0xdead, 0xdead_beef,
    ]);
  });

  it('moves bytes across neighbouring ranges, and faults at the first hole', () => {
    const bench = new Bench();
    bench.addMemory(0, 0x1000);
    bench.addMemory(0x1000, 0x1000);
    bench.writeBytes(0xffe, Uint8Array.of(1, 2, 3, 4));
    expect([...bench.bus.borrow(0xffe, 4)]).toEqual([1, 2, 3, 4]);
    expect(bench.bus.mappedLength(0x800, 0x4000)).toBe(0x1800);
    expect(() => bench.readBytes(0x1ffe, new Uint8Array(4))).toThrow('nothing is mapped at 0x00002000');
  });

  it('refuses overlapping ranges and names both', () => {
    const bench = new Bench();
    bench.addMemory(0x1000, 0x1000);
    expect(() => bench.addMemory(0x800, 0x1000)).toThrow(
      /0x00000800-0x000017FF.* overlaps .*0x00001000-0x00001FFF/,
    );
  });

  it('shows a master only its windows, and reports its accesses', () => {
    const bench = new Bench();
    bench.addMemory(0, 0x4000);
    const { bus } = bench.add('dma', mover).ports;
    bus.space = new AddressSpace();
    bus.space.mapWindow(bench.bus, 0x1000, 0x1000, true);
    const events = [];
    bench.probes.master.listen((event) => events.push(event));
    bench.write(0x1004, 42);
    expect(bus.read(0x1004)).toBe(42);
    expect(() => bus.read(0x2000)).toThrow(expect.objectContaining({ response: 'decode' }));
    expect(events).toEqual([
      { block: 'dma', port: 'bus', address: 0x1004, length: 4, write: false, coherent: true },
    ]);
  });

  it('saves only the pages of a large RAM that were written', () => {
    const bench = new Bench();
    const ram = bench.addMemory(0, 2 ** 30);
    bench.writeBytes(0x3000_0ffe, Uint8Array.of(1, 2, 3));
    expect(ram.save().map(({ offset }) => offset)).toEqual([0x3000_0000, 0x3000_1000]);
  });

  it('tells the translator of a write to a watched page, whoever makes it', () => {
    const bench = new Bench();
    const ram = bench.addMemory(0, 0x4000);
    bench.start();
    const writes = [];
    bench.pool.onWatchedWrite = (address, length) => writes.push([address - ram.base, length]);
    bench.pool.watch(ram.base + 0x1000, true);
    bench.write(0x10, 1);
    bench.writeBytes(0xff0, new Uint8Array(32));
    bench.powerCycle();
    expect(writes).toEqual([
      [0xff0, 32],
      [0x1000, 4096],
    ]);
  });
});
