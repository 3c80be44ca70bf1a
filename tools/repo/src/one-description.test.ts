// A PS block is described once. The triple timer counter stands for them all.
import { expect, it } from 'vitest';
import { filesIn, publishedPackages, readText } from './workspace.js';

it('names the TTC in at most four source files outside its package', () => {
  const mentions = publishedPackages()
    .filter(({ folder }) => folder !== 'packages/xttcps')
    .flatMap(({ folder }) => filesIn(`${folder}/src`))
    .filter((file) => !file.endsWith('.test.ts') && /ttc|triple timer/i.test(readText(file)));
  expect(mentions).toContain('packages/board/src/presets/ps/devices.ts');
  expect(mentions.length, mentions.join('\n')).toBeLessThanOrEqual(4);
});
