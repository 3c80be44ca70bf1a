import { describe, expect, it } from 'vitest';
import {
  type DmaRig,
  Loopback,
  MEMORY_SIZE,
  OpenEnds,
  pattern,
  RX,
  RX_RING,
  TX,
  TX_RING,
} from '../../test/rig.js';
import { axisSinkBlock, axisSourceBlock, axiDmaRegisters as R } from '../index.js';

const PACKET = { startOfPacket: true, endOfPacket: true };

function receiveRing(rig: DmaRig, count: number, length: number) {
  const ring = rig.driver.s2mm.createRing({ address: RX_RING, count });
  ring.toHardware(ring.alloc(count).map((bd, index) => bd.set({ buffer: RX + index * length, length })));
  return ring;
}

function transmitRing(rig: DmaRig, count: number, packets: number, length = 64) {
  const ring = rig.driver.mm2s.createRing({ address: TX_RING, count });
  ring.clone({ buffer: TX, length, ...PACKET });
  if (packets > 0) ring.toHardware(ring.alloc(packets));
  return ring;
}

/** One hand-made transmit descriptor, started without the driver. */
function runRaw(
  rig: DmaRig,
  { next = TX_RING, control = 0x0c00_0040, status = 0, tail = TX_RING, buffer = TX, cyclic = false },
) {
  for (const [offset, value] of [
    [0, next],
    [8, buffer],
    [0x18, control],
    [0x1c, status],
  ])
    rig.write(TX_RING + offset, value);
  rig.client.write(R.MM2S_CURDESC, TX_RING);
  rig.client.modify(R.MM2S_DMACR, { RS: 1, Cyclic: cyclic });
  rig.client.write(R.MM2S_TAILDESC, tail);
  rig.delay('100us');
}

describe('scatter-gather', () => {
  it('gathers a packet from several buffers and scatters it over others, marking its ends', () => {
    const rig = new Loopback();
    const sent = rig.fill(TX, 700);
    const rx = receiveRing(rig, 8, 256);
    const tx = rig.driver.mm2s.createRing({ address: TX_RING, count: 4 });
    const [first, second] = tx.alloc(2);
    first.set({ buffer: TX, length: 400, startOfPacket: true });
    second.set({ buffer: TX + 400, length: 300, endOfPacket: true });
    tx.toHardware([first, second]);
    rig.driver.s2mm.start();
    rig.driver.mm2s.start();
    const received = rx.wait(1);
    expect(received.map(({ address }) => rig.read(address + 0x1c))).toEqual([
      0x8800_0100, 0x8000_0100, 0x8400_00bc,
    ]);
    expect(tx.wait().map(({ transferred }) => transferred)).toEqual([400, 300]);
    expect(rig.bytes(RX, 700)).toEqual(sent);
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('writes only the status word of a descriptor', () => {
    const rig = new OpenEnds();
    const own = rig.fill(TX_RING + 0x20, 32);
    runRaw(rig, {});
    expect(rig.read(TX_RING + 0x1c)).toBe(0x8000_0040);
    expect(rig.bytes(TX_RING + 0x20, 32)).toEqual(own);
  });

  it('pauses at the tail, idle, and resumes at the descriptor after it', () => {
    const rig = new OpenEnds();
    const ring = transmitRing(rig, 4, 2);
    rig.driver.mm2s.start();
    ring.free(ring.wait());
    expect([rig.client.read(R.MM2S_CURDESC), rig.client.read(R.MM2S_DMASR)]).toEqual([TX_RING + 64, 0x1100a]);
    ring.toHardware(ring.alloc(4));
    expect(ring.wait().map(({ address }) => (address - TX_RING) / 64)).toEqual([2, 3, 0, 1]);
    expect(rig.sink.model.packets).toBe(6);
  });

  it('runs a ring of one descriptor again on each write of the same tail', () => {
    const rig = new OpenEnds();
    const ring = transmitRing(rig, 1, 0);
    rig.driver.mm2s.start();
    for (let turn = 0; turn < 3; turn++) {
      ring.toHardware(ring.alloc(1));
      ring.free(ring.wait());
    }
    expect(rig.sink.model.packets).toBe(3);
  });

  it('goes on from where it was stopped', () => {
    const rig = new OpenEnds();
    const ring = transmitRing(rig, 64, 64, 1000);
    rig.driver.mm2s.start();
    rig.delay('20us');
    rig.driver.mm2s.stop();
    expect(rig.sink.model.packets).toBeLessThan(64);
    rig.driver.mm2s.start();
    ring.wait();
    expect([rig.sink.model.packets, rig.sink.model.bytes]).toEqual([64, 64_000]);
  });

  it('starts on the upper half of the tail when addresses are wider than 32 bits', () => {
    const rig = new OpenEnds({ C_M_AXI_SG_ADDR_WIDTH: 64 });
    runRaw(rig, {});
    expect(rig.sink.model.packets).toBe(0);
    rig.client.write(R.MM2S_TAILDESC_MSB, 0);
    rig.delay('10us');
    expect(rig.sink.model.packets).toBe(1);
  });

  it('says that a multichannel core is not modelled', () => {
    const rig = new OpenEnds({ C_ENABLE_MULTI_CHANNEL: 1 });
    runRaw(rig, {});
    expect(rig.diagnostics.codes).toEqual(['dma-multichannel']);
  });
});

describe('coalescing', () => {
  function interruptsOf(packets: number, coalescing: object) {
    const rig = new OpenEnds();
    const seen: { cause: string; packets: number; time: number }[] = [];
    rig.onInterrupt(rig.dma.ports.mm2s_introut, () => {
      const time = rig.now;
      const cause = rig.driver.mm2s.handleInterrupt().complete ? 'complete' : 'delay';
      seen.push({ cause, packets: rig.sink.model.packets, time });
    });
    transmitRing(rig, 16, packets, 1000);
    rig.driver.mm2s.setCoalescing(coalescing);
    rig.driver.mm2s.enableInterrupts();
    rig.driver.mm2s.start();
    return { rig, seen };
  }

  it('interrupts once for each threshold of packets, and shows how many are to go', () => {
    const { rig, seen } = interruptsOf(11, { threshold: 4 });
    rig.delay('1ms');
    expect(seen.map(({ packets }) => packets)).toEqual([4, 8]);
    expect(rig.client.get(R.MM2S_DMASR.IRQThresholdSts)).toBe(1);
  });

  it('lets the delay timer, 125 cycles a count, report the rest and reload the threshold', () => {
    const { rig, seen } = interruptsOf(5, { threshold: 4, delay: 10 });
    rig.waitUntil(() => rig.sink.model.packets === 5);
    const quietFrom = rig.now;
    rig.client.waitFor(R.MM2S_DMASR.IRQDelaySts, 6);
    rig.delay('1ms');
    expect(seen.map(({ cause }) => cause)).toEqual(['complete', 'delay']);
    expect(seen[1].time - quietFrom).toBe(12_500);
    expect(rig.client.get(R.MM2S_DMASR.IRQThresholdSts)).toBe(4);
  });

  it('counts packets, not descriptors', () => {
    const rig = new OpenEnds();
    receiveRing(rig, 8, 64);
    rig.driver.s2mm.setCoalescing({ threshold: 2 });
    rig.driver.s2mm.start();
    rig.source.model.send(pattern(256));
    rig.delay('20us');
    expect(rig.client.isSet(R.S2MM_DMASR.IOC_Irq)).toBe(false);
    rig.source.model.send(pattern(4));
    rig.delay('20us');
    expect(rig.client.isSet(R.S2MM_DMASR.IOC_Irq)).toBe(true);
  });

  it('keeps its threshold when 0 is written', () => {
    const { client } = new OpenEnds();
    client.write(R.MM2S_DMACR, { IRQThreshold: 7 });
    client.write(R.MM2S_DMACR, { RS: 1 });
    expect(client.get(R.MM2S_DMACR.IRQThreshold)).toBe(7);
  });
});

describe('cyclic mode', () => {
  it('goes round for ever, at the pace of the clock', () => {
    const rig = new Loopback();
    const sent = rig.fill(TX, 64);
    const rx = receiveRing(rig, 8, 64);
    transmitRing(rig, 2, 2);
    rig.driver.s2mm.start({ cyclic: true });
    rig.driver.mm2s.start({ cyclic: true });
    expect(rx.wait(100).length).toBeGreaterThanOrEqual(100);
    expect(rig.now).toBeGreaterThan(100 * 160);
    expect(rig.bytes(RX + 7 * 64, 64)).toEqual(sent);
    expect([rig.driver.mm2s.busy, rig.diagnostics.all]).toEqual([true, []]);
  });

  it('takes an unaligned tail outside the ring, as the vendor driver gives, with a descriptor that points to itself', () => {
    const rig = new OpenEnds();
    runRaw(rig, { cyclic: true, control: 0x0c00_0001, tail: 0x12_3458 });
    expect(rig.sink.model.packets).toBeGreaterThan(1000);
    expect(rig.sink.model.packets).toBeLessThan(1300);
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('can be stopped with data still in the FIFO, and draw nothing', () => {
    const rig = new Loopback();
    receiveRing(rig, 8, 64);
    transmitRing(rig, 2, 2);
    rig.driver.s2mm.start({ cyclic: true });
    rig.driver.mm2s.start({ cyclic: true });
    rig.delay('10us');
    rig.driver.s2mm.stop();
    rig.delay('1us');
    rig.driver.mm2s.stop();
    rig.delay('2ms');
    rig.review();
    expect([rig.fifo.model.level > 0, rig.diagnostics.all]).toEqual([true, []]);
  });

  it('notes a tail inside the ring', () => {
    const rig = new OpenEnds();
    runRaw(rig, { cyclic: true });
    expect([rig.sink.model.packets, rig.diagnostics.codes]).toEqual([1, ['dma-cyclic-tail']]);
  });

  it('takes a stream that never ends without its saved state growing', () => {
    const rig = new OpenEnds({}, { produce: (index: number) => pattern(1000, index % 3), tlast: false });
    receiveRing(rig, 4, 1024);
    rig.driver.s2mm.start({ cyclic: true });
    const size = () => JSON.stringify(rig.save()).length;
    rig.delay('1ms');
    const early = size();
    rig.delay('10ms');
    expect(size()).toBeLessThan(early * 1.5);
  });
});

describe('a faulty descriptor', () => {
  it.each([
    ['that is complete', { status: 0x8000_0000 }, 'SGIntErr', 'dma-completed-descriptor', 0x8000_0000],
    ['that points to itself', { tail: TX_RING + 64 }, 'SGIntErr', 'dma-completed-descriptor', 0x8000_0040],
    ['of no length', { control: 0x0c00_0000 }, 'DMAIntErr', 'dma-zero-length', 0x1000_0000],
    ['whose buffer is nowhere', { buffer: MEMORY_SIZE }, 'DMADecErr', 'dma-unreachable-address', 0x4000_0000],
    [
      'that points nowhere',
      { next: MEMORY_SIZE, tail: 0 },
      'SGDecErr',
      'dma-unreachable-address',
      0x8000_0040,
    ],
  ])('%s halts the channel', (_, fault, error, code, status) => {
    const rig = new OpenEnds();
    const { mm2s } = rig.driver;
    mm2s.enableInterrupts({ error: true });
    runRaw(rig, fault);
    expect([mm2s.errors, mm2s.halted, rig.client.get(R.MM2S_DMACR.RS)]).toEqual([[error], true, 0]);
    expect(rig.read(TX_RING + 0x1c)).toBe(status);
    expect(rig.dma.ports.mm2s_introut.high).toBe(true);
    expect(rig.diagnostics.codes).toEqual([code]);
  });

  it('that is misaligned is looked for at the multiple of 64 below', () => {
    const rig = new OpenEnds();
    runRaw(rig, { next: TX_RING + 0x60, tail: TX_RING + 0x80 });
    expect(rig.client.read(R.MM2S_CURDESC)).toBe(TX_RING + 0x40);
    expect(rig.diagnostics.codes).toEqual(['dma-misaligned-descriptor', 'dma-zero-length']);
  });

  it('whose length is too wide is cut to the length field', () => {
    const rig = new OpenEnds();
    runRaw(rig, { control: 0x0c00_4010 });
    expect([rig.sink.model.bytes, rig.diagnostics.codes]).toEqual([16, ['dma-length-truncated']]);
  });

  it('without TXEOF is explained when the run fails', () => {
    const rig = new OpenEnds();
    runRaw(rig, { control: 0x0800_0040 });
    expect(() => rig.client.waitFor(R.MM2S_DMASR.IOC_Irq)).toThrow('lacks TXEOF');
  });

  it('pointer is ignored, and explained, when written in the wrong state', () => {
    const { client, diagnostics } = new OpenEnds();
    client.write(R.MM2S_TAILDESC, TX_RING);
    client.modify(R.MM2S_DMACR, { RS: 1 });
    client.write(R.MM2S_CURDESC, TX_RING);
    expect(client.read(R.MM2S_CURDESC)).toBe(0);
    expect(diagnostics.codes).toEqual(['dma-register-ignored', 'dma-register-ignored']);
  });

  it('supply that has run out is named as the cause of a stall', () => {
    const rig = new OpenEnds();
    const ring = receiveRing(rig, 2, 64);
    rig.driver.s2mm.start();
    rig.source.model.send(pattern(200));
    expect(() => ring.wait(1)).toThrow('it has used every descriptor up to the tail');
  });
});

describe('the control and status streams', () => {
  const STREAMS = { C_SG_INCLUDE_STSCNTRL_STRM: 1 };
  const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);

  function withStatus(config: object) {
    const rig = new OpenEnds({ ...STREAMS, ...config });
    const status = rig.add('status', axisSourceBlock);
    rig.connect(status.ports.M_AXIS, rig.dma.ports.S_AXIS_STS);
    const ring = receiveRing(rig, 4, 64);
    rig.driver.s2mm.start();
    rig.source.model.send(pattern(100));
    return { ring, status: status.model };
  }

  it('send a flag and the application words ahead of each packet', () => {
    const rig = new OpenEnds(STREAMS);
    const control = rig.add('control', axisSinkBlock);
    rig.connect(rig.dma.ports.M_AXIS_CNTRL, control.ports.S_AXIS);
    const ring = transmitRing(rig, 2, 0);
    ring.toHardware([ring.alloc(1)[0].set({ application: [1, 2, 3, 4, 5] })]);
    rig.driver.mm2s.start();
    ring.wait();
    expect(control.model.takePackets()).toEqual([words(0xa000_0000, 1, 2, 3, 4, 5)]);
  });

  it('stall transmit when nothing takes the control packets', () => {
    const rig = new OpenEnds(STREAMS);
    const ring = transmitRing(rig, 8, 8);
    rig.driver.mm2s.start();
    expect(() => ring.wait()).toThrow('dma.M_AXIS_CNTRL is wired to nothing');
  });

  it('hold the last descriptor of a packet until its status has come', () => {
    const { ring, status } = withStatus({});
    expect(() => ring.wait(1)).toThrow('for a status packet from status.M_AXIS');
    status.send(words(0x5000_0000, 6, 7, 8, 9, 10));
    expect(ring.wait(1).map(({ application }) => application)).toEqual([
      [0, 0, 0, 0, 0],
      [6, 7, 8, 9, 10],
    ]);
  });

  it('check the announced length when the core was built to', () => {
    const right = withStatus({ C_SG_USE_STSAPP_LENGTH: 1 });
    right.status.send(words(0, 0, 0, 0, 100));
    expect(right.ring.wait(1)).toHaveLength(2);
    const wrong = withStatus({ C_SG_USE_STSAPP_LENGTH: 1 });
    wrong.status.send(words(0, 0, 0, 0, 96));
    expect(() => wrong.ring.wait(1)).toThrow('DMAIntErr');
  });
});

describe('saved state', () => {
  it('resumes a busy loopback exactly, wherever it is cut', () => {
    const make = () => new Loopback({ C_S_AXIS_S2MM_TDATA_WIDTH: 16 }, { C_FIFO_DEPTH: 64 });
    const rig = make();
    rig.fill(TX, 9001);
    receiveRing(rig, 64, 1000);
    transmitRing(rig, 4, 4, 9001);
    rig.driver.s2mm.setCoalescing({ threshold: 3, delay: 9 });
    rig.driver.s2mm.enableInterrupts();
    rig.driver.s2mm.start();
    rig.driver.mm2s.start();
    const end = rig.now + 300_000;
    const cuts = Array.from({ length: 23 }, () => {
      rig.delay(9973);
      return rig.save();
    });
    rig.runUntil(end);
    expect(rig.client.isSet(R.S2MM_DMASR.Dly_Irq)).toBe(true);
    const expected = JSON.stringify(rig.save());
    for (const cut of cuts) {
      const resumed = make();
      resumed.restore(cut);
      resumed.runUntil(rig.now);
      expect(JSON.stringify(resumed.save()) === expected).toBe(true);
    }
  });
});
