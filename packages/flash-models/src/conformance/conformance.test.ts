import { describe, expect, it } from 'vitest';
import { type ChipVariant, listChips } from '../index.js';
import { conformanceCases } from './index.js';

describe.each(listChips().map(({ name }) => name))('%s', (chip) => {
  for (const { name, run } of conformanceCases(chip)) it(name, run);
});

describe('the conformance suite', () => {
  function failures(changes: Partial<ChipVariant>) {
    const cases = conformanceCases({ version: 1, name: 'BROKEN', extends: 'W25Q128FV', ...changes });
    return cases.flatMap(({ name, run }) => {
      try {
        run();
        return [];
      } catch {
        return [name];
      }
    });
  }

  it('fails a chip that can enter QPI and not leave it', () => {
    expect(failures({ commands: { FF: null } })).toEqual(['takes every phase on four lanes in QPI mode']);
  });

  it('fails a large chip with no way to reach its top half', () => {
    expect(failures({ size: 2 ** 25 })).toContain('reaches its last byte in every way that it has');
  });

  it('fails a chip whose write enable sets nothing', () => {
    expect(
      failures({ commands: { '06': { name: 'write enable', action: 'nothing' } } }).length,
    ).toBeGreaterThan(10);
  });
});
