import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CdmaRig, Loopback, OpenEnds, pattern, RX, RX_RING, TX, TX_RING } from '../../test/rig.js';
import type { CdmaDescriptor, DmaDescriptor } from './index.js';

function makeRing(count = 8) {
  const rig = new OpenEnds();
  const ring = rig.driver.mm2s.createRing({ address: TX_RING, count });
  ring.clone({ buffer: TX, length: 64, startOfPacket: true, endOfPacket: true });
  rig.driver.mm2s.start();
  return { rig, ring };
}

describe('a BD ring', () => {
  it('moves descriptors round its four groups', () => {
    const { ring } = makeRing();
    const set = ring.alloc(5);
    ring.toHardware(set.slice(0, 3));
    const finished = ring.wait();
    ring.free(finished.slice(0, 1));
    expect(ring.counts).toEqual({ free: 4, allocated: 2, inHardware: 0, finished: 2 });
  });

  it('refuses each step out of order, and changes nothing', () => {
    const { ring } = makeRing();
    const [first, second] = [ring.alloc(2), ring.alloc(2)];
    expect(() => ring.toHardware(second)).toThrow('in the order of alloc');
    expect(() => ring.unalloc(first)).toThrow('allocated last');
    expect(() => ring.free(first)).toThrow('in the order of fromHardware');
    expect(() => ring.clone({ length: 4 })).toThrow('all of it is free');
    expect(() => ring.alloc(5)).toThrow('4 are free');
    ring.unalloc(second.slice(1));
    ring.toHardware(first);
    expect(() => ring.free(ring.wait().slice(1))).toThrow('Out of order');
    expect(ring.counts).toEqual({ free: 5, allocated: 1, inHardware: 0, finished: 2 });
  });

  it('refuses what the hardware would get wrong', () => {
    const { rig, ring } = makeRing();
    const [bd] = ring.alloc(1);
    expect(() => bd.set({ length: 16_384 })).toThrow('from 1 to 16383');
    expect(() => bd.set({ buffer: TX + 2 })).toThrow('cannot realign');
    expect(() => ring.toHardware([bd.set({ endOfPacket: false })])).toThrow('end with endOfPacket');
    expect(() => rig.driver.s2mm.createRing({ address: RX_RING + 32, count: 2 })).toThrow(
      'not a multiple of 64',
    );
    expect(() => rig.driver.s2mm.createRing({ address: RX_RING, count: 2, alignment: 96 })).toThrow(
      'power of two',
    );
    const blank = rig.driver.s2mm.createRing({ address: RX_RING, count: 2 });
    expect(() => blank.toHardware(blank.alloc(1))).toThrow('has no length');
  });

  it('holds back the descriptors of a packet until all are complete', () => {
    const rig = new OpenEnds();
    const ring = rig.driver.s2mm.createRing({ address: RX_RING, count: 4, alignment: 128 });
    ring.clone({ buffer: RX, length: 64 });
    ring.toHardware(ring.alloc(4).map((bd, id) => bd.set({ id })));
    rig.driver.s2mm.start();
    rig.source.model.send(pattern(130), false);
    rig.delay('10us');
    expect(ring.fromHardware()).toEqual([]);
    rig.source.model.send(pattern(1));
    expect(ring.wait(1).map(({ id, transferred }) => [id, transferred])).toEqual([
      [0, 64],
      [1, 64],
      [2, 3],
    ]);
  });

  it('finds a link that was overwritten', () => {
    const { rig, ring } = makeRing();
    ring.check();
    rig.write(TX_RING + 3 * 64, 0);
    expect(() => ring.check()).toThrow('at 0x000100C0 points to 0x00000000');
  });

  it('gives each batch to its own callback, and reports errors', () => {
    const { rig, ring } = makeRing();
    const { mm2s } = rig.driver;
    const calls: unknown[] = [];
    mm2s.onError = (errors) => calls.push(errors);
    mm2s.setCoalescing({ threshold: 5 });
    mm2s.enableInterrupts();
    rig.onInterrupt(rig.dma.ports.mm2s_introut, () => mm2s.handleInterrupt());
    ring.toHardware(ring.alloc(2), (set) => calls.push(`a${set.length}`));
    ring.toHardware(ring.alloc(3), (set) => calls.push(`b${set.length}`));
    ring.toHardware([ring.alloc(1)[0].set({ buffer: 0x7000_0000 })]);
    rig.delay('100us');
    expect(calls).toEqual(['a2', 'b3', ['DMADecErr']]);
    expect(mm2s.coalescing).toEqual({ threshold: 5, delay: 0 });
  });
});

describe('random ring operations', () => {
  const SLOT = 0x4000;
  const size = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 9000 }));
  const operation = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        do: fc.constant('send'),
        parts: fc.array(size, { minLength: 1, maxLength: 3 }),
        spare: fc.nat(2),
      }),
    },
    fc.record({ do: fc.constant('arm'), count: fc.integer({ min: 1, max: 40 }) }),
    fc.record({ do: fc.constant('collect'), limit: fc.integer({ min: 1, max: 50 }) }),
    fc.record({ do: fc.constant('restart') }),
    fc.record({ do: fc.constant('wait'), time: fc.nat(40_000) }),
  );
  const design = fc.record({
    transmitCount: fc.integer({ min: 3, max: 9 }),
    bufferLength: fc.constantFrom(700, 1024, 5001, 16_383),
    fifo: fc.record({ C_FIFO_DEPTH: fc.constantFrom(16, 512, 8192), C_FIFO_MODE: fc.constantFrom(1, 2) }),
    widths: fc.record({
      C_M_AXIS_MM2S_TDATA_WIDTH: fc.constantFrom(8, 32),
      C_S_AXIS_S2MM_TDATA_WIDTH: fc.constantFrom(8, 32),
    }),
  });

  it('lose, repeat and reorder no byte and no packet boundary through the DMA', () => {
    const property = fc.property(
      design,
      fc.array(operation, { minLength: 10, maxLength: 50 }),
      (built, operations) => {
        const rig = new Loopback(built.widths, built.fifo);
        const { mm2s, s2mm } = rig.driver;
        const tx = mm2s.createRing({ address: TX_RING, count: built.transmitCount });
        const rx = s2mm.createRing({ address: RX_RING, count: 40 });
        const slot = ({ address }: DmaDescriptor, ring: number) => ((address - ring) / 64) * SLOT;
        const sent: Buffer[] = [];
        const received: Buffer[] = [];
        let pieces: Uint8Array[] = [];
        const arm = (count: number) => {
          if (count > 0)
            rx.toHardware(
              rx
                .alloc(count)
                .map((bd) => bd.set({ buffer: RX + slot(bd, RX_RING), length: built.bufferLength })),
            );
        };
        const collect = (limit?: number) => {
          tx.free(tx.fromHardware(limit));
          const finished = rx.fromHardware(limit);
          for (const bd of finished) {
            expect(bd.startOfPacket).toBe(pieces.length === 0);
            pieces.push(rig.bytes(bd.buffer, bd.transferred));
            if (!bd.endOfPacket) continue;
            received.push(Buffer.concat(pieces));
            pieces = [];
          }
          rx.free(finished);
        };
        const send = (parts: number[], spare: number) => {
          if (tx.counts.free < parts.length + spare) return;
          const set = tx.alloc(parts.length + spare);
          tx.unalloc(set.splice(parts.length));
          const contents = set.map((bd, at) => {
            const buffer = TX + slot(bd, TX_RING);
            bd.set({
              buffer,
              length: parts[at],
              startOfPacket: at === 0,
              endOfPacket: at === parts.length - 1,
            });
            return rig.fill(buffer, parts[at], 4 * sent.length + at);
          });
          sent.push(Buffer.concat(contents));
          tx.toHardware(set);
        };
        mm2s.start();
        s2mm.start();
        for (const step of operations) {
          if (step.do === 'send') send(step.parts, step.spare);
          else if (step.do === 'arm') arm(Math.min(step.count, rx.counts.free));
          else if (step.do === 'collect') collect(step.limit);
          else if (step.do === 'wait') rig.delay(step.time);
          else if (!mm2s.busy) {
            mm2s.stop();
            mm2s.start();
          }
        }
        for (let round = 0; round < 40 && received.length < sent.length; round++) {
          arm(rx.counts.free);
          rig.delay('1ms');
          collect();
        }
        tx.check();
        rx.check();
        expect(received.map(({ length }) => length)).toEqual(sent.map(({ length }) => length));
        expect(received.every((packet, at) => packet.equals(sent[at]))).toBe(true);
        expect(rig.diagnostics.all).toEqual([]);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it('copy in order through the CDMA, between simple transfers', () => {
    const copy = fc.record({
      from: fc.nat(9000),
      to: fc.nat(9000),
      length: size,
      simple: fc.boolean(),
      pause: fc.nat(5000),
    });
    const property = fc.property(fc.array(copy, { maxLength: 30 }), (copies) => {
      const rig = new CdmaRig({ C_INCLUDE_DRE: 1 });
      const source = rig.fill(TX, 18_000);
      const expected = new Uint8Array(18_000);
      const ring = rig.driver.createRing({ address: TX_RING, count: 4 });
      const reclaim = (set: CdmaDescriptor[]) => ring.free(set);
      for (const { from, to, length, simple, pause } of copies) {
        expected.set(source.subarray(from, from + length), to);
        if (simple) {
          rig.driver.wait();
          rig.driver.transfer(TX + from, RX + to, length);
        } else {
          reclaim(ring.counts.free === 0 ? ring.wait(1) : ring.fromHardware());
          ring.toHardware([ring.alloc(1)[0].set({ source: TX + from, destination: RX + to, length })]);
        }
        rig.delay(pause);
      }
      rig.driver.wait();
      expect(Buffer.compare(rig.bytes(RX, 18_000), expected)).toBe(0);
      expect(rig.diagnostics.all).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
  });
});
