import { expect, it } from 'vitest';
import { filesIn, readText } from '../workspace.js';
import { BLOCK_PAGES, generatedFiles } from './pages.js';

it('the generated pages match the declarations (if not, run `npm run generate`)', async () => {
  const files = await generatedFiles();
  expect(filesIn(BLOCK_PAGES)).toEqual(
    [...files.keys()].filter((path) => path.startsWith(BLOCK_PAGES)).sort(),
  );
  expect([...files].filter(([path, text]) => readText(path) !== text).map(([path]) => path)).toEqual([]);
});

it('every diagnostic that a package declares is on the diagnostics page', () => {
  const page = readText('docs/diagnostics.md');
  const declared = filesIn('packages')
    .filter((file) => /(?<!\.test)\.ts$/.test(file) && readText(file).includes('defineDiagnostics('))
    .flatMap((file) =>
      [...readText(file).matchAll(/^ {2}'([a-z0-9-]+)': \{\n {4}class:/gm)].map((match) => match[1]),
    );
  expect(declared.length).toBeGreaterThan(40);
  expect(declared.filter((code) => !page.includes(`## \`${code}\``))).toEqual([]);
});
