import { defineBlock, param, port } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import type { Rig } from '../../test/rig.js';
import { BASE, CdmaRig, Loopback, RX, RX_RING, TX, TX_RING } from '../../test/rig.js';

function reviewed(rig: Rig, failed = true): string[] {
  rig.delay('2ms');
  rig.review(failed);
  return rig.diagnostics.all.map(({ code }) => code);
}

/** Sends three packets to a ring of eight. */
function threePackets(coalescing: { threshold: number; delay: number }, send = true): Loopback {
  const rig = new Loopback();
  const { mm2s, s2mm } = rig.driver;
  rig.onInterrupt(rig.dma.ports.s2mm_introut, () => s2mm.handleInterrupt());
  const rx = s2mm.createRing({ address: RX_RING, count: 8 });
  rx.clone({ buffer: RX, length: 64 });
  rx.toHardware(rx.alloc(8));
  s2mm.setCoalescing(coalescing);
  s2mm.enableInterrupts();
  s2mm.start();
  const tx = mm2s.createRing({ address: TX_RING, count: 3 });
  tx.clone({ buffer: TX, length: 64, startOfPacket: true, endOfPacket: true });
  tx.toHardware(tx.alloc(3));
  if (send) mm2s.start();
  return rig;
}

const controller = defineBlock({
  type: 'controller',
  summary: 'Takes an interrupt and does nothing.',
  config: param.group({}),
  ports: () => ({ irq: port.input() }),
  create: () => ({}),
});

function copying({ wired = true, enabled = false }): CdmaRig {
  const rig = new CdmaRig({}, (rig) => {
    if (wired) rig.connect(rig.cdma.ports.cdma_introut, rig.add('controller', controller).ports.irq);
  });
  if (enabled) rig.driver.enableInterrupts();
  rig.driver.transfer(TX, RX, 64);
  return rig;
}

describe('after a failed run', () => {
  it('counts the packets that fall short of the threshold', () => {
    const rig = threePackets({ threshold: 8, delay: 0 });
    expect(reviewed(rig)).toEqual(['dma-interrupt-withheld']);
    expect(rig.causes).toMatch(/S2MM .* 3 of the 8 packets .* IRQDelay is 0/);
  });

  it.each([
    { threshold: 8, delay: 10 },
    { threshold: 3, delay: 0 },
  ])('has nothing to say about %o', (coalescing) => {
    expect(reviewed(threePackets(coalescing))).toEqual([]);
  });

  it('notes a ring that never had data', () => {
    expect(reviewed(threePackets({ threshold: 1, delay: 0 }, false))).toEqual(['dma-receive-pending']);
  });

  it('notes an interrupt that is disabled in the core', () => {
    const rig = copying({});
    expect(reviewed(rig)).toEqual(['dma-interrupt-disabled']);
    expect(rig.causes).toContain('CDMACR.IOC_IrqEn is clear');
  });

  it('does not take a peek at the status for a read', () => {
    const rig = copying({});
    rig.delay('10us');
    expect(rig.bus.peek(BASE + 4, 4) & 0x1000).toBe(0x1000);
    expect(reviewed(rig)).toEqual(['dma-interrupt-disabled']);
  });

  it('reports an interrupt that is wired to nothing', () => {
    const rig = copying({ wired: false, enabled: true });
    expect(reviewed(rig)).toEqual(['dma-interrupt-withheld']);
    expect(rig.causes).toContain('cdma_introut, which is wired to nothing');
  });

  it.each([{}, { wired: false, enabled: true }])('leaves firmware that polled alone, with %o', (options) => {
    const rig = copying(options);
    rig.driver.wait();
    expect(reviewed(rig)).toEqual([]);
  });

  it.each([
    [0, /MM2S_DMASR was polled, .* since its reset\.$/],
    [1, /built with scatter-gather/],
  ])('notes a poll of a channel with no work, with C_INCLUDE_SG %i', (C_INCLUDE_SG, cause) => {
    const rig = new Loopback({ C_INCLUDE_SG });
    for (let poll = 0; poll < 5; poll++) expect(rig.driver.mm2s.halted).toBe(true);
    expect(reviewed(rig)).toEqual(['dma-never-started']);
    expect(rig.causes).toMatch(cause);
  });
});

it('prescribes a reset for a write that an earlier error makes useless', () => {
  const rig = new CdmaRig();
  rig.driver.transfer(0x7000_0000, RX, 64);
  rig.delay('10us');
  rig.write(BASE + 0x28, 64);
  expect(rig.diagnostics.all.at(-1)).toMatchObject({
    code: 'dma-register-ignored',
    cure: expect.stringContaining('reset the core'),
  });
});

it('says none of that after a run that ended well', () => {
  for (const rig of [
    threePackets({ threshold: 8, delay: 0 }),
    threePackets({ threshold: 1, delay: 0 }, false),
    copying({}),
  ])
    expect(reviewed(rig, false)).toEqual([]);
});
