import { BusError, MILLISECOND } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { DmaRig, Loopback, MEMORY_SIZE, OpenEnds, pattern, RX, TX } from '../../test/rig.js';
import { axiDmaRegisters as R } from '../index.js';

const SIMPLE = { C_INCLUDE_SG: 0 };
const LONG = { ...SIMPLE, C_SG_LENGTH_WIDTH: 26 };

function startRaw(rig: DmaRig, side: 'MM2S' | 'S2MM', address: number, length: number) {
  rig.client.modify(R[`${side}_DMACR`], { RS: 1 });
  rig.client.write(side === 'MM2S' ? R.MM2S_SA : R.S2MM_DA, address);
  rig.client.write(R[`${side}_LENGTH`], length);
}

function timeToSend(config: object, length: number, hz = 100e6) {
  const rig = new OpenEnds({ ...LONG, ...config });
  rig.dma.ports.clock.clock.setFrequency(hz);
  rig.driver.mm2s.transfer(TX, length);
  const began = rig.now;
  rig.driver.mm2s.wait();
  return rig.now - began;
}

describe('registers', () => {
  it('reset to halted and not idle, with a threshold of 1', () => {
    const { client } = new Loopback(SIMPLE);
    expect([client.read(R.MM2S_DMACR), client.read(R.MM2S_DMASR), client.read(R.S2MM_DMASR)]).toEqual([
      0x10002, 1, 1,
    ]);
    expect(new Loopback().client.read(R.S2MM_DMASR)).toBe(0x10009);
  });

  it('leave halted on the very next read after RS, and are not idle before the first transfer', () => {
    const { client } = new Loopback(SIMPLE);
    client.modify(R.MM2S_DMACR, { RS: 1 });
    expect(client.read(R.MM2S_DMASR)).toBe(0);
  });

  it('of both channels are reset through either, even mid-transfer', () => {
    const rig = new OpenEnds(LONG);
    rig.driver.mm2s.transfer(TX, 0x10_0000);
    rig.delay('1ms');
    rig.client.write(R.S2MM_DMACR, { Reset: 1 });
    const sent = rig.sink.model.bytes;
    rig.delay('5ms');
    expect([rig.client.read(R.MM2S_DMACR), rig.client.read(R.MM2S_DMASR)]).toEqual([0x10002, 1]);
    expect(sent).toBeGreaterThan(0);
    expect([rig.sink.model.bytes, rig.sink.model.packets]).toEqual([sent, 0]);
  });

  it('of an absent channel read 0, while the other channel works alone', () => {
    const rig = new OpenEnds({ ...SIMPLE, C_INCLUDE_MM2S: 0 });
    rig.source.model.send(pattern(40));
    rig.driver.s2mm.transfer(RX, 64);
    expect(rig.driver.s2mm.wait()).toBe(40);
    startRaw(rig, 'MM2S', TX, 4);
    expect([rig.client.read(R.MM2S_DMACR), rig.client.read(R.MM2S_DMASR)]).toEqual([0, 0]);
    expect(rig.causes).toContain('built without this channel');
    expect(() => rig.driver.mm2s).toThrow('built without mm2s');
  });
});

describe('a simple transfer', () => {
  it('is the first thing that asks a source for data, through a FIFO too', () => {
    const rig = new Loopback(SIMPLE);
    let asked = 0;
    rig.dma.ports.M_AXIS_MM2S.onReady(() => asked++);
    rig.driver.reset();
    rig.reset('system', 'test');
    expect(asked).toBe(0);
    rig.driver.s2mm.transfer(RX, 64);
    expect(asked).toBe(1);
  });

  it.each([1, 255, 4096, 4097, 16383])('loops %i bytes back and reports their number', (length) => {
    const rig = new Loopback(SIMPLE);
    const sent = rig.fill(TX, length);
    rig.driver.s2mm.transfer(RX, 16383);
    rig.driver.mm2s.transfer(TX, length);
    expect(rig.driver.s2mm.wait()).toBe(length);
    expect(rig.bytes(RX, length + 1)).toEqual(Uint8Array.from([...sent, 0]));
    expect([rig.client.read(R.MM2S_DMASR), rig.client.read(R.S2MM_DMASR)]).toEqual([0x1002, 0x1002]);
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('delivers nothing before its time, and finishes transmitting before receiving', () => {
    const rig = new Loopback(SIMPLE);
    const order: string[] = [];
    for (const name of ['mm2s', 's2mm'] as const) {
      rig.driver[name].enableInterrupts();
      rig.dma.ports[`${name}_introut`].onChange(() => order.push(name));
    }
    rig.fill(TX, 256);
    rig.driver.s2mm.transfer(RX, 256);
    rig.driver.mm2s.transfer(TX, 256);
    rig.delay('500ns');
    expect(rig.bytes(RX, 256)).toEqual(new Uint8Array(256));
    rig.delay('500ns');
    expect(order).toEqual(['mm2s', 's2mm']);
  });

  it('takes a cycle for each beat and one for each burst, on the slower of its two sides', () => {
    const wide = { C_M_AXI_MM2S_DATA_WIDTH: 64, C_M_AXIS_MM2S_TDATA_WIDTH: 64 };
    const near = (time: number, cycles: number, period = 10) =>
      expect(time / (cycles * period)).toBeCloseTo(1, 2);
    near(timeToSend({}, 0x4_0000), 0x1_0000 * (17 / 16));
    near(timeToSend({}, 0x4_0000, 50e6), 0x1_0000 * (17 / 16), 20);
    near(timeToSend(wide, 0x4_0000), 0x8000 * (17 / 16));
    near(timeToSend({ C_MM2S_BURST_SIZE: 2 }, 0x4_0000), 0x1_0000 * 1.5);
    near(timeToSend({ C_M_AXIS_MM2S_TDATA_WIDTH: 8 }, 0x4_0000), 0x4_0000);
  });

  it.each([
    [{}, 17 / 64],
    [{ C_S_AXIS_S2MM_TDATA_WIDTH: 8 }, 1],
  ])('through a FIFO goes at the pace of the slower channel', (config, cyclesPerByte) => {
    const rig = new Loopback({ ...LONG, ...config });
    const sent = rig.fill(TX, 0x10_0000);
    rig.driver.s2mm.transfer(RX, sent.length);
    rig.driver.mm2s.transfer(TX, sent.length);
    rig.driver.s2mm.wait();
    expect(rig.now / (sent.length * cyclesPerByte * 10)).toBeGreaterThan(1);
    expect(rig.now / (sent.length * cyclesPerByte * 10)).toBeLessThan(1.1);
    expect(Buffer.compare(rig.bytes(RX, sent.length), sent)).toBe(0);
  });

  it('stands still while its clock does', () => {
    const rig = new OpenEnds(SIMPLE);
    rig.driver.mm2s.transfer(TX, 4000);
    rig.dma.ports.clock.clock.setFrequency(0);
    rig.delay('1ms');
    expect(rig.driver.mm2s.busy).toBe(true);
    rig.dma.ports.clock.clock.setFrequency(100e6);
    expect(rig.driver.mm2s.wait()).toBe(4000);
  });

  it('waits under back-pressure until receive is armed, and loses nothing', () => {
    const rig = new Loopback(SIMPLE);
    const sent = rig.fill(TX, 12_000);
    rig.driver.mm2s.transfer(TX, sent.length);
    rig.delay('5ms');
    expect([rig.driver.mm2s.busy, rig.fifo.model.level]).toEqual([true, 4096]);
    rig.driver.s2mm.transfer(RX, sent.length);
    rig.driver.s2mm.wait();
    expect(rig.bytes(RX, sent.length)).toEqual(sent);
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('runs to its end after RS is cleared, and then halts', () => {
    const rig = new OpenEnds(LONG);
    rig.driver.mm2s.transfer(TX, 100_000);
    rig.delay('100us');
    rig.client.modify(R.MM2S_DMACR, { RS: 0 });
    expect(rig.driver.mm2s.halted).toBe(false);
    rig.driver.mm2s.stop();
    expect(rig.sink.model.bytes).toBe(100_000);
  });

  it('calls back from the interrupt, whose line drops when it is cleared', () => {
    const rig = new OpenEnds(SIMPLE);
    let calls = 0;
    rig.driver.mm2s.enableInterrupts();
    rig.onInterrupt(rig.dma.ports.mm2s_introut, () => rig.driver.mm2s.handleInterrupt());
    rig.driver.mm2s.transfer(TX, 64, () => calls++);
    rig.delay('10us');
    expect([calls, rig.dma.ports.mm2s_introut.high]).toEqual([1, false]);
  });

  it('uses any address with realignment', () => {
    const rig = new Loopback({ ...SIMPLE, C_INCLUDE_MM2S_DRE: 1, C_INCLUDE_S2MM_DRE: 1 });
    const sent = rig.fill(TX + 1, 99);
    rig.driver.s2mm.transfer(RX + 3, 99);
    rig.driver.mm2s.transfer(TX + 1, 99);
    rig.driver.s2mm.wait();
    expect(rig.bytes(RX + 3, 99)).toEqual(sent);
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('through a keyhole reads or writes one address beat by beat', () => {
    const rig = new OpenEnds(SIMPLE);
    let reads = 0;
    const written: number[][] = [];
    const target = {
      read: () => ++reads,
      write: (at: number, value: number) => written.push([at, value]),
      peek: () => 0,
    };
    rig.bus.map(0x5000_0000, 0x100, { block: 'device', name: 'data', target });
    rig.driver.mm2s.setKeyhole(true);
    rig.driver.s2mm.setKeyhole(true);
    rig.driver.mm2s.transfer(0x5000_0010, 12);
    rig.driver.mm2s.wait();
    const [packet] = rig.sink.model.takePackets();
    expect([...new Uint32Array(packet.buffer)]).toEqual([1, 2, 3]);
    rig.source.model.send(packet);
    rig.driver.s2mm.transfer(0x5000_0020, 12);
    rig.driver.s2mm.wait();
    expect(written).toEqual([
      [0x20, 1],
      [0x20, 2],
      [0x20, 3],
    ]);
  });
});

describe('a mistake in simple mode', () => {
  it('with a length too wide keeps its low bits, and says what was kept and the maximum', () => {
    const rig = new OpenEnds(SIMPLE);
    startRaw(rig, 'MM2S', TX, 20_000);
    rig.delay('1ms');
    expect(rig.sink.model.bytes).toBe(3616);
    expect(rig.diagnostics.codes).toEqual(['dma-length-truncated']);
    expect(rig.causes).toContain('3616 was kept, and the maximum is 16383');
  });

  it('with a length of exactly 2^14 starts nothing', () => {
    const rig = new OpenEnds(SIMPLE);
    startRaw(rig, 'MM2S', TX, 16_384);
    rig.delay('1ms');
    expect([rig.sink.model.bytes, rig.client.read(R.MM2S_DMASR)]).toEqual([0, 0]);
    expect(rig.causes).toContain('0 was kept');
  });

  it('with an unaligned buffer and no realignment drops the low address bits', () => {
    const rig = new OpenEnds(SIMPLE);
    const memory = rig.fill(TX, 16);
    startRaw(rig, 'MM2S', TX + 2, 8);
    rig.delay('10us');
    expect(rig.sink.model.takePackets()).toEqual([memory.slice(0, 8)]);
    expect(rig.diagnostics.codes).toEqual(['dma-unaligned-buffer']);
  });

  it('with a packet longer than the buffer halts with status 0x5011, until a reset', () => {
    const rig = new OpenEnds(SIMPLE);
    rig.source.model.send(pattern(100));
    rig.driver.s2mm.transfer(RX, 64);
    expect(() => rig.driver.s2mm.wait()).toThrow('DMAIntErr');
    expect(rig.client.read(R.S2MM_DMASR)).toBe(0x5011);
    expect(rig.bytes(RX + 64, 4)).toEqual(new Uint8Array(4));
    rig.client.modify(R.S2MM_DMACR, { RS: 1 });
    expect(rig.driver.s2mm.halted).toBe(true);
    expect(rig.diagnostics.codes).toEqual(['dma-missing-tlast', 'dma-register-ignored']);
    rig.driver.reset();
    rig.driver.s2mm.transfer(RX, 64);
    expect(rig.driver.s2mm.wait()).toBe(36);
  });

  it.each(['MM2S', 'S2MM'] as const)(
    'with a %s buffer that runs out of reach moves what it can, then halts',
    (side) => {
      const rig = new OpenEnds(SIMPLE);
      rig.confine(rig.dma.ports[`M_AXI_${side}`], 0, TX + 64);
      const packet = pattern(128);
      rig.source.model.send(packet);
      startRaw(rig, side, TX, 128);
      rig.delay('10us');
      expect(rig.client.read(R[`${side}_DMASR`])).toBe(0x5041);
      if (side === 'MM2S') expect(rig.sink.model.bytes).toBe(64);
      else expect(rig.bytes(TX, 65)).toEqual(Uint8Array.from([...packet.subarray(0, 64), 0]));
      expect(rig.causes).toContain('at 0x00100040. It reaches 0x00000000-0x0010003F only');
    },
  );

  it('with a target that refuses sets DMASlvErr', () => {
    const rig = new OpenEnds(SIMPLE);
    const refuse = () => {
      throw new BusError('slave', 'it is switched off');
    };
    rig.bus.map(MEMORY_SIZE, 64, {
      block: 'device',
      name: 'data',
      target: { read: refuse, write: refuse, peek: refuse },
    });
    startRaw(rig, 'MM2S', MEMORY_SIZE, 8);
    rig.delay('10us');
    expect(rig.client.read(R.MM2S_DMASR)).toBe(0x5021);
    expect(rig.diagnostics.codes).toEqual(['dma-slave-error']);
  });

  it('with the length written while halted, busy or in a scatter-gather core says why nothing happens', () => {
    const halted = new OpenEnds(SIMPLE);
    halted.client.write(R.MM2S_LENGTH, 4);
    expect(halted.causes).toContain('set RS first');
    const busy = new OpenEnds(SIMPLE);
    startRaw(busy, 'S2MM', RX, 64);
    startRaw(busy, 'S2MM', RX, 64);
    expect(busy.causes).toContain('has not finished');
    const chained = new OpenEnds();
    startRaw(chained, 'MM2S', TX, 64);
    expect(chained.causes).toContain('has no simple mode');
  });

  it('in micro mode is a transfer longer than a burst, or across 4 KiB', () => {
    const rig = new OpenEnds({ ...SIMPLE, C_MICRO_DMA: 1 });
    expect(rig.driver.mm2s.maxLength).toBe(64);
    rig.driver.mm2s.transfer(TX, 64);
    rig.driver.mm2s.wait();
    expect(rig.diagnostics.all).toEqual([]);
    startRaw(rig, 'MM2S', TX, 100);
    expect(rig.driver.mm2s.wait()).toBe(64);
    startRaw(rig, 'S2MM', RX - 32, 64);
    expect(rig.driver.s2mm.errors).toEqual(['DMASlvErr']);
    expect(rig.diagnostics.codes).toEqual(['dma-single-burst', 'dma-single-burst']);
  });
});

describe('a stall', () => {
  it.each([64, 12_000])(
    'of %i bytes is blamed, once, on the receive channel that was never armed',
    (length) => {
      const rig = new Loopback(SIMPLE);
      rig.driver.mm2s.transfer(TX, length);
      expect(() => rig.waitUntil(() => false)).toThrow('it was never armed: RS is 0');
      expect(rig.diagnostics.codes).toEqual(['dma-receive-not-armed']);
    },
  );

  it('is reported when the firmware gives up and resets the core', () => {
    const rig = new Loopback(SIMPLE);
    rig.driver.mm2s.transfer(TX, 12_000);
    rig.delay(2 * MILLISECOND);
    rig.driver.reset();
    expect(rig.diagnostics.codes).toEqual(['dma-receive-not-armed']);
  });

  it('behind a FIFO without TLAST says that TLAST is awaited', () => {
    const rig = new Loopback(SIMPLE, { HAS_TLAST: 0 });
    rig.driver.s2mm.transfer(RX, 128);
    rig.driver.mm2s.transfer(TX, 64);
    expect(() => rig.driver.s2mm.wait()).toThrow('for TLAST from fifo.M_AXIS, after 64 bytes');
  });

  it('at an unwired stream names the port', () => {
    const rig = new DmaRig(SIMPLE);
    rig.driver.s2mm.transfer(RX, 64);
    rig.driver.mm2s.transfer(TX, 64);
    expect(() => rig.driver.mm2s.wait()).toThrow('0 of 64 bytes sent: dma.M_AXIS_MM2S is wired to nothing');
    expect(rig.causes).toContain('for data on S_AXIS_S2MM');
  });

  it('of a free-running source after a capture is only noted', () => {
    const rig = new OpenEnds(SIMPLE, { produce: () => pattern(64) });
    rig.delay('2ms');
    rig.review();
    expect(rig.diagnostics.all).toEqual([]);
    rig.driver.s2mm.transfer(RX, 64);
    rig.delay('2ms');
    rig.review();
    expect([rig.diagnostics.codes, rig.diagnostics.warnings]).toEqual([['dma-receive-pending'], []]);
  });

  it('is not claimed of a transfer that is merely under way', () => {
    const rig = new Loopback(LONG);
    rig.driver.s2mm.transfer(RX, 0x10_0000);
    rig.driver.mm2s.transfer(TX, 0x10_0000);
    rig.delay('2ms');
    rig.review();
    expect(rig.diagnostics.all).toEqual([]);
  });
});
