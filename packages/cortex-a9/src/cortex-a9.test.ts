import type { CacheEvent, CpuAccessEvent } from '@zynqsim/core-bus';
import { describe, expect, it, vi } from 'vitest';
import { CODE, ENABLE_VFP, PARK, RAM_BYTES, Rig } from '../test/rig.js';
import { loadElf } from './index.js';

const R1_DEVICE = 0xe3a01101; // mov r1, #0x40000000
const R1_DATA = 0xe3a01902; // mov r1, #0x8000
const NOP = 0xe320f000;
/** 1: add r0, r0, #1; str r0, [r1]; b 1b */
const COUNT_FOREVER = [R1_DATA, 0xe2800001, 0xe5810000, 0xeafffffc];

describe.each([false, true])('with translation %s', (translate) => {
  const rigOf = (code: number[], options = {}) => new Rig(code, { translate, ...options });

  it('charges a cycle for an instruction and 40 more for a device access', () => {
    const rig = rigOf([R1_DEVICE, NOP, 0xe5910000, NOP, 0xe5912000, PARK]);
    rig.run();
    expect(rig.gadget.model.state.accesses).toEqual(['read 0 at 2 from 1008', 'read 0 at 44 from 1010']);
  });

  it('takes an interrupt right after the access that lets it in', () => {
    // cpsie i; str r0, [r1] (raise after 0 ns); ldr r2, [r1]
    const rig = rigOf([R1_DEVICE, 0xf1080080, 0xe5810000, 0xe5912000, NOP, NOP, PARK]);
    rig.run();
    expect([rig.core.getRegister(15), rig.core.getRegister(14), rig.core.cpsr & 0xff]).toEqual([
      0x18,
      CODE + 20,
      0xd2,
    ]);
  });

  it('turns a bus error into a precise external abort, and leaves the base register alone', () => {
    // ldr r0, [r1, #12]!
    const rig = rigOf([R1_DEVICE, 0xe5b1000c, PARK]);
    // mrc DFSR into r2 and DFAR into r3
    rig.write(0x10, [0xee152f10, 0xee163f10, PARK]);
    expect(rig.run()).toMatchObject({ kind: 'fault', address: 0x4000000c, location: { address: CODE + 4 } });
    expect([1, 2, 3].map((n) => rig.core.getRegister(n))).toEqual([0x40000000, 0x1008, 0x4000000c]);
    expect(rig.system.diagnostics.all[0].cause).toContain('the gadget refuses');
  });

  it('leaves the warning of an abort to a check, and still ends as a fault without it', () => {
    const rig = rigOf([R1_DEVICE, 0xe591000c, PARK]);
    rig.system.checks.turnOff('aborts');
    expect([rig.run()?.kind, rig.system.diagnostics.all]).toEqual(['fault', []]);
  });

  it('shows a listener the interrupted code at the entry to an exception and at the return', () => {
    const rig = rigOf([0xe321f01f, 0xef000000, PARK]); // msr cpsr_c, #0x1F; svc #0
    rig.write(8, [0xe1b0f00e]); // movs pc, lr
    const seen: unknown[] = [];
    rig.system.probes.exception.listen((event) =>
      seen.push({ ...event, pc: rig.core.getRegister(15), mode: rig.core.cpsr & 0x1f }),
    );
    rig.run();
    expect(seen).toMatchObject([
      { phase: 'entry', kind: 'svc', core: 0, pc: CODE + 8, mode: 0x1f },
      { phase: 'return', from: { address: 8 }, pc: CODE + 8, mode: 0x1f },
    ]);
  });

  // 1: ldr r2, [r1]; add r0, r0, #1; str r0, [r1]; b 1b, on the word at 0x8000
  it.each([
    ['the word', 0x8000, 'write', [true], true],
    ['the word', 0x8002, 'access', [false, true], true],
    ['its page', 0x8004, 'access', [], true],
    ['the page before', 0x7ffc, 'access', [], false],
    ['the page after', 0x9000, 'access', [], false],
  ] as const)('with a watch on %s (%i, %s), slows only that page', (_, address, kind, writes, slow) => {
    const rig = rigOf([R1_DATA, 0xe5912000, 0xe2800001, 0xe5810000, 0xeafffffb], { skip: false });
    const { range } = rig.system.probes;
    const seen: boolean[] = [];
    rig.run(10_000);
    const stop = range.watch({ address, length: 4, kind }, ({ write }) => seen.push(write));
    // Every access that leaves the fast path asks this.
    const asked = vi.spyOn(range, 'covers');
    const turnsBefore = rig.core.getRegister(0);
    rig.run(10_000);
    const turns = rig.core.getRegister(0) - turnsBefore;
    expect(asked.mock.calls.length > 20).toBe(slow);
    stop();
    rig.run(10_000);
    expect(seen).toEqual(Array.from({ length: turns }, () => writes).flat());
  });

  it('gives up on a handler that returns to the same fault for ever', () => {
    const rig = rigOf([R1_DEVICE, 0xe591000c, PARK]);
    rig.write(0x10, [0xe25ef008]);
    expect(rig.run()?.kind).toBe('fault');
    expect(rig.system.diagnostics.all).toHaveLength(1);
  });

  it('stays silent when a handler switches the VFP on and retries', () => {
    // Grant access; vmov s0, r0
    const rig = rigOf([0xe3a0c60f, 0xee01cf50, 0xee000a10, PARK]);
    rig.write(4, [0xe3a0c101, 0xeee8ca10, 0xe25ef004]);
    expect(rig.run()?.kind).toBe('parked');
    rig.system.review();
    expect(rig.system.diagnostics.all).toEqual([]);
  });

  it('says that short vectors are not modelled', () => {
    // mov r0, #0x10000; vmsr fpscr, r0
    const rig = rigOf([...ENABLE_VFP, 0xe3a00801, 0xeee10a10, PARK]);
    rig.run();
    expect(rig.system.diagnostics.codes).toEqual(['unmodelled-cpu-feature']);
  });

  it('runs the new code after another master has overwritten a hot loop', () => {
    const rig = rigOf(COUNT_FOREVER);
    rig.run(10_000);
    const reached = rig.core.getRegister(0);
    rig.write(CODE + 4, [0xe2400001]);
    rig.run(3000);
    expect(rig.core.getRegister(0)).toBe(reached - 1000);
  });

  it('runs the right one of two programs that take turns at one address', () => {
    const rig = rigOf([PARK]);
    const totals = [1, 2, 1, 2].map((step) => {
      rig.system.powerCycle();
      rig.write(CODE, COUNT_FOREVER.with(1, 0xe2800000 + step));
      rig.processor.startCore(0, CODE);
      rig.run(3001);
      return rig.system.bus.read(0x8000);
    });
    expect(totals).toEqual([1000, 2000, 1000, 2000]);
  });

  it('runs an instruction that the one before it has just changed', () => {
    // ldr r2, =(mov r0, #7); str r2, [pc, #-4]; mov r0, #1
    const rig = rigOf([0xe59f2008, 0xe50f2004, 0xe3a00001, PARK, 0xe3a00007]);
    rig.run();
    expect(rig.core.getRegister(0)).toBe(7);
  });

  it('stops before a breakpoint in hot code, and passes it on resuming', () => {
    const rig = rigOf(COUNT_FOREVER);
    rig.run(3000);
    rig.processor.setBreakpoint(CODE + 8, true);
    const counts = [0, 1].map(() => {
      expect(rig.run()).toMatchObject({ kind: 'breakpoint', location: { address: CODE + 8 } });
      return rig.core.getRegister(0) - rig.system.bus.read(0x8000);
    });
    expect(counts).toEqual([1, 1]);
    rig.processor.setBreakpoint(CODE + 8, false);
    expect(rig.run(3000)).toBeUndefined();
  });

  it('stops before a watched write, and not for a watch on reads', () => {
    const rig = rigOf(COUNT_FOREVER);
    rig.processor.setWatchpoint(0x8000, 4, 'read', true);
    expect(rig.run(3000)).toBeUndefined();
    rig.processor.setWatchpoint(0x8002, 1, 'write', true);
    expect(rig.run()).toMatchObject({ kind: 'watchpoint', address: 0x8002, location: { address: CODE + 8 } });
    expect(rig.processor.step(0).kind).toBe('step');
    expect(rig.system.bus.read(0x8000)).toBe(rig.core.getRegister(0));
  });

  it('is the same run when it is stepped', () => {
    const [stepped, whole] = [rigOf(COUNT_FOREVER), rigOf(COUNT_FOREVER)];
    for (let step = 0; step < 20; step++) stepped.processor.step(0);
    for (const rig of [stepped, whole]) rig.system.runUntil(5000);
    expect(stepped.outcome()).toEqual(whole.outcome());
  });

  it('reports accesses to RAM only while somebody listens', () => {
    const rig = rigOf(COUNT_FOREVER);
    rig.run(3000);
    const events: CpuAccessEvent[] = [];
    const stop = rig.system.probes.cpuAccess.listen((event) => events.push(event));
    rig.run(300);
    stop();
    rig.run(300);
    expect(events).toHaveLength(100);
    expect(events[0]).toEqual({
      core: 0,
      address: 0x8000,
      length: 4,
      write: true,
      inner: 'uncached',
      outer: 'uncached',
    });
  });

  it('reports cache maintenance and the enabling of the data cache', () => {
    // DCCIMVAC r1; mov r2, #0xC0000000 + 5 sets; DCISW r2; SCTLR = 4
    const rig = rigOf([
      R1_DATA,
      0xee071f3e,
      0xe3a02103,
      0xe38220a0,
      0xee072f56,
      0xe3a02004,
      0xee012f10,
      PARK,
    ]);
    const events: CacheEvent[] = [];
    rig.system.probes.cache.listen((event) => events.push(event));
    rig.run();
    expect(events).toMatchObject([
      { operation: 'clean-invalidate', scope: 'line', address: 0x8000 },
      { operation: 'invalidate', scope: 'set-way', set: 5, way: 3 },
      { operation: 'enable', level: 1, core: 0 },
    ]);
  });

  it('makes every poll of a device that hints, but does not say that its accesses may be repeated', () => {
    // 1: str r0, [r1, #8]; nop; b 1b
    const rig = rigOf([R1_DEVICE, 0xe5810008, NOP, 0xeafffffc]);
    rig.run(43_000);
    expect(rig.gadget.model.state.accesses).toHaveLength(1000);
  });

  it('prints and exits through semihosting only when that is on', () => {
    // r0 = SYS_WRITE0; svc; r0 = SYS_EXIT_EXTENDED; r1 += 8; svc
    const code = [R1_DATA, 0xe3a00004, 0xef123456, 0xe3a00020, 0xe2811008, 0xef123456, PARK];
    const [on, off] = [rigOf(code, { semihosting: true }), rigOf(code)];
    const printed: number[] = [];
    on.write(0x8000, [0x6968, 0, 0x20026, 3]);
    on.cpu.ports.semihosting.output.listen((byte) => printed.push(byte));
    expect(on.run()).toMatchObject({ kind: 'exited', exitCode: 3 });
    expect(String.fromCharCode(...printed)).toBe('hi');
    expect([off.run()?.kind, off.core.getRegister(15)]).toEqual(['fault', 8]);
  });

  it('lets devices finish what they have begun after an exit', () => {
    // Raise after 0xF00 ns; SYS_EXIT
    const rig = rigOf([R1_DEVICE, 0xe3a00c0f, 0xe5810000, 0xe3a00018, 0xef123456, PARK], {
      semihosting: true,
    });
    expect(rig.run()).toMatchObject({ kind: 'exited', exitCode: 1 });
    expect(rig.gadget.ports.irq.high).toBe(true);
  });

  it('names a caller only if it did call', () => {
    // main: bl helper; b .  helper: mov r4, lr; bl leaf; bx r4  leaf: bx lr
    const rig = rigOf([0xeb000000, PARK, 0xe1a0400e, 0xeb000000, 0xe12fff14, 0xe12fff1e]);
    const sizes = { main: [0, 8], helper: [8, 12], leaf: [20, 4] };
    for (const [name, [offset, size]] of Object.entries(sizes))
      rig.system.symbols.add([{ name, address: CODE + offset, size, kind: 'function' }]);
    rig.processor.setBreakpoint(CODE + 20, true);
    expect(rig.run()?.location).toEqual({ address: CODE + 20, function: 'leaf', caller: 'helper' });
    expect(rig.run()?.location).toEqual({ address: CODE + 4, function: 'main' });
  });

  it('waits for a character that semihosting is asked for', () => {
    const rig = rigOf([0xe3a00007, 0xef123456, PARK], { semihosting: true });
    expect(rig.run()?.kind).toBe('stuck');
    expect(rig.cpu.ports.semihosting.awaitsInput).toBe(true);
    rig.cpu.ports.semihosting.type('A');
    expect(rig.run()?.kind).toBe('parked');
    expect(rig.core.getRegister(0)).toBe(65);
  });
});

describe('the code cache', () => {
  it('starts afresh when it holds too many regions, and loses nothing', () => {
    // add r0, r0, #1; sub pc, pc, #4 (to the next instruction)
    const code = Array.from({ length: 600 }, () => [0xe2800001, 0xe24ff004]).flat();
    const rig = new Rig([...code, 0xe3a0fa01]);
    rig.run(2 * 1201);
    expect(rig.core.getRegister(0)).toBe(1200);
  });
});

describe('the control inputs', () => {
  it('runs nothing after a reset until a core is started', () => {
    const rig = new Rig(COUNT_FOREVER);
    rig.system.reset('system', 'a test');
    expect(rig.run()?.kind).toBe('idle');
  });

  it('holds a core in reset, and restarts it at the vector', () => {
    const rig = new Rig([PARK]);
    // mrc MPIDR into r0
    rig.write(0, [0xee100fb0, PARK]);
    rig.cpu.ports.coreReset[1].set(1);
    rig.run();
    expect(rig.processor.cores[1].getRegister(0)).toBe(0);
    rig.cpu.ports.coreReset[1].set(0);
    rig.run();
    expect(rig.processor.cores[1].getRegister(0)).toBe(0x80000001);
  });

  it('says where each core stands when both are parked', () => {
    const rig = new Rig([PARK]);
    rig.write(0, [PARK]);
    rig.cpu.ports.coreReset[1].set(1);
    rig.cpu.ports.coreReset[1].set(0);
    expect(rig.run()?.message).toMatch(/^The firmware is parked .* Core 1 is parked in an endless loop/);
  });

  it('freezes a core while its clock is stopped', () => {
    const rig = new Rig(COUNT_FOREVER);
    rig.run(3000);
    const before = rig.core.getRegister(0);
    rig.cpu.ports.coreClockStop[0].set(1);
    expect(rig.run()?.message).toContain('with its clock stopped');
    rig.cpu.ports.coreClockStop[0].set(0);
    rig.run(3000);
    expect(rig.core.getRegister(0)).toBe(before + 1000);
  });

  it('runs at the frequency of its clock', () => {
    const rig = new Rig(COUNT_FOREVER);
    rig.run(3001);
    rig.cpu.ports.clock.clock.setFrequency(1e8);
    rig.run(3000);
    expect(rig.core.getRegister(0)).toBe(1100);
  });
});

describe('loadElf', () => {
  const segment = (physicalAddress: number, words: number[], memorySize = words.length * 4) => {
    const bytes = new Uint8Array(Uint32Array.from(words).buffer);
    return { physicalAddress, virtualAddress: 0xc0000000, bytes, memorySize, executable: true };
  };

  it('loads by physical address, clears BSS and starts at a Thumb entry', () => {
    const rig = new Rig([PARK]);
    rig.write(0x2004, [0xdeadbeef]);
    const symbols = [{ name: 'start', address: 0x2000, size: 4, kind: 'function' } as const];
    // movs r0, #9; b .
    loadElf(rig.system, { entry: 0x2001, segments: [segment(0x2000, [0xe7fe2009], 8)], symbols });
    expect(rig.run()).toMatchObject({ kind: 'parked', location: { function: 'start' } });
    expect([rig.core.getRegister(0), rig.system.bus.read(0x2004)]).toEqual([9, 0]);
  });

  it('names a segment that lies outside memory, and writes nothing', () => {
    const { system } = new Rig([PARK]);
    const segments = [segment(0x2000, [1]), segment(RAM_BYTES - 4, [1, 2])];
    expect(() => loadElf(system, { entry: 0, segments, symbols: [] })).toThrow(
      'the segment at 0x0000FFFC-0x00010003 lies outside memory: the board has no RAM at 0x00010000',
    );
    expect(system.bus.read(0x2000)).toBe(0);
  });
});
