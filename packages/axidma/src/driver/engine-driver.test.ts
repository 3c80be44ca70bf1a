import { expect, it } from 'vitest';
import { CdmaRig, Loopback, RX, RX_RING, TX, TX_RING } from '../../test/rig.js';

it('does not take the completion of a polled transfer for that of the next', () => {
  const rig = new Loopback({ C_INCLUDE_SG: 0 });
  const { mm2s, s2mm } = rig.driver;
  rig.onInterrupt(rig.dma.ports.s2mm_introut, () => s2mm.handleInterrupt());
  s2mm.transfer(RX, 64);
  mm2s.transfer(TX, 64);
  s2mm.wait();
  let calls = 0;
  s2mm.transfer(RX, 64, () => calls++);
  s2mm.enableInterrupts();
  rig.delay('10us');
  expect(calls).toBe(0);
  mm2s.transfer(TX, 64);
  rig.delay('10us');
  expect(calls).toBe(1);
});

it('reads back the enabled interrupts, the current descriptor and the registers', () => {
  const { driver } = new CdmaRig();
  driver.enableInterrupts({ error: true });
  expect(driver.enabledInterrupts).toEqual({ complete: false, delay: false, error: true });
  const ring = driver.createRing({ address: TX_RING, count: 4 });
  ring.clone({ source: TX, destination: RX, length: 64 });
  ring.toHardware(ring.alloc(2));
  driver.wait();
  expect(driver.currentDescriptor).toBe(TX_RING + 64);
  expect(driver.dumpRegisters()).toMatch(
    /^CDMACR 0x.*\nCDMASR 0x.*\nCURDESC_PNTR 0x00010040\nTAILDESC_PNTR 0x00010040$/,
  );
});

it('steps round a ring in both directions, and refuses a descriptor of another', () => {
  const { mm2s, s2mm } = new Loopback().driver;
  const ring = mm2s.createRing({ address: TX_RING, count: 3, alignment: 128 });
  const [first, second, last] = ring.alloc(3);
  expect(ring.bytes).toBe(384);
  expect([ring.next(first), ring.next(last), ring.previous(first)].map(({ address }) => address)).toEqual(
    [second, first, last].map(({ address }) => address),
  );
  const [foreign] = s2mm.createRing({ address: RX_RING, count: 1 }).alloc(1);
  expect(() => ring.next(foreign)).toThrow('is not in the ring');
});
