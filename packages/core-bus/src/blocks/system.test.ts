import { describe, expect, it } from 'vitest';
import {
  Bench,
  defineBlock,
  defineDiagnostics,
  defineRegisters,
  formatDiagnostic,
  param,
  port,
  RegisterClient,
} from '../index.js';

const R = defineRegisters('countdown', {
  Start: { offset: 0 },
  Status: { offset: 4, fields: { done: { bit: 0, access: 'w1c' } } },
  Cycles: { offset: 8, access: 'ro' },
  Panic: { offset: 12 },
});
const problems = defineDiagnostics({ 'never-read': { class: 'firmware', summary: '', cure: 'Read it.' } });

const countdown = defineBlock({
  type: 'countdown',
  summary: '',
  config: param.group({}),
  ports: () => ({ registers: port.target(0x100), irq: port.output(), clock: port.clockInput(100e6) }),
  create(context) {
    const bank = context.registers(R);
    const { clock } = context.ports.clock;
    const volatile = context.state('volatile', { starts: 0, log: [] });
    const warm = context.state('warm', { starts: 0 }, 'reset');
    const lasting = context.state('lasting', { starts: 0 }, 'power-off');
    const fifo = context.fifo('history', 2);
    const update = () => context.ports.irq.set(bank.isSet(R.Status.done));
    const alarm = context.alarm('expiry', () => {
      bank.set(R.Status.done, true);
      update();
    });
    bank.onWrite(R.Status, update).counter(R.Cycles, () => clock.cycles);
    bank.onWrite(R.Panic, () => context.requestSystemReset('panic'));
    bank.onWrite(R.Start, (cycles) => {
      for (const state of [volatile, warm, lasting]) state.starts++;
      volatile.log.push(cycles);
      fifo.push(cycles);
      alarm.after(clock.duration(cycles));
    });
    context.ports.registers.serve(bank);
    const review = () =>
      bank.isSet(R.Status.done) && context.report(problems['never-read'], 'Nobody looked.');
    return { review, starts: () => [volatile.starts, warm.starts, lasting.starts], volatile, fifo };
  },
});

function setUp(definition = countdown) {
  const bench = new Bench();
  return { bench, block: bench.place(0, 'timer', definition), io: new RegisterClient(bench, 0) };
}

describe('the bench', () => {
  it('skips to the event that a driver polls for', () => {
    const { bench, io } = setUp();
    let reads = 0;
    bench.probes.register.listen(({ write }) => write || reads++);
    io.write(R.Start, 4e9);
    io.waitFor(R.Status.done);
    expect(bench.now).toBeGreaterThanOrEqual(40e9);
    expect(bench.now).toBeLessThan(40e9 + 200);
    expect(reads).toBe(2);
  });

  it('follows a counter to within a thousandth of the wait', () => {
    const { bench, io } = setUp();
    bench.waitUntil(() => io.read(R.Cycles) >= 1e8);
    expect(bench.now / 1e9).toBeGreaterThanOrEqual(1);
    expect(bench.now / 1e9).toBeLessThan(1.002);
  });

  it('runs an interrupt handler at the time of the interrupt', () => {
    const { bench, block, io } = setUp();
    const times = [];
    bench.onInterrupt(block.ports.irq, () => {
      times.push(bench.now);
      io.write(R.Status, { done: 1 });
    });
    io.write(R.Start, 100);
    const started = bench.now;
    bench.delay('1ms');
    expect(times).toEqual([started + 1000]);
  });

  it('names a handler that never clears its source', () => {
    const { bench, block, io } = setUp();
    bench.onInterrupt(block.ports.irq, () => {});
    io.write(R.Start, 1);
    expect(() => bench.delay('1us')).toThrow('The handler for timer.irq never clears its source.');
  });

  it('explains a wait that can never end', () => {
    const { io } = setUp();
    io.write(R.Start, 1);
    io.waitFor(R.Status.done);
    expect(() => io.waitFor(R.Status.done, 0)).toThrow(
      /countdown Status\.done to be 0 .*nothing can happen any more.*\n.*never-read/,
    );
  });
});

describe('resets', () => {
  it('clear each piece of state by how long it is declared to last', () => {
    const { bench, block, io } = setUp();
    io.write(R.Start, 1000);
    block.ports.reset.pulse();
    expect(block.model.starts()).toEqual([0, 1, 1]);
    expect([block.model.volatile.log, block.model.fifo.length, bench.scheduler.nextDue]).toEqual([
      [],
      0,
      Infinity,
    ]);
    bench.powerCycle();
    expect(block.model.starts()).toEqual([0, 0, 1]);
  });

  it('reach the chip when a block asks, and lower its outputs', () => {
    const { bench, block, io } = setUp();
    const resets = [];
    bench.probes.reset.listen((event) => resets.push(event));
    io.write(R.Start, 1);
    io.waitFor(R.Status.done);
    io.write(R.Panic, 1);
    expect([resets, block.ports.irq.high]).toEqual([[{ kind: 'system', cause: 'panic' }], false]);
  });

  it('leave a part outside the chip alone, and RAM too, until the power goes', () => {
    const { bench, block, io } = setUp({ ...countdown, resetDomain: 'board' });
    bench.addMemory(0x1000, 0x1000);
    bench.write(0x1000, 5);
    io.write(R.Start, 1000);
    bench.reset('system', 'test');
    expect([block.model.starts()[0], bench.read(0x1000)]).toEqual([1, 5]);
    bench.powerCycle();
    expect([block.model.starts()[0], bench.read(0x1000)]).toEqual([0, 0]);
  });
});

describe('saved state', () => {
  it('resumes on another system at the same instant, and is not changed by either', () => {
    const [first, second] = [setUp(), setUp()];
    first.io.write(R.Start, 500);
    first.block.ports.clock.clock.setFrequency(10e6);
    const saved = first.bench.save();
    const copy = structuredClone(saved);
    second.bench.restore(saved);
    for (const { io } of [first, second]) {
      io.waitFor(R.Status.done);
      io.write(R.Start, 7);
    }
    expect(second.bench.save()).toEqual(first.bench.save());
    expect(second.block.model.volatile.log).toEqual([500, 7]);
    expect(saved).toEqual(copy);
  });

  it('is refused by a system that lacks one of its blocks', () => {
    expect(() => new Bench().restore(setUp().bench.save())).toThrow(
      'timer (countdown), which this board does not have',
    );
  });
});

describe('diagnostics', () => {
  it('give the code, block, time, function, cause and cure', () => {
    const bench = new Bench();
    bench.symbols.add([
      { name: 'poll', address: 0x100, size: 0x20, kind: 'function' },
      { name: 'loop', address: 0x104, size: 0, kind: 'label' },
      { name: 'main', address: 0x200, size: 0x40, kind: 'function' },
    ]);
    bench.delay('1.5ms');
    bench.diagnostics.report('timer', problems['never-read'], 'Nobody looked.', {
      site: { address: 0x108, returnAddress: 0x240 },
    });
    expect(formatDiagnostic(bench.diagnostics.all[0])).toBe(
      'warning [never-read] timer at 1.5 ms in poll (0x00000108, called from main)\n  Nobody looked.\n  Cure: Read it.',
    );
  });

  it('do not take a link register left over from an earlier call for the caller', () => {
    const { symbols } = new Bench();
    symbols.add(
      ['main', 'print', 'putchar'].map((name, index) => ({
        name,
        address: 0x100 * index,
        size: 0x100,
        kind: 'function',
      })),
    );
    symbols.callTarget = () => 0x200;
    expect(symbols.locate({ address: 0x210, returnAddress: 0x110 }).caller).toBe('print');
    expect(symbols.locate({ address: 0x10, returnAddress: 0x110 })).toEqual({
      address: 0x10,
      function: 'main',
    });
  });

  it('stay bounded when a loop draws them under ever new keys', () => {
    const { diagnostics } = new Bench();
    for (let key = 0; key < 1000; key++)
      diagnostics.report('timer', problems['never-read'], 'cause', { key });
    expect(diagnostics.all).toHaveLength(16);
    expect(diagnostics.all.reduce((sum, { count }) => sum + count, 0)).toBe(1000);
  });
});
