import { describe, expect, it } from 'vitest';
import { CPU, DISTRIBUTOR, Rig } from '../../test/rig.js';
import { GicDriver } from '../driver/index.js';

const [ICCICR, ICCBPR, ICCIAR, ICCEOIR, ICCRPR, ICCHPIR] = [0, 8, 0xc, 0x10, 0x14, 0x18].map(
  (at) => CPU + at,
);

/** A GIC that is set up, with these interrupts enabled at these priorities and no handler attached. */
function setUp(priorities: Record<number, number> = { 61: 0xa0 }) {
  const rig = new Rig();
  const { bench, gic } = rig;
  const driver = new GicDriver(bench);
  for (const [id, priority] of Object.entries(priorities)) {
    driver.setPriority(Number(id), priority);
    driver.enable(Number(id));
  }
  const take = () => bench.read(ICCIAR);
  const end = (id: number) => bench.write(ICCEOIR, id);
  return { rig, bench, gic, driver, take, end, irq: gic.cpuIrq[0] };
}

describe('the distributor', () => {
  it('has the reset values of the manual', () => {
    const { bench } = new Rig();
    const read = (offset: number) => bench.read(DISTRIBUTOR + offset);
    expect([0x4, 0x100, 0x180, 0x800, 0xc00, 0xc04, 0xc08, 0xfe0].map(read)).toEqual([
      0xc22, 0xffff, 0xffff, 0x0101_0101, 0xaaaa_aaaa, 0x7dc0_0000, 0x5555_5555, 0x90,
    ]);
    new GicDriver(bench).selfTest();
    expect([read(0xc04), read(0xc08), read(0x100)]).toEqual([0x7dc0_0000, 0x5555_5555, 0xffff]);
  });

  it('keeps five bits of a priority, and leaves its neighbours alone', () => {
    const { bench, driver } = setUp();
    driver.setPriority(61, 0x4f);
    expect(bench.read(DISTRIBUTOR + 0x400 + 60)).toBe(0xa0a0_48a0);
  });

  it('offers no line for a private ID', () => {
    expect(() => new Rig().bench.port('gic.irq[29]')).toThrow(/has no port/);
  });

  it('signals a level for as long as it is high, again after each end', () => {
    const { gic, irq, take, end } = setUp();
    gic.irq[61].set(1);
    expect([irq.high, take(), irq.high]).toEqual([true, 61, false]);
    end(61);
    expect(irq.high).toBe(true);
    gic.irq[61].set(0);
    expect([irq.high, take()]).toEqual([false, 1023]);
  });

  it('latches an edge that comes while the interrupt is disabled or active', () => {
    const { gic, driver, irq, take, end } = setUp({});
    driver.setTrigger(61, 'edge');
    gic.irq[61].pulse();
    driver.enable(61);
    expect([driver.getTrigger(61), take()]).toEqual(['edge', 61]);
    gic.irq[61].set(1);
    expect(irq.high).toBe(false);
    end(61);
    expect(take()).toBe(61);
    end(61);
    expect(take()).toBe(1023);
  });

  it('lets software set and clear pending, but not clear a line that is high', () => {
    const { bench, gic, take } = setUp({ 32: 0xa0, 33: 0xa0 });
    gic.irq[33].set(1);
    bench.write(DISTRIBUTOR + 0x204, 1);
    expect([bench.read(DISTRIBUTOR + 0x204), bench.read(DISTRIBUTOR + 0xd04)]).toEqual([3, 2]);
    bench.write(DISTRIBUTOR + 0x284, 3);
    expect([bench.read(DISTRIBUTOR + 0x284), take(), bench.read(DISTRIBUTOR + 0x304)]).toEqual([2, 33, 2]);
  });

  it('gives an interrupt that targets both cores to the first that asks', () => {
    const { rig, bench, gic, driver, take } = setUp();
    rig.onCore1(() => new GicDriver(bench));
    driver.setTargets(61, [0, 1]);
    gic.irq[61].set(1);
    expect(gic.cpuIrq.map(({ high }) => high)).toEqual([true, true]);
    expect([rig.onCore1(take), take(), gic.cpuIrq[0].high]).toEqual([61, 1023, false]);
  });

  it('keeps private enables, priorities and targets for each core', () => {
    const { rig, bench } = setUp({ 29: 0x20 });
    const read = () => [0x100, 0x41c, 0x81c].map((offset) => bench.read(DISTRIBUTOR + offset));
    expect(read()).toEqual([0x2000_ffff, 0xa0a0_20a0, 0x0101_0101]);
    expect(rig.onCore1(read)).toEqual([0xffff, 0, 0x0202_0202]);
  });

  it('keeps a software interrupt for each sender, and names the sender', () => {
    const { rig, bench, driver, take, end } = setUp();
    rig.onCore1(() => new GicDriver(bench).raiseSoftwareInterrupt(14, [0]));
    driver.raiseSoftwareInterrupt(14);
    expect(take()).toBe(14);
    end(14);
    expect([take(), rig.onCore1(take)]).toEqual([0x400 | 14, 1023]);
    bench.write(DISTRIBUTOR + 0xf00, 0x0100_0003);
    expect(rig.onCore1(take)).toBe(3);
  });

  it('still sees a line that is high through a reset', () => {
    const { bench, gic, take } = setUp();
    gic.irq[61].set(1);
    bench.reset('system', 'test');
    expect(gic.cpuIrq[0].high).toBe(false);
    new GicDriver(bench).enable(61);
    expect(take()).toBe(61);
  });
});

describe('a CPU interface', () => {
  it('takes the most urgent first, and the lowest ID among equals', () => {
    const { gic, take, end } = setUp({ 40: 0xa0, 70: 0x10, 35: 0xa0 });
    for (const id of [40, 70, 35]) gic.irq[id].set(1);
    const order = [0, 1, 2].map(() => {
      const id = take();
      gic.irq[id].set(0);
      end(id);
      return id;
    });
    expect(order).toEqual([70, 35, 40]);
  });

  it('hides what the priority mask holds back, from ICCHPIR too', () => {
    const { bench, gic, driver, irq } = setUp();
    gic.irq[61].set(1);
    driver.setPriorityMask(0xa0);
    expect([irq.high, bench.read(ICCHPIR)]).toEqual([false, 1023]);
    driver.setPriorityMask(0xa8);
    expect([irq.high, bench.read(ICCHPIR)]).toEqual([true, 61]);
  });

  it('pre-empts only on the bits above the binary point', () => {
    const { bench, gic, irq, take, end } = setUp({ 40: 0x58, 41: 0x40, 42: 0x38 });
    bench.write(ICCBPR, 4);
    gic.irq[40].set(1);
    expect([take(), bench.read(ICCRPR)]).toEqual([40, 0x40]);
    gic.irq[41].set(1);
    expect(irq.high).toBe(false);
    gic.irq[42].set(1);
    expect([take(), bench.read(ICCRPR)]).toEqual([42, 0x20]);
    end(42);
    expect(bench.read(ICCRPR)).toBe(0x40);
  });

  it('sends secure interrupts to FIQ and the others to IRQ', () => {
    const { bench, gic, take, end } = setUp({ 32: 0xa0, 33: 0x20 });
    const pins = () => [gic.cpuIrq[0].value, gic.cpuFiq[0].value];
    bench.write(DISTRIBUTOR, 3);
    bench.write(DISTRIBUTOR + 0x84, 1);
    bench.write(ICCICR, 0b1011);
    gic.irq[32].set(1);
    expect([pins(), take()]).toEqual([[1, 0], 1022]);
    gic.irq[33].set(1);
    expect([pins(), take()]).toEqual([[0, 1], 33]);
    gic.irq[33].set(0);
    end(33);
    bench.write(ICCICR, 0b1111);
    expect(take()).toBe(32);
  });

  it.each([
    [0b0000, 1, 1],
    [0b0001, 0, 1],
    [0b0111, 0, 1],
    [0b1000, 1, 1],
    [0b1001, 1, 0],
    [0b1011, 0, 0],
  ])('with ICCICR %i passes the legacy pins as IRQ %i and FIQ %i', (control, irq, fiq) => {
    const { bench, gic } = new Rig();
    bench.write(ICCICR, control);
    gic.legacyIrq[0].set(1);
    gic.legacyFiq[0].set(1);
    expect([gic.cpuIrq[0].value, gic.cpuFiq[0].value, gic.cpuIrq[1].value]).toEqual([irq, fiq, 0]);
  });

  it('delivers the legacy IRQ pin as ID 31 once it is on', () => {
    const { gic, take } = setUp({ 31: 0xa0 });
    gic.legacyIrq[0].set(1);
    expect(take()).toBe(31);
  });

  it('ignores the end of a spurious interrupt, and a peek acknowledges nothing', () => {
    const { bench, gic, take, end } = setUp();
    gic.irq[61].set(1);
    expect([bench.bus.peek(ICCIAR), take()]).toEqual([61, 61]);
    end(1023);
    expect([bench.read(ICCRPR), bench.diagnostics.codes]).toEqual([0xa0, []]);
  });

  it('tells the timeline of each acknowledge and end, with the source', () => {
    const { bench, gic, take, end } = setUp();
    const events: unknown[] = [];
    bench.probes.block.listen(({ category, name, detail }) => events.push([category, name, detail]));
    gic.irq[61].set(1);
    end(take());
    const detail = { id: 61, core: 0, source: 'gic.irq[61]' };
    expect(events).toEqual([
      ['interrupt', 'acknowledge', detail],
      ['interrupt', 'end', detail],
    ]);
  });

  it('resumes from a snapshot taken in nested handlers', () => {
    const { bench, gic, take } = setUp({ 40: 0x80, 41: 0x40 });
    for (const id of [40, 41]) {
      gic.irq[id].set(1);
      take();
    }
    const copy = new Rig();
    copy.bench.restore(bench.save());
    copy.gic.irq[41].set(0);
    copy.bench.write(ICCEOIR, 41);
    expect([copy.bench.read(ICCRPR), copy.gic.cpuIrq[0].high]).toEqual([0x80, false]);
    copy.bench.write(ICCEOIR, 40);
    expect(copy.bench.read(ICCIAR)).toBe(40);
  });
});

describe('the diagnostics', () => {
  it('do not call a line that the firmware clears while masked a lost pulse', () => {
    const { bench, gic } = setUp();
    gic.irq[61].set(1);
    bench.delay(40);
    gic.irq[61].set(0);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('call a level that the device drops by itself a lost pulse', () => {
    const { bench, gic } = setUp();
    gic.irq[61].set(1);
    bench.scheduler.alarm(undefined, () => gic.irq[61].set(0)).after(50);
    bench.delay(100);
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'interrupt-pulse-lost', cause: expect.stringMatching(/after 50 ns/) },
    ]);
  });

  it('explain an edge that came before the GIC was set up', () => {
    const { bench, gic } = new Rig();
    gic.irq[61].set(1);
    const driver = new GicDriver(bench);
    driver.setTrigger(61, 'edge');
    driver.enable(61);
    bench.review();
    expect(bench.diagnostics.warnings[0].cause).toMatch(/rose before the GIC was set to catch the edge/);
  });

  it('name the handler that blocks a less urgent interrupt', () => {
    const { bench, gic, take } = setUp({ 40: 0x40, 61: 0xa0 });
    gic.irq[40].set(1);
    take();
    gic.irq[40].set(0);
    gic.irq[61].set(1);
    bench.review();
    expect(bench.diagnostics.warnings[0].cause).toMatch(
      /^Interrupt 61 .* acknowledged interrupt 40 .* never ended/,
    );
  });

  it('count the wait of a repeated edge from the first one', () => {
    const { bench, gic, driver } = setUp();
    bench.scheduler.alarm(undefined, () => {}).after(1e9);
    driver.setTrigger(61, 'edge');
    for (let pulse = 0; pulse < 20; pulse++) {
      gic.irq[61].pulse();
      bench.delay('100us');
    }
    bench.review();
    expect(bench.diagnostics.warnings[0].cause).toMatch(/masked in the core/);
  });

  it('after a healthy run, note a line that was never enabled and pass over one masked on the way out', () => {
    const { bench, gic, take, end } = setUp();
    gic.irq[52].set(1);
    gic.irq[61].set(1);
    end(take());
    bench.instance('gic').model.review(false);
    expect(bench.diagnostics.all).toMatchObject([
      { severity: 'note', cause: expect.stringMatching(/^Interrupt 52/) },
    ]);
  });

  it('only note a line that is high beside a GIC that nobody set up', () => {
    const { bench, gic } = new Rig();
    gic.irq[61].set(1);
    bench.review();
    expect(bench.diagnostics.all).toMatchObject([{ code: 'interrupt-left-waiting', severity: 'note' }]);
  });

  it('after a failed run only, note an enabled interrupt that never rose', () => {
    const rig = new Rig();
    rig.serve({ 5: () => {}, 29: () => {}, 61: () => rig.gic.irq[61].set(0), 62: () => {} });
    rig.gic.irq[61].set(1);
    rig.bench.delay('1us');
    rig.bench.instance('gic').model.review(false);
    expect(rig.bench.diagnostics.codes).toEqual([]);
    rig.bench.review();
    expect(rig.bench.diagnostics.all).toMatchObject([
      { severity: 'note', cause: expect.stringMatching(/^Interrupt 29 \(timer.irq\[0\]\).* never raised/) },
      { severity: 'note', cause: expect.stringMatching(/^Interrupt 62 .* nothing on this board is wired/) },
    ]);
  });

  it.each([
    ['holds its line', false, /its line has never fallen/],
    ['is turned off and on by its handler', true, /raised again before each of its last 1200 handlers/],
  ])('blame a storm alone on a source that %s, though the run ends within a handler', (_, toggles, cause) => {
    const { bench, gic, take, end } = setUp({ 40: 0x40, 61: 0xa0 });
    for (const id of [40, 61]) gic.irq[id].set(1);
    for (let turn = 0; turn < 1200; turn++) {
      const id = take();
      if (toggles) for (const level of [0, 1]) gic.irq[40].set(level);
      end(id);
    }
    take();
    expect(bench.diagnostics.warnings).toHaveLength(toggles ? 0 : 1);
    bench.review();
    expect(bench.diagnostics.all).toMatchObject([
      { code: 'interrupt-never-cleared', cause: expect.stringMatching(cause) },
    ]);
  });

  it('blame the priority mask for an interrupt that was served before only once it has waited long', () => {
    const { bench, gic, driver, take, end } = setUp();
    bench.scheduler.alarm(undefined, () => {}).after(1e9);
    driver.setTrigger(61, 'edge');
    gic.irq[61].pulse();
    end(take());
    driver.setPriorityMask(0);
    gic.irq[61].pulse();
    bench.review();
    expect(bench.diagnostics.codes).toEqual([]);
    bench.delay('2ms');
    bench.review();
    expect(bench.diagnostics.warnings[0].cause).toMatch(/not below the mask 0x00/);
  });

  it('say nothing of an interrupt that the end of the run cut short', () => {
    const { bench, gic } = setUp();
    bench.scheduler.alarm(undefined, () => {}).after(1e9);
    gic.irq[61].set(1);
    bench.review();
    expect(bench.diagnostics.codes).toEqual([]);
  });
});

it('the driver counts interrupts that have no handler, and refuses IDs that do not exist', () => {
  const rig = new Rig();
  const driver = rig.serve({ 5: () => {} });
  driver.raiseSoftwareInterrupt(5);
  driver.disconnect(5);
  driver.raiseSoftwareInterrupt(5);
  rig.bench.delay(100);
  expect([rig.served.length, driver.unhandled]).toEqual([1, 1]);
  expect(() => driver.enable(96)).toThrow(RangeError);
  expect(() => driver.raiseSoftwareInterrupt(16)).toThrow(RangeError);
});

it('the driver reads back the five bits of a priority that the GIC keeps, for that ID alone', () => {
  const driver = new GicDriver(new Rig().bench);
  const neighbour = driver.getPriority(62);
  driver.setPriority(61, 0x4f);
  expect([driver.getPriority(61), driver.getPriority(62)]).toEqual([0x48, neighbour]);
});
