import { Bench } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { IntcDriver } from './driver/index.js';
import { intcBlock } from './index.js';

const BASE = 0x4180_0000;
const [ISR, IPR, IER, IAR, SIE, CIE, IVR, MER, , ILR] = Array.from(
  { length: 10 },
  (_, word) => BASE + word * 4,
);

/** Inputs 0 and 1 are levels, 2 and 3 edges; 1 and 3 are active low. */
function rig(config = {}) {
  const bench = new Bench();
  const kinds = {
    C_NUM_INTR_INPUTS: 4,
    C_KIND_OF_INTR: 0b1100,
    C_KIND_OF_LVL: 0b0001,
    C_KIND_OF_EDGE: 0b0100,
  };
  const { ports } = bench.place(BASE, 'intc', intcBlock, { ...kinds, ...config });
  return { bench, ports, intr: ports.intr, irq: ports.irq, driver: new IntcDriver(bench, BASE) };
}

function started(config = {}) {
  const made = rig(config);
  made.bench.write(IER, 0xff);
  made.driver.start();
  return made;
}

describe('the inputs', () => {
  it('are ignored until the hardware is enabled, and software stands in for them only until then', () => {
    const { bench, intr, driver } = rig();
    intr[0].set(1);
    driver.selfTest();
    driver.start();
    driver.stop();
    driver.raise(2);
    expect([bench.read(MER), bench.read(ISR)]).toEqual([2, 1]);
    expect(() => driver.selfTest()).toThrow(/cannot set and clear/);
  });

  it('rest inactive, and latch at their own polarity', () => {
    const { bench, intr } = started();
    expect(bench.read(ISR)).toBe(0);
    for (const line of intr) line.set(!line.high);
    expect(bench.read(ISR)).toBe(0b1111);
  });

  it('come back after an acknowledge if they are levels that are still asserted', () => {
    const { bench, intr, irq } = started();
    for (const number of [0, 2]) intr[number].set(1);
    bench.write(IAR, 0b101);
    expect([bench.read(ISR), irq.high]).toEqual([1, true]);
    intr[0].set(0);
    expect(irq.high).toBe(true);
    bench.write(IAR, 1);
    expect(irq.high).toBe(false);
  });

  it('are followed by software interrupts, which work at any time', () => {
    const { bench } = started({ C_NUM_SW_INTR: 2 });
    bench.write(ISR, 0xff);
    expect([bench.read(ISR), bench.read(IER)]).toEqual([0x30, 0x3f]);
    expect(() => rig({ C_NUM_SW_INTR: 29 })).toThrow(/come to 33; the limit is 32/);
  });
});

describe('the output', () => {
  it('needs the master enable and the enable bit', () => {
    const { bench, intr, irq, driver } = rig();
    driver.start();
    intr[2].pulse();
    expect([irq.high, bench.read(IPR), bench.read(IVR)]).toEqual([false, 0, 0xffff_ffff]);
    bench.write(SIE, 0b0110);
    bench.write(CIE, 0b0010);
    expect([irq.high, bench.read(IER), bench.read(IPR), bench.read(IVR)]).toEqual([true, 4, 4, 2]);
    driver.stop();
    expect(irq.high).toBe(false);
  });

  it('is held back by the level register', () => {
    const { bench, intr, irq } = started({ C_HAS_ILR: 1 });
    bench.write(ILR, 2);
    intr[2].pulse();
    bench.review();
    expect([irq.high, bench.diagnostics.all[0].cause]).toEqual([
      false,
      expect.stringMatching(/below 2 .*ILR/),
    ]);
    intr[0].set(1);
    expect(irq.high).toBe(true);
  });

  it('can be a falling pulse, repeated for what an acknowledge leaves', () => {
    const { bench, intr, irq } = started({ C_IRQ_IS_LEVEL: 0, C_IRQ_ACTIVE: 0 });
    const levels: number[] = [];
    irq.onChange((level) => levels.push(level));
    for (const number of [0, 2]) intr[number].pulse();
    for (const bit of [1, 4]) bench.write(IAR, bit);
    expect(levels).toEqual([0, 1, 0, 1]);
  });

  it('ignores and reports a write to a register that the design lacks', () => {
    const { bench } = rig({ C_HAS_SIE: 0 });
    bench.write(SIE, 1);
    expect([bench.read(IER), bench.diagnostics.codes]).toEqual([0, ['intc-register-absent']]);
  });

  it('resumes from a snapshot', () => {
    const [first, second] = [started(), rig()];
    first.intr[0].set(1);
    second.bench.restore(first.bench.save());
    second.bench.write(IAR, 1);
    expect([second.irq.high, second.bench.read(ISR)]).toEqual([true, 1]);
  });
});

describe('fast mode', () => {
  it.each([
    ['an edge as its handler starts', 2, 0],
    ['a level as its handler ends', 0, 1],
  ])('gives the address, and acknowledges %s', (_, number, during) => {
    const { bench, ports, intr, irq, driver } = started({ C_HAS_FAST: 1 });
    driver.setFastVector(number, 0x1234);
    intr[number].set(1);
    expect([irq.high, ports.interrupt_address.value]).toEqual([true, 0x1234]);
    ports.processor_ack.set(1);
    intr[number].set(0);
    expect([irq.high, bench.read(ISR)]).toEqual([false, during]);
    ports.processor_ack.set(2);
    expect([irq.high, bench.read(ISR)]).toEqual([false, 0]);
  });

  it('says that a Cortex-A9 cannot acknowledge it', () => {
    const { bench, intr, driver } = started({ C_HAS_FAST: 1 });
    driver.setFastVector(2, 0x1234);
    intr[2].pulse();
    driver.handleInterrupt();
    bench.review();
    expect(bench.diagnostics.warnings[0].cause).toMatch(/Input 2 .* fast mode/);
  });
});

describe('a cascade', () => {
  function cascade(input: string, config = {}) {
    const bench = new Bench();
    const inputs = input === 'irq_in' ? 31 : 32;
    const first = bench.place(BASE, 'first', intcBlock, {
      C_NUM_INTR_INPUTS: inputs,
      C_EN_CASCADE_MODE: 1,
      ...config,
    });
    const second = bench.place(BASE + 0x1_0000, 'second', intcBlock, {
      C_NUM_INTR_INPUTS: 8,
      ...config,
    }).ports;
    bench.connect(second.irq, first.port(input));
    bench.connect(second.interrupt_address, first.ports.interrupt_address_in);
    bench.connect(first.ports.processor_ack_out, second.processor_ack);
    const driver = new IntcDriver(bench, BASE, { cascade: new IntcDriver(bench, BASE + 0x1_0000) });
    const served: number[] = [];
    for (const id of [3, 33, 39]) {
      driver.connect(id, () => served.push(id));
      driver.enable(id);
    }
    return { bench, first: first.ports, second, driver, served };
  }

  it.each(['irq_in', 'intr[31]'])('through %s serves everything in order of number', (input) => {
    const { bench, first, second, driver, served } = cascade(input);
    bench.onInterrupt(first.irq, () => driver.handleInterrupt());
    driver.start();
    for (const line of [second.intr[7], second.intr[1], first.intr[3]]) line.pulse();
    bench.delay('10us');
    bench.review();
    expect([served, bench.diagnostics.codes]).toEqual([[3, 33, 39], []]);
    expect(() => driver.enable(64)).toThrow(RangeError);
  });

  it('can be raised from software', () => {
    const { bench, first, driver, served } = cascade('irq_in');
    bench.onInterrupt(first.irq, () => driver.handleInterrupt());
    driver.start('simulation');
    driver.raise(39);
    bench.delay('10us');
    expect(served).toEqual([39]);
  });

  it('passes a fast address up and the acknowledge down', () => {
    const { first, second, driver } = cascade('irq_in', { C_HAS_FAST: 1 });
    driver.setFastVector(31, 0);
    driver.setFastVector(33, 0x5678);
    driver.start();
    second.intr[1].pulse();
    expect([first.irq.high, first.interrupt_address.value]).toEqual([true, 0x5678]);
    for (const phase of [1, 0, 2, 0]) first.processor_ack.set(phase);
    expect([first.irq.high, second.irq.high]).toEqual([false, false]);
  });
});

describe('the review', () => {
  it('tells an edge that was never cleared from one that came too early', () => {
    const { bench, intr, driver } = rig();
    intr[3].set(0);
    bench.write(IER, 0xc);
    driver.start();
    intr[2].set(1);
    driver.handleInterrupt();
    bench.review();
    expect(bench.diagnostics.all.map(({ code, cause }) => `${code} ${cause}`)).toEqual([
      expect.stringMatching(/^intc-never-cleared Input 2 .* no further edge/),
      expect.stringMatching(/^intc-not-delivered Input 3 .* edge came before/),
    ]);
  });

  it('after a healthy run, only notes an input that was never enabled', () => {
    const { bench, intr, driver } = rig();
    driver.enable(2);
    driver.start();
    for (const number of [0, 2]) intr[number].set(1);
    bench.instance('intc').model.review(false);
    expect(bench.diagnostics.all).toMatchObject([
      { severity: 'note', cause: expect.stringMatching(/^Input 0/) },
    ]);
  });

  it('after a failed run only, notes an enabled input that never rose', () => {
    const { bench, intr, driver } = rig();
    for (const number of [0, 2]) driver.enable(number);
    driver.start();
    intr[2].pulse();
    driver.handleInterrupt();
    bench.instance('intc').model.review(false);
    expect(bench.diagnostics.codes).toEqual([]);
    bench.review();
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'intc-never-raised', cause: expect.stringMatching(/^Input 0/) },
    ]);
  });

  it('finds a storm whose handler turns the source off and on without clearing it', () => {
    const { bench, intr, driver } = rig();
    driver.enable(0);
    driver.start();
    for (let turn = 0; turn < 1200; turn++) {
      for (const level of [0, 1]) intr[0].set(level);
      bench.write(IAR, 1);
    }
    expect(bench.diagnostics.codes).toEqual([]);
    bench.review();
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'intc-never-cleared', cause: expect.stringMatching(/last 1200 acknowledges/) },
    ]);
  });

  it('passes over a source that the firmware polls', () => {
    const { bench, intr, driver } = rig();
    driver.start();
    for (const level of [1, 0, 1]) {
      intr[0].set(level);
      bench.delay('1us');
    }
    bench.review();
    expect(bench.diagnostics.codes).toEqual([]);
  });
});

it('the driver disables an input as it disconnects it, and forgets the handler', () => {
  const { intr, irq, driver } = started();
  driver.connect(2, () => expect.unreachable());
  driver.disconnect(2);
  intr[2].pulse();
  expect(irq.high).toBe(false);
  driver.enable(2);
  driver.handleInterrupt();
  expect(driver.unhandled).toBe(1);
});
