import { SwitchedTarget, System } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { stockBlocks } from 'zynqsim';

const blocks = (await stockBlocks()).filter(({ registers }) => registers?.length);

// A wrapper hides from the CPU whatever it forgets to pass on, and so makes skipping wrong or slow.
it.each(blocks)('$type serves its registers from a bank that nothing wraps', (definition) => {
  const { allPorts, banks } = new System().add('block', definition);
  const isBank = (target) => [...banks.values()].includes(target) || target.constructor === SwitchedTarget;
  const targets = [...allPorts.values()].flatMap(({ kind, target }) =>
    kind === 'bus target' ? [target] : [],
  );
  expect(targets.some(isBank)).toBe(true);
  expect(targets.filter((target) => target.registerAt && !isBank(target))).toEqual([]);
});
