import { type CachePolicy, System } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { cacheCheck } from './cache.js';

const BUFFER = 0x20_0000;
type Operation = 'clean' | 'invalidate' | 'clean-invalidate';
type Caching = { inner?: CachePolicy; outer?: CachePolicy; core?: number };

/** Plays the parts of the CPU, the L2 controller and a DMA on a system with nothing in it. */
function play() {
  const system = new System();
  const { probes, scheduler } = system;
  const functions = ['produce', 'consume', 'maintain', 'start'];
  system.symbols.add([
    { name: 'buffer', address: BUFFER, size: 100, kind: 'object' },
    { name: 'counter', address: BUFFER + 100, size: 4, kind: 'object' },
    ...functions.map((name, at) => ({
      name,
      address: 0x1000 * (at + 1),
      size: 16,
      kind: 'function' as const,
    })),
  ]);
  system.checks.turnOn(cacheCheck);
  const stop = () => system.checks.turnOff('cache');
  const enter = (name: string) => {
    scheduler.now += 1000;
    scheduler.firmware = { address: 0x1000 * (functions.indexOf(name) + 1), returnAddress: -1 };
  };
  const cpu =
    (write: boolean) =>
    (address = BUFFER, length = 100, caching: Caching = {}) => {
      enter(write ? 'produce' : 'consume');
      for (let at = 0; at < length; at += 4)
        probes.cpuAccess.emit({
          core: 0,
          address: address + at,
          length: 4,
          write,
          inner: 'write-back',
          outer: 'write-back',
          ...caching,
        });
    };
  const lines = (level: 1 | 2, operation: Operation, address = BUFFER, length = 100) => {
    enter('maintain');
    for (let at = address & -32; at < address + length; at += 32)
      probes.cache.emit({ level, core: 0, operation, scope: 'line', address: at });
  };
  const master =
    (write: boolean) =>
    (address = BUFFER, length = 100, coherent = false) => {
      enter('start');
      probes.master.emit({
        block: 'dma',
        port: write ? 'M_AXI_S2MM' : 'M_AXI_MM2S',
        address,
        length,
        write,
        coherent,
      });
    };
  const touchRegisters = () =>
    probes.register.emit({ block: 'dma', slot: undefined as never, value: 0, write: true });
  const l2 = (operation: 'enable' | 'disable') => probes.cache.emit({ level: 2, core: 0, operation });
  l2('enable');
  return {
    system,
    stop,
    l2,
    lines,
    touchRegisters,
    write: cpu(true),
    read: cpu(false),
    dmaRead: master(false),
    dmaWrite: master(true),
    receive(...range: [number?, number?, boolean?]) {
      touchRegisters();
      master(true)(...range);
    },
    flush(address?: number, length?: number) {
      lines(1, 'clean-invalidate', address, length);
      lines(2, 'clean-invalidate', address, length);
    },
    invalidate(address?: number, length?: number) {
      lines(2, 'invalidate', address, length);
      lines(1, 'invalidate', address, length);
    },
    sweepL1(operation: Operation, ways = 4, core = 0) {
      for (let way = 0; way < ways; way++)
        for (let set = 0; set < 256; set++)
          probes.cache.emit({ level: 1, core, operation, scope: 'set-way', set, way });
    },
    sweepL2: (operation: Operation, ways = 0xffff) =>
      probes.cache.emit({ level: 2, core: 0, operation, scope: 'ways', ways }),
    get codes() {
      return system.diagnostics.codes;
    },
    get cause() {
      return system.diagnostics.all[0]?.cause;
    },
  };
}

type Player = ReturnType<typeof play>;

describe('before a master reads', () => {
  function send(maintain: (p: Player) => void, caching?: Caching) {
    const p = play();
    p.write(BUFFER, 100, caching);
    maintain(p);
    p.dmaRead();
    return p;
  }

  it('a missing flush is reported once, with the buffer and both accesses', () => {
    const p = send(() => {});
    expect(p.codes).toEqual(['cache-not-flushed']);
    expect(p.cause).toBe(
      'dma.M_AXI_MM2S read buffer (0x00200000) at 2 us (started by start), but the CPU wrote it at 1 us in produce (0x00001000) and has not flushed it from L1.',
    );
    expect(p.system.diagnostics.all[0].location?.function).toBe('produce');
  });

  it.each<[string, (p: Player) => unknown]>([
    ['a flush by line', (p) => p.flush()],
    ['a clean by line', (p) => [p.lines(1, 'clean'), p.lines(2, 'clean')]],
    ['a flush of all sets and ways', (p) => [p.sweepL1('clean-invalidate'), p.sweepL2('clean-invalidate')]],
    ['a flush of L1 when L2 is off', (p) => [p.l2('disable'), p.lines(1, 'clean')]],
    ['a write to another part of the line', (p) => [p.flush(), p.write(BUFFER + 100, 4)]],
    ['a reset', (p) => p.system.reset('system', 'test')],
    ['the end of the check', (p) => p.stop()],
  ])('%s leaves nothing to report', (_, maintain) => expect(send(maintain).codes).toEqual([]));

  it.each<[string, (p: Player) => unknown, string]>([
    ['L1 alone', (p) => p.lines(1, 'clean'), 'from L2'],
    ['L2 before L1', (p) => [p.lines(2, 'clean'), p.lines(1, 'clean')], 'from L2'],
    ['too little', (p) => p.flush(BUFFER, 96), 'buffer+0x60'],
    ['before the last write', (p) => [p.flush(), p.write(BUFFER + 8, 4)], 'buffer+0x8'],
    ['three ways of four', (p) => [p.sweepL1('clean', 3), p.sweepL2('clean')], 'from L1'],
    ['seven ways of eight', (p) => [p.sweepL1('clean'), p.sweepL2('clean', 0x7f)], 'from L2'],
    ["the other core's L1", (p) => [p.sweepL1('clean', 4, 1), p.sweepL2('clean')], 'from L1'],
  ])('flushing %s is caught', (_, maintain, clue) => expect(send(maintain).cause).toContain(clue));

  it('only the levels that write back need a flush', () => {
    expect(send(() => {}, { inner: 'uncached', outer: 'uncached' }).codes).toEqual([]);
    expect(send(() => {}, { inner: 'write-through', outer: 'write-through' }).codes).toEqual([]);
    expect(send((p) => p.lines(1, 'clean'), { outer: 'uncached' }).codes).toEqual([]);
    expect(send(() => {}, { inner: 'write-through' }).cause).toContain('from L2');
  });

  it('data counts as evicted only after many times the capacity has gone through', () => {
    const streamThrough = (bytes: number) => (p: Player) => {
      for (let at = 0; at < bytes; at += 0x2000) p.read(0x100_0000 + at, 128);
    };
    expect(send(streamThrough(0x10_0000)).cause).toContain('from L2');
    expect(send(streamThrough(0x80_0000)).codes).toEqual([]);
  });
});

describe('after a master writes', () => {
  it('a read from a line that was cached is reported, with the access that cached it', () => {
    const p = play();
    p.read();
    p.receive();
    p.read();
    expect(p.codes).toEqual(['cache-not-invalidated']);
    expect(p.cause).toMatch(
      /^The CPU read buffer \(0x00200000\) at 3 us in consume.*dma.M_AXI_S2MM wrote it at 2 us.*cached at 1 us in consume/,
    );
  });

  it('an invalidate before the transfer is not enough, because of the prefetcher', () => {
    const p = play();
    p.invalidate();
    p.receive();
    p.read();
    expect(p.cause).toContain('only when a prefetch has');
  });

  it.each<[string, (p: Player) => unknown, number]>([
    ['an invalidate by line', (p) => p.invalidate(), 0],
    ['a flush by line', (p) => p.flush(), 0],
    ['a flush of everything', (p) => [p.sweepL1('clean-invalidate'), p.sweepL2('clean-invalidate')], 0],
    ['writing the whole buffer anew', (p) => p.write(), 0],
    ['a clean', (p) => [p.lines(1, 'clean'), p.lines(2, 'clean')], 1],
    ['an invalidate of L1 alone', (p) => p.lines(1, 'invalidate'), 1],
    ['an invalidate of L2 alone', (p) => p.lines(2, 'invalidate'), 1],
    ['an invalidate that is too short', (p) => p.invalidate(BUFFER, 64), 1],
  ])('%s is judged the same whether or not the line was cached', (_, maintain, findings) => {
    for (const cached of [true, false]) {
      const p = play();
      if (cached) p.read();
      p.receive();
      maintain(p);
      p.read();
      expect(p.codes).toHaveLength(findings);
    }
  });

  it('a poll that invalidates each time may lose the race, but one that does not is caught', () => {
    const p = play();
    p.touchRegisters();
    p.invalidate(BUFFER, 4);
    p.dmaWrite(BUFFER, 4);
    p.read(BUFFER, 4);
    expect(p.codes).toEqual([]);
    p.dmaWrite(BUFFER, 4);
    p.read(BUFFER + 4, 4);
    expect(p.codes).toEqual([]);
    p.read(BUFFER, 4);
    expect(p.codes).toEqual(['cache-not-invalidated']);
  });

  it('caches that were off meanwhile cannot have prefetched anything', () => {
    const p = play();
    p.l2('disable');
    p.receive();
    p.l2('enable');
    p.system.probes.cache.emit({ level: 1, core: 0, operation: 'enable' });
    p.read();
    expect(p.codes).toEqual([]);
  });

  it('uncached memory and the ACP draw nothing', () => {
    const p = play();
    p.write();
    p.dmaRead(BUFFER, 100, true);
    p.receive(BUFFER, 100, true);
    p.read();
    p.receive(0x30_0000);
    p.read(0x30_0000, 100, { inner: 'uncached', outer: 'uncached' });
    expect(p.codes).toEqual([]);
  });

  it('a line that was dirty is a danger, and the neighbour that dirtied it is named', () => {
    const p = play();
    p.write(BUFFER + 100, 4);
    p.receive();
    expect(p.codes).toEqual(['cache-overwrites-dma']);
    expect(p.cause).toContain('the CPU wrote counter (0x00200064), in the same line,');
  });

  it("flushing a neighbour's write to a stale line undoes the transfer", () => {
    const p = play();
    p.read();
    p.receive();
    p.write(BUFFER + 100, 4);
    p.flush();
    p.read();
    expect(p.codes).toEqual(['cache-overwrites-dma']);
    expect(p.cause).toContain('buffer+0x60');
  });
});

describe('an invalidate of a dirty line', () => {
  it('is reported when the lost bytes are used, and blamed on the invalidate', () => {
    const p = play();
    p.write(BUFFER + 100, 4);
    p.invalidate();
    expect(p.codes).toEqual([]);
    p.read(BUFFER + 100, 4);
    expect(p.codes).toEqual(['cache-discarded-write']);
    expect(p.cause).toMatch(/read counter.*wrote there at 1 us in produce.*invalidate at 3 us in maintain/);
  });

  it('is reported when a master reads what should have been flushed', () => {
    const p = play();
    p.write();
    p.sweepL1('invalidate');
    p.dmaRead();
    expect(p.codes).toEqual(['cache-discarded-write']);
  });

  it('is right for a receive buffer that the master then fills', () => {
    const p = play();
    p.write();
    p.invalidate();
    p.receive();
    p.invalidate();
    p.read();
    expect(p.codes).toEqual([]);
  });
});

it('forgets what it saw when saved state takes time back', () => {
  const p = play();
  const saved = p.system.save();
  p.read();
  p.write();
  p.system.restore(saved);
  p.dmaRead();
  expect(p.codes).toEqual([]);
});
