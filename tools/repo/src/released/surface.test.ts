import { describe, expect, it } from 'vitest';
import { filesIn, ROOT, readText } from '../workspace.js';
import { removedFrom, surfaceOf } from './surface.js';

const RELEASES = filesIn('tools/repo/src/released').filter((file) => file.endsWith('.json'));
const read = (file) =>
  Object.fromEntries(
    Object.entries(JSON.parse(readText(file))).map(([place, words]) => [place, words.match(/\S+/g) ?? []]),
  );

describe('released names', () => {
  const current = surfaceOf(ROOT);

  it.each(RELEASES)('keeps every export, flag, diagnostic code, parameter and port of %s', (file) => {
    expect(removedFrom(read(file), current)).toEqual([]);
  });

  it('notices a lost entry point, value, type, flag, code, parameter or port', () => {
    const { '@zynqsim/gic': _, ...rest } = current;
    const lost = ['MachineOptions', '--strict', 'data-abort', 'preloaded', 'fclk'];
    const damaged = Object.fromEntries(
      Object.entries(rest).map(([place, words]) => [
        place,
        words.filter((word) => !lost.includes(word)).map((word) => word.replace('openBoard()', 'openBoard')),
      ]),
    );
    expect(removedFrom(read('tools/repo/src/released/90444c0.json'), damaged)).toEqual(
      expect.arrayContaining([
        '@zynqsim/gic',
        'zynqsim: MachineOptions',
        'zynqsim: openBoard()',
        '$ zynqsim run: --strict',
        'diagnostics: data-abort',
        'block ps7_dev_cfg: preloaded',
        'instance slcr: fclk',
      ]),
    );
  });
});
