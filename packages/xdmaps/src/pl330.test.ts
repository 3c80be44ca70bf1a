import { Bench, seededRandom } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Pl330Driver, Pl330Program } from './driver/index.js';
import { pl330Block } from './index.js';

const BASE = 0xf800_3000;
const [CODE, FROM, TO, NOWHERE] = [0x1000, 0x1_0000, 0x4_0000, 0x5000_0000];
const WORDS = { src_inc: 1, dst_inc: 1, src_burst_size: 2, dst_burst_size: 2 };

function setUp(length = 64) {
  const bench = new Bench();
  const ram = bench.addMemory(0, 0x8_0000);
  const dmac = bench.place(BASE, 'dmac', pl330Block);
  bench.map(BASE + 0x1000, dmac.ports.nonSecure);
  const data = Uint8Array.from({ length }, seededRandom(1));
  bench.writeBytes(FROM, data);
  const driver = new Pl330Driver(bench);
  const run = (program: Pl330Program) => {
    driver.start(0, program.end(), CODE);
    driver.wait(0);
  };
  return {
    bench,
    dmac,
    driver,
    data,
    run,
    result: (count: number, at = 0) => [...ram.borrow(TO + at, count)],
  };
}

const between = (from = FROM, to = TO) => new Pl330Program().source(from).destination(to);

describe('a channel', () => {
  it('copies any length between any alignments, and no byte more', () => {
    const property = fc.property(
      fc.nat(15),
      fc.nat(15),
      fc.integer({ min: 1, max: 9000 }),
      (from, to, length) => {
        const { bench, data, run, result } = setUp(from + length + 1);
        run(new Pl330Program().copy(FROM + from, TO + to, length));
        expect(result(length + 1, to).join()).toBe([...data.subarray(from, from + length), 0].join());
        expect(bench.diagnostics.all).toEqual([]);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 30 });
  });

  it('takes time, interrupts only when the data is there, and holds the line until it is cleared', () => {
    const { bench, dmac, driver, data, result } = setUp(0x1_0000);
    driver.enableInterrupt(5);
    driver.start(5, new Pl330Program().copy(FROM, TO, data.length).sendEvent(5).end(), CODE);
    expect(driver.status(5)).toBe('executing');
    bench.waitUntil(() => dmac.ports.irq[5].high);
    expect(bench.now).toBeGreaterThan((2 * 0x2000) / 0.2223);
    expect(result(8, 0xfff8)).toEqual([...data.subarray(-8)]);
    expect([driver.acknowledge(), dmac.ports.irq[5].high, bench.read(BASE + 0x24)]).toEqual([0x20, false, 0]);
  });

  it('reads a fixed address, swaps bytes, stores zeros and steps addresses both ways', () => {
    const { data, run, result } = setUp();
    const [a, b, c, d] = data;
    run(
      between()
        .control({ ...WORDS, src_inc: 0, src_burst_len: 2, dst_burst_len: 2, endian_swap_size: 2 })
        .load()
        .store(),
    );
    expect(result(12)).toEqual([d, c, b, a, d, c, b, a, d, c, b, a]);
    run(between().control(WORDS).add('destination', 12).add('destination', -8).storeZeros());
    expect(result(12)).toEqual([d, c, b, a, 0, 0, 0, 0, d, c, b, a]);
  });

  it('waits for an event from another, whichever comes first', () => {
    const { bench, driver, data, result } = setUp();
    driver.start(
      1,
      new Pl330Program()
        .waitForEvent(9)
        .copy(TO, TO + 64, 64)
        .end(),
      CODE + 0x100,
    );
    bench.delay('10us');
    expect(driver.status(1)).toBe('waitingForEvent');
    driver.start(0, new Pl330Program().copy(FROM, TO, 64).sendEvent(9).end(), CODE);
    driver.wait(1);
    expect(result(64, 64)).toEqual([...data]);
    driver.sendEvent(9);
    driver.start(1, new Pl330Program().waitForEvent(9).end(), CODE);
    driver.wait(1);
    expect(bench.read(BASE + 0x24)).toBe(0);
  });

  it('loops for ever in step with the clock, until it is killed', () => {
    const { bench, driver } = setUp();
    driver.start(0, new Pl330Program().raw(0x2c, 0), CODE);
    bench.delay('100us');
    expect(driver.status(0)).toBe('executing');
    driver.kill(0);
    expect([driver.status(0), bench.scheduler.nextDue]).toEqual(['stopped', Number.POSITIVE_INFINITY]);
  });

  it('resumes exactly from saved state', () => {
    const [first, second] = [setUp(9000), setUp()];
    first.driver.start(0, new Pl330Program().copy(FROM, TO, 9000).end(), CODE);
    first.bench.delay('5us');
    second.bench.restore(first.bench.save());
    first.driver.wait(0);
    second.driver.wait(0);
    expect([second.bench.now, second.result(9000)]).toEqual([first.bench.now, [...first.data]]);
  });

  it.each<[string, Pl330Program]>([
    ['undef_instr', new Pl330Program().raw(0xff)],
    ['operand_invalid', new Pl330Program().control({ src_burst_size: 4 })],
    ['operand_invalid', new Pl330Program().sendEvent(16)],
    ['data_read_err', between(NOWHERE).load()],
    ['data_write_err', between(FROM, NOWHERE).load().store()],
    ['st_data_unavailable', between().store()],
    ['lockup_err', between().control({ src_burst_size: 3 }).raw(0x04, 0x2c, 1)],
  ])('aborts with %s, and holds the abort line until it is killed', (fault, program) => {
    const { bench, dmac, run } = setUp();
    const levels: number[] = [];
    dmac.ports.abort.onChange((level) => levels.push(level));
    expect(() => run(program)).toThrow(fault);
    expect([levels, bench.diagnostics.codes]).toEqual([[1, 0], ['dmac-fault']]);
  });
});

describe('the manager', () => {
  function debug(bench: Bench, instruction: number, word: number, base = BASE) {
    bench.write(base + 0xd08, instruction);
    bench.write(base + 0xd0c, word);
    bench.write(base + 0xd04, 0);
    bench.delay('1us');
  }

  it('ignores DMAGO for a channel that is not stopped, and says so', () => {
    const { bench, driver } = setUp();
    debug(bench, 0x02a0_0000, NOWHERE);
    expect(driver.faults(2)).toEqual(['instr_fetch_err']);
    debug(bench, 0x02a0_0000, CODE);
    expect(bench.diagnostics.codes).toEqual(['dmac-fault', 'dmac-channel-busy']);
  });

  it('keeps a non-secure channel from secure events', () => {
    const { bench, driver } = setUp();
    bench.writeBytes(CODE, new Pl330Program().sendEvent(0).bytes);
    debug(bench, 0x00a2_0000, CODE);
    expect(driver.faults(0)).toEqual(['ch_evnt_err']);
  });

  it('faults on an instruction that is not for it, until it is killed', () => {
    const { bench, dmac } = setUp();
    debug(bench, 0x0004_0000, 0);
    expect([bench.read(BASE), bench.read(BASE + 0x38), dmac.ports.abort.high]).toEqual([
      15,
      0x4000_0001,
      true,
    ]);
    debug(bench, 0x0001_0000, 0);
    expect([bench.read(BASE), dmac.ports.abort.high]).toEqual([0, false]);
  });

  it('says what is not modelled', () => {
    const { bench, driver } = setUp();
    debug(bench, 0x00a0_0000, CODE, BASE + 0x1000);
    driver.start(0, new Pl330Program().raw(0x30, 0), CODE);
    bench.delay('1us');
    expect(bench.diagnostics.codes).toEqual(['dmac-non-secure-port', 'dmac-peripheral-request']);
  });
});
