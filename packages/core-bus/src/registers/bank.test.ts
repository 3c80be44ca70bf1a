import { describe, expect, it } from 'vitest';
import {
  Bench,
  decodeFields,
  defineBlock,
  defineRegisters,
  describeFields,
  encodeFields,
  NEVER,
  param,
  port,
  RegisterClient,
} from '../index.js';

const R = defineRegisters('demo', {
  Control: {
    offset: 0,
    reset: 0x8000_0010,
    fields: {
      enable: { bit: 0 },
      speed: { bits: [5, 4], values: { slow: 1, fast: 2 } },
      start: { bit: 8, access: 'self-clearing' },
      secret: { bit: 9, access: 'wo' },
      parity: { bit: 16, unmodelled: true },
    },
  },
  Events: {
    offset: 4,
    fields: {
      done: { bit: 0, access: 'w1c' },
      armed: { bit: 1, access: 'w1s' },
      flip: { bit: 2, access: 'toggle' },
      seen: { bit: 3, access: 'rc' },
      busy: { bit: 4, access: 'ro' },
      late: { bit: 8, access: 'w1c' },
    },
  },
  Scratch: { offset: 8, survivesReset: true },
  Table: { offset: 0x10, count: 3, stride: 8, reset: 7 },
});

const demo = defineBlock({
  type: 'demo',
  summary: '',
  config: param.group({}),
  ports: () => ({ registers: port.target(0x100) }),
  create(context) {
    const bank = context.registers(R);
    context.ports.registers.serve(bank);
    return { bank };
  },
});

function setUp() {
  const bench = new Bench();
  const { bank } = bench.place(0x1000, 'demo', demo).model;
  bench.start();
  return { bench, bank, io: new RegisterClient(bench, 0x1000) };
}

describe('a register bank', () => {
  it('keeps reserved bits, and reads command and write-only bits as 0', () => {
    const { io, bank } = setUp();
    io.write(R.Control, 0x7ffe_ffff);
    expect(io.read(R.Control)).toBe(0x8000_0031);
    expect([bank.get(R.Control.secret), bank.get(R.Control.start)]).toEqual([1, 0]);
  });

  it('applies each access rule to its own bits', () => {
    const { io, bank } = setUp();
    bank.store(R.Events, 0x11d);
    io.write(R.Events, 0x17);
    expect([io.read(R.Events), io.read(R.Events)]).toEqual([0x11a, 0x112]);
  });

  it('shows a write hook the command bits and the earlier value', () => {
    const { io, bank } = setUp();
    const seen = [];
    bank.onWrite(R.Control, (written, previous) => seen.push([R.Control.start.of(written), previous]));
    io.modify(R.Control, { start: true, speed: 'fast' });
    expect(seen).toEqual([[1, 0x8000_0010]]);
    expect(io.get(R.Control.speed)).toBe(R.Control.speed.values.fast);
  });

  it('confines a narrow access to its byte lanes', () => {
    const { bench, bank } = setUp();
    bench.write(0x1008, 0x1122_3344);
    bench.write(0x1009, 0xaa, 1);
    bank.store(R.Events, 0x101);
    bench.write(0x1005, 1, 1);
    expect([bench.read(0x1008), bench.read(0x100a, 2), bench.read(0x1004)]).toEqual([0x1122_aa44, 0x1122, 1]);
  });

  it('does not clear a pending event when a driver modifies its neighbour', () => {
    const { io, bank } = setUp();
    bank.set(R.Events.done, true);
    io.modify(R.Events, { armed: true });
    expect(io.read(R.Events)).toBe(3);
  });

  it('lets a debugger peek without consuming or clearing', () => {
    const { bench, bank } = setUp();
    const queue = [5, 6];
    bank.consume(
      R.Scratch,
      () => queue.shift(),
      () => queue[0],
    );
    bank.set(R.Events.seen, 1);
    expect([
      bench.bus.peek(0x1008),
      bench.bus.peek(0x1004),
      bench.bus.peek(0x1004),
      bench.read(0x1008),
      bench.bus.peek(0x1008),
    ]).toEqual([5, 8, 8, 5, 6]);
    expect([bank.readKind(8), bank.readKind(4), bank.readKind(0), bank.steadyUntil(0)]).toEqual([
      'consuming',
      'consuming',
      'steady',
      NEVER,
    ]);
  });

  it('shows a read hook the whole word that a master read, and no peek', () => {
    const { bench, bank } = setUp();
    const seen = [];
    bank.onRead(R.Events, (value) => seen.push([value, bank.value(R.Events)]));
    bank.onRead(R.Table, (value, index) => seen.push([value, index]));
    bank.store(R.Events, 0x108);
    bench.bus.peek(0x1004);
    expect([bench.read(0x1005, 1), bench.read(0x1020)]).toEqual([1, 7]);
    expect(seen).toEqual([
      [0x108, 0x100],
      [7, 2],
    ]);
    expect([bank.readKind(0x20), bank.forecast(0x20)]).toEqual(['steady', NEVER]);
  });

  it('calls a read consuming only while it has an effect, and never forecasts it', () => {
    const { bank } = setUp();
    bank.consumeWhile(R.Table, (index) => index === 1);
    expect([bank.readKind(0x10), bank.readKind(0x18)]).toEqual(['steady', 'consuming']);
    expect([bank.forecast(0x10), bank.forecast(0x18)]).toEqual([undefined, undefined]);
  });

  it('lets a model catch up before a write, which then acts on what it stored', () => {
    const { io, bank } = setUp();
    const seen = [];
    bank.beforeWrite(({ register, index }) => {
      seen.push(`${register.name} ${index}`);
      bank.store(R.Events, 0x101);
    });
    bank.onWrite(R.Events, (_, previous) => seen.push(previous));
    io.write(R.Events, { done: true });
    expect(io.read(R.Events)).toBe(0x100);
    io.write(R.Table, 1, 2);
    expect(seen).toEqual(['Events 0', 0x101, 'Table 2']);
  });

  it('drops a write that its guard refuses', () => {
    const { io, bank } = setUp();
    bank.guard(R.Table, (_, index) => index !== 1);
    for (const index of [0, 1, 2]) io.write(R.Table, 1, index);
    expect([0, 1, 2].map((index) => io.read(R.Table, index))).toEqual([1, 7, 1]);
  });

  it('keeps a surviving register over a system reset but not over power-off', () => {
    const { bench, io } = setUp();
    io.write(R.Scratch, 9);
    io.write(R.Table, 9);
    bench.reset('system', 'test');
    expect([io.read(R.Scratch), io.read(R.Table)]).toEqual([9, 7]);
    bench.powerCycle();
    expect(io.read(R.Scratch)).toBe(0);
  });

  it('says once that an offset or a field is not modelled, and counts the repeats', () => {
    const { bench, io } = setUp();
    expect([bench.read(0x1014), bench.read(0x1014)]).toEqual([0, 0]);
    io.modify(R.Control, { enable: 1 });
    io.modify(R.Control, { parity: 1 });
    expect(bench.diagnostics.all.map(({ code, count, class: kind }) => [code, count, kind])).toEqual([
      ['unknown-register', 2, 'not-modelled'],
      ['unmodelled-field', 1, 'not-modelled'],
    ]);
  });

  it('refuses a second hook rather than replacing the first', () => {
    const { bank } = setUp();
    bank.onWrite(R.Control, () => {});
    expect(() => bank.onWrite(R.Control, () => {})).toThrow(/already has this hook/);
  });
});

describe('a register declaration', () => {
  it('encodes and decodes fields by name', () => {
    const value = encodeFields(R.Control, { enable: true, speed: 'fast' });
    expect(value).toBe(0x21);
    expect(decodeFields(R.Control.info, value)).toMatchObject({ enable: 1, speed: 'fast', start: 0 });
    expect(describeFields(R.Control.info, value)).toBe('enable=1 speed=fast');
  });

  it.each([
    [{ A: { offset: 0, fields: { x: { bits: [3, 0] }, y: { bit: 3 } } } }, /b\.A\.y overlaps/],
    [{ A: { offset: 0, fields: { x: { bits: [0, 3] } } } }, /\[high, low\]/],
    [{ A: { offset: 0, count: 2 }, B: { offset: 4 } }, /b\.B overlaps A/],
    [{ A: { offset: 2 } }, /not word-aligned/],
  ])('refuses a table that cannot be right', (specs, message) => {
    expect(() => defineRegisters('b', specs)).toThrow(message);
  });
});
