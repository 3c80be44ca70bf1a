import { afterAll, expect, test } from 'vitest';
import { Toolchain } from '../../examples/firmware/toolchain.js';
import { FAMILIES } from './src/cpu/cases.js';
import { compareWithQemu } from './src/cpu/compare.js';

const CASES = { integer: 500, vfp: 400, neon: 1000, flow: 40 };
const toolchain = new Toolchain();
afterAll(() => toolchain.dispose());

test.each(FAMILIES.flatMap((family) => (['arm', 'thumb'] as const).map((set) => ({ family, set }))))(
  'random $family sequences in $set state leave the registers, flags and memory that QEMU does',
  async ({ family, set }) => {
    const findings = await compareWithQemu(toolchain, {
      seed: 1,
      set,
      family,
      cases: CASES[family],
      statesPerCase: 4,
    });
    expect(findings.reports.join('\n')).toBe('');
    // Raw NEON encodings are often UNDEFINED. A sequence that traps early tests little.
    expect(findings.completed / findings.runs).toBeGreaterThan(family === 'neon' ? 0.4 : 0.85);
  },
);
