import { FlashChip } from '@zynqsim/flash-models';
import { expect, it } from 'vitest';
import { ChangingBits } from './changing-bits.js';
import { applyChange } from './cut-unit.js';
import { formatCut, parseCut } from './cuts.js';
import { chooseRecoveries } from './recoveries.js';
import { searchTears, standardTears } from './tears.js';

const program = (data) => ({ kind: 'program', area: 'array', address: 0x100, length: data.length, data });
const zeros = (bytes) =>
  [...bytes].flatMap((byte) => [...(byte + 256).toString(2)].filter((bit) => bit === '0'));

it.each([1, 2])(
  'on %i chips, changes one bit, all but one, a header alone, and all but a header',
  (count) => {
    const data = new Uint8Array(256).fill(0xff).fill(0xf9, 8, 200);
    const change = [0, 1].slice(0, count).map((chip) => ({ chip, operation: program(data) }));
    const blank = () => change.map(() => new FlashChip('N25Q128'));
    const changed = standardTears(new ChangingBits(blank(), change), 'program').map((tear) => {
      const chips = blank();
      applyChange(chips, change, 1, { operation: 0, progress: 1, tear });
      return chips.flatMap((chip) => zeros(chip.read(0x100, 256))).length;
    });
    const all = 2 * 192 * count;
    expect(changed).toEqual([1, all - 1, 1, all - 1, 32, all - 32]);
  },
);

it('narrows down on the one bit of a page that a boot depends on', () => {
  const change = [{ chip: 0, operation: program(new Uint8Array(256)) }];
  const search = searchTears(new ChangingBits([new FlashChip('N25Q128')], change));
  const tried = [];
  for (
    let step = search.next();
    !step.done;
    step = search.next(step.value.from <= 1234 && step.value.to > 1234)
  )
    tried.push(step.value);
  expect(tried).toContainEqual({ changed: 'only', from: 1234, to: 1235 });
  expect(tried).toContainEqual({ changed: 'except', from: 1234, to: 1235 });
  expect(tried.length).toBeLessThan(100);
});

it('reads the cuts that it writes, and no others', () => {
  for (const text of ['17', '17:128/256', '3:only:0-0', '3:except:8-39,0,5:1/256'])
    expect(formatCut(parseCut(text))).toBe(text);
  for (const text of ['', '1,', '3:only:9-8', '3:some:0-1', '1:256/256'])
    expect(() => parseCut(text)).toThrow('is not a cut');
});

it('picks a recovery of each kind before a second of any, and the first and last before the rest', () => {
  const candidates = [...'aaaaabccc'].map((kind, index) => ({ kind, operations: 10, cuts: [index] }));
  const picked = (count) => chooseRecoveries(candidates, count).flatMap(({ cuts }) => cuts);
  expect([picked(3), picked(5), picked(undefined).length]).toEqual([[0, 5, 6], [0, 4, 5, 6, 8], 9]);
});
