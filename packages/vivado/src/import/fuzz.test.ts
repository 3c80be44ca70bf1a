import { isInputError } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { blocks, composeBoard, describeBoard, EXAMPLE, importBytes } from '../../test/boards.js';
import { checkXparameters, xparameters } from '../index.js';

const SEED = 7000;
const RUNS = Number(process.env.ZYNQSIM_FUZZ_RUNS ?? 60);
/** The odd elements are the attributes' values. */
const PARTS = new TextDecoder().decode(EXAMPLE).split('"');
const VALUES = [
  ...PARTS.filter((_, index) => index % 2 === 1),
  ...[
    '',
    '-1',
    '0',
    '1.5',
    '1e99',
    '0xFFFFFFFFF',
    'NaN',
    '__proto__',
    'constructor',
    'clock',
    'reset',
    '__NOC__',
    'a &amp; b',
    '*/ x',
    'gic',
    'é',
  ],
  ...[
    'xlslice',
    'xlconstant',
    'util_reduced_logic',
    'axi_intc',
    'axi_bram_ctrl',
    'axis_interconnect',
    'logic-gate',
    'REVERSE',
  ],
];

function attempt(bytes: Uint8Array) {
  try {
    return importBytes(bytes).board;
  } catch (error) {
    if (isInputError(error) && error.file === 'design.xsa') return undefined;
    throw error;
  }
}

it('a design with swapped values is refused, or gives a board that composes and a header that checks', async () => {
  let imported = 0;
  const edits = fc.array(
    fc.tuple(fc.noBias(fc.nat((PARTS.length - 3) / 2)), fc.noBias(fc.constantFrom(...VALUES))),
    { minLength: 4, maxLength: 25, size: 'max' },
  );
  const holds = async (changes: [number, string][]) => {
    const parts = [...PARTS];
    for (const [index, value] of changes) parts[2 * index + 1] = value;
    const board = attempt(strToU8(parts.join('"')));
    if (!board) return;
    imported++;
    // A clock or a DDR size that no Zynq has is for those blocks to refuse.
    const refusal = await composeBoard(board).then(
      () => undefined,
      (error) => error,
    );
    if (isInputError(refusal) && /^instances\.(slcr|ddr)\.parameters/.test(refusal.place ?? '')) return;
    expect(refusal).toBeUndefined();
    const description = await describeBoard(board);
    for (const dialect of ['classic', 'sdt'] as const) {
      const text = xparameters(description, { dialect, blocks });
      expect(
        text
          .split('\n')
          .filter(
            (line) =>
              !/^(#define \w+( (0x[0-9A-F]+|-?\d+))?|\/\* [\w ,.;-]* \*\/|#(if|el|end|include).*|)$/.test(
                line,
              ),
          ),
      ).toEqual([]);
      expect(checkXparameters(text, description, { blocks }).differences).toEqual([]);
    }
  };
  await fc.assert(fc.asyncProperty(edits, holds), { seed: SEED, numRuns: RUNS, endOnFailure: true });
  expect(imported).toBeGreaterThan(RUNS / 4);
});

it('an archive with damaged bytes is refused, or gives the same board', () => {
  const zip = zipSync({ 'top.hwh': EXAMPLE }, { mtime: '2020-01-01' });
  const { board } = importBytes(zip);
  const place = fc.oneof(fc.nat(zip.length - 1), fc.integer({ min: zip.length - 80, max: zip.length - 1 }));
  const holds = (changes: [number, number][]) => {
    const bytes = zip.slice();
    for (const [index, value] of changes) bytes[index] = value;
    expect(attempt(bytes) ?? board).toEqual(board);
  };
  fc.assert(fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }), holds), {
    seed: SEED,
    numRuns: 3 * RUNS,
  });
});
