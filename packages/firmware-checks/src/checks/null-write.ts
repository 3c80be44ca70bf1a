import {
  type Check,
  defineCheck,
  defineDiagnostics,
  hex,
  type Site,
  type System,
  type Time,
} from '@zynqsim/core-bus';

const diagnostics = defineDiagnostics({
  'null-write': {
    class: 'firmware',
    summary:
      'A program that is linked elsewhere wrote to the first bytes of the address space. They are on-chip memory, so the write does not fault, and every null pointer shares them.',
    cure: 'Check the pointer, and the result of malloc: the heap in the linker script may be too small.',
  },
});

/** Covers the members of all but large structures, and the start of any array. */
const NULL_BYTES = 256;
/** Where the on-chip memory ends when it is mapped low (UG585 4.1). */
const LOW_MEMORY_END = 0x40000;
const VECTORS = 8;

/** B, or LDR from a literal: how vector tables and the jumps that start CPU1 begin. */
function isJump(word: number): boolean {
  return word >>> 24 === 0xea || (word & 0xff7f0000) >>> 0 === 0xe51f0000;
}

/** Whether the words in the bit mask `written` hold a jump. */
function holdsVectors({ bus, processor }: System, core: number, written: number): boolean {
  const base = processor?.cores[core].translate(0);
  if (base === undefined || !bus.resolve(base)) return false;
  return Array.from({ length: VECTORS }).some((_, n) => written & (1 << n) && isJump(bus.peek(base + 4 * n)));
}

export const nullWriteCheck: Check = defineCheck({
  name: 'null-write',
  summary: 'Writes through a null pointer.',
  diagnostics,
  attach(system, report) {
    const { probes, scheduler, symbols } = system;
    /** The first write of a run of them, held back until it is plain that no vector table was being copied. */
    let first: { core: number; address: number; site: Site; time: Time; stop: () => void } | undefined;
    let written = 0;
    const forget = (): void => {
      first?.stop();
      first = undefined;
    };
    const judge = (): void => {
      if (first === undefined) return;
      const { core, address, site, time } = first;
      forget();
      if (holdsVectors(system, core, written)) return;
      const cause = `A write to ${hex(address)} went through a null pointer. It does not fault, because there is RAM at that address.`;
      report(diagnostics['null-write'], cause, { key: site.address, site, time });
    };
    const restart = (): void => {
      forget();
      written = 0;
    };
    return [
      probes.range.watch({ address: 0, length: NULL_BYTES, kind: 'write' }, ({ core, address }) => {
        if (address < 4 * VECTORS) written |= 1 << (address >>> 2);
        if (first) return;
        const site = scheduler.site();
        if (site.address < LOW_MEMORY_END || symbols.at(address) !== undefined) return;
        first = { core, address, site, time: scheduler.now, stop: probes.register.listen(judge) };
      }),
      probes.runEnd.listen(judge),
      probes.reset.listen(judge),
      probes.reset.listen(restart),
      probes.restore.listen(restart),
      forget,
    ];
  },
});
