import { describe, expect, it } from 'vitest';
import { PARK, Rig } from '../../test/rig.js';

const [FIRST_LEVEL, SECOND_LEVEL] = [0x4000, 0x8000];
const TARGET = 0x0010_0000;
const ACCESSES = { read: 0xe5910000, write: 0xe5810000, 'user write': 0xe4a10000, fetch: 0xe12fff11 };

/** Maps the first MiB one to one and TARGET as told, with domain 0 a client, 1 closed and 2 a manager. */
function attempt(access: keyof typeof ACCESSES, first: number, second = 0, offset = 0, translate = true) {
  // TTBR0 = r2; DACR = r3; SCTLR = r4
  const rig = new Rig([0xee022f10, 0xee033f10, 0xee014f10, ACCESSES[access], PARK], { translate });
  // Both abort handlers leave their status register in r5.
  rig.write(0x0c, [0xea000001, 0xee155f10, PARK, 0xee155f30, PARK]);
  rig.write(FIRST_LEVEL, [0xc0e, first]);
  rig.write(SECOND_LEVEL, [second]);
  rig.write(0x9000, [PARK]);
  for (const [n, value] of [TARGET + offset, FIRST_LEVEL, 0b110001, 1].entries())
    rig.core.setRegister(n + 1, value);
  rig.run();
  return rig.core;
}

const TABLE = SECOND_LEVEL | 1;

describe('the MMU', () => {
  it.each<[string, keyof typeof ACCESSES, number, number, number]>([
    ['a missing section', 'read', 0, 0, 0x005],
    ['a missing page', 'write', TABLE, 0, 0x807],
    ['a closed domain', 'read', 0xc0e | (1 << 5), 0, 0x019],
    ['a write to a read-only section', 'write', 0x8c0e, 0, 0x80d],
    ['nothing in a manager domain', 'write', 0x800e | (2 << 5), 0, 0],
    ['an unprivileged write to a privileged page', 'user write', TABLE, 0x901e, 0x80f],
    ['nothing for a privileged one', 'write', TABLE, 0x901e, 0],
    ['a fetch from an execute-never page', 'fetch', TABLE, 0x903f, 0x00f],
    ['nothing for a fetch from an ordinary page', 'fetch', TABLE, 0x903e, 0],
    ['a table that lies outside memory', 'read', 0x7000_0001, 0, 0x00e],
  ])('reports %s', (_, access, first, second, status) => {
    for (const translate of [false, true])
      expect(attempt(access, first, second, 0, translate).getRegister(5)).toBe(status);
  });

  it('reads through a small page, and shows a debugger the same mapping', () => {
    const core = attempt('read', TABLE, 0x903e);
    expect(core.getRegister(0)).toBe(PARK);
    expect([core.translate(TARGET + 8), core.translate(TARGET + 0x1000)]).toEqual([0x9008, undefined]);
  });

  it('refuses an unaligned access to Device memory only', () => {
    expect([0x9036, 0x903e].map((page) => attempt('read', TABLE, page, 1).getRegister(5))).toEqual([1, 0]);
  });

  it('faults on an unaligned access that runs over into a missing page', () => {
    expect(attempt('write', TABLE, 0x903e, 0xffe).getRegister(5)).toBe(0x807);
  });
});
