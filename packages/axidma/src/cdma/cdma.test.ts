import { describe, expect, it } from 'vitest';
import { CdmaRig, MEMORY_SIZE, RX, TX, TX_RING } from '../../test/rig.js';
import { axiCdmaRegisters as R } from '../index.js';

function submit(rig: CdmaRig, count: number, callback?: (finished: unknown[]) => void, size = 64) {
  const ring = rig.driver.createRing({ address: TX_RING, count: size });
  const set = ring
    .alloc(count)
    .map((bd, at) => bd.set({ source: TX + at * 1024, destination: RX + at * 1024, length: 1024 }));
  ring.toHardware(set, callback);
  return ring;
}

function startRaw({ client }: CdmaRig, source: number, destination: number, length: number) {
  client.write(R.SA, source);
  client.write(R.DA, destination);
  client.write(R.BTT, length);
}

describe('the CDMA', () => {
  it('is idle after a reset, and shows whether it has scatter-gather', () => {
    expect(new CdmaRig().client.read(R.CDMASR)).toBe(0x1000a);
    const simple = new CdmaRig({ C_INCLUDE_SG: 0 });
    simple.client.modify(R.CDMACR, { SGMode: 1 });
    expect([simple.client.read(R.CDMASR), simple.client.read(R.CDMACR)]).toEqual([2, 0x10000]);
  });

  it('copies in the time that width, burst and clock give', () => {
    const rig = new CdmaRig({ C_M_AXI_DATA_WIDTH: 64, C_M_AXI_MAX_BURST_LEN: 8 });
    const bytes = rig.fill(TX, 0x4_0000);
    rig.driver.transfer(TX, RX, bytes.length);
    expect(rig.driver.busy).toBe(true);
    rig.driver.wait();
    expect(rig.now / (0x8000 * (9 / 8) * 10)).toBeCloseTo(1, 2);
    expect(Buffer.compare(rig.bytes(RX, bytes.length), bytes)).toBe(0);
  });

  it('interrupts after a simple transfer whatever the threshold', () => {
    const rig = new CdmaRig();
    rig.driver.setCoalescing({ threshold: 5 });
    rig.driver.enableInterrupts();
    rig.driver.transfer(TX, RX, 64);
    rig.driver.wait();
    expect(rig.cdma.ports.cdma_introut.high).toBe(true);
  });

  it('walks descriptors, coalesces, and leaves the current pointer on the last', () => {
    const rig = new CdmaRig();
    const bytes = rig.fill(TX, 12 * 1024);
    const batches: number[] = [];
    rig.onInterrupt(rig.cdma.ports.cdma_introut, () => rig.driver.handleInterrupt());
    rig.driver.setCoalescing({ threshold: 5, delay: 5 });
    rig.driver.enableInterrupts();
    submit(rig, 12, (finished) => batches.push(finished.length));
    rig.delay('1ms');
    expect(batches).toEqual([5, 5, 2]);
    expect([rig.client.read(R.CURDESC_PNTR), rig.read(TX_RING + 0x1c)]).toEqual([
      TX_RING + 11 * 64,
      0x8000_0000,
    ]);
    expect(rig.bytes(RX, bytes.length)).toEqual(bytes);
    rig.client.modify(R.CDMACR, { SGMode: 0 });
    expect([rig.client.read(R.CURDESC_PNTR), rig.client.read(R.TAILDESC_PNTR)]).toEqual([0, 0]);
  });

  it('takes turns between the two modes, holding descriptors back during a simple transfer', () => {
    const rig = new CdmaRig();
    const bytes = rig.fill(TX, 0x2_0000);
    const ring = submit(rig, 2);
    ring.free(ring.wait());
    rig.driver.transfer(TX, RX, bytes.length);
    ring.toHardware([
      ring.alloc(1)[0].set({ source: RX + bytes.length - 64, destination: 0x30_0000, length: 64 }),
    ]);
    rig.driver.wait();
    expect(ring.fromHardware()).toHaveLength(1);
    expect(rig.bytes(0x30_0000, 64)).toEqual(bytes.slice(-64));
    expect(rig.diagnostics.all).toEqual([]);
  });

  it('goes round for ever in cyclic mode', () => {
    const rig = new CdmaRig();
    submit(rig, 2, undefined, 2).wait();
    rig.client.modify(R.CDMACR, { Cyclic: 1 });
    rig.client.write(R.TAILDESC_PNTR, 0x50);
    rig.delay('1ms');
    const bytes = rig.fill(TX, 2048);
    rig.delay('20us');
    expect([rig.driver.busy, rig.bytes(RX, 2048)]).toEqual([true, bytes]);
  });

  it('reads or writes one address through a keyhole', () => {
    const rig = new CdmaRig();
    const bytes = rig.fill(TX, 16);
    rig.driver.setKeyhole({ read: true });
    rig.driver.transfer(TX, RX, 8);
    rig.driver.wait();
    rig.driver.setKeyhole({ read: false, write: true });
    rig.driver.transfer(TX, RX + 8, 16);
    rig.driver.wait();
    const [first, last] = [bytes.subarray(0, 4), bytes.subarray(12)];
    expect([...rig.bytes(RX, 16)]).toEqual([...first, ...first, ...last, 0, 0, 0, 0]);
  });

  it.each([
    ['a byte count of 0', {}, [TX, RX, 0], 'DMAIntErr', 'dma-zero-length'],
    ['a destination that is nowhere', {}, [TX, MEMORY_SIZE, 8], 'DMADecErr', 'dma-unreachable-address'],
    [
      'a lite transfer across 4 KiB',
      { C_INCLUDE_SG: 0, C_USE_DATAMOVER_LITE: 1 },
      [TX - 4, RX, 8],
      'DMASlvErr',
      'dma-single-burst',
    ],
  ])('halts on %s until it is reset', (_, config, [source, destination, length], error, code) => {
    const rig = new CdmaRig(config);
    startRaw(rig, source, destination, length);
    expect(() => rig.driver.wait()).toThrow(error);
    startRaw(rig, TX, RX, 8);
    expect(rig.diagnostics.codes).toEqual([code, 'dma-register-ignored']);
    rig.driver.reset();
    expect(rig.driver.errors).toEqual([]);
  });

  it('fetches descriptors through a master with a map of its own', () => {
    const rig = new CdmaRig();
    rig.confine(rig.cdma.ports.M_AXI_SG, 0x30_0000, 0x1_0000);
    expect(() => submit(rig, 1).wait()).toThrow('SGDecErr');
    expect(rig.causes).toContain(
      'M_AXI_SG cannot read the descriptor at 0x00010000. It reaches 0x00300000-0x0030FFFF only',
    );
  });

  it('needs alignment to its data width, unless it can realign', () => {
    const plain = new CdmaRig({ C_M_AXI_DATA_WIDTH: 64 });
    expect(() => plain.driver.transfer(TX + 4, RX, 8)).toThrow('not a multiple of 8');
    startRaw(plain, TX + 4, RX, 8);
    expect(plain.diagnostics.codes).toEqual(['dma-unaligned-buffer']);
    const rig = new CdmaRig({ C_INCLUDE_DRE: 1 });
    const bytes = rig.fill(TX + 1, 7);
    rig.driver.transfer(TX + 1, RX + 2, 7);
    rig.driver.wait();
    expect(rig.bytes(RX + 2, 7)).toEqual(bytes);
  });

  it('resumes from saved state mid-transfer', () => {
    const rig = new CdmaRig();
    const bytes = rig.fill(TX, 0x1_0000);
    rig.driver.transfer(TX, RX, bytes.length);
    rig.delay('50us');
    const resumed = new CdmaRig();
    resumed.restore(rig.save());
    rig.driver.wait();
    resumed.driver.wait();
    expect([resumed.now, Buffer.compare(resumed.bytes(RX, bytes.length), bytes)]).toEqual([rig.now, 0]);
  });
});
