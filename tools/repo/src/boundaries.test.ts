import { builtinModules } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { circlesIn, importsOf } from './imports.js';
import { filesIn, publishedPackages, ROOT, readText, workspaceDependencies } from './workspace.js';

/** Every package not named here is IP, and may depend on core-bus alone. */
const MAY_DEPEND_ON = {
  '@zynqsim/core-bus': [],
  '@zynqsim/cache-check': ['@zynqsim/core-bus', '@zynqsim/firmware-checks'],
  '@zynqsim/vivado': ['@zynqsim/board', '@zynqsim/core-bus'],
};

const sourcesIn = (folder) => filesIn(folder).filter((file) => /(?<!\.test)\.ts$/.test(file));

/** Bundling fails if the code needs a Node built-in. */
const FOR_BROWSER = {
  bundle: true,
  write: false,
  outdir: 'out',
  platform: 'browser',
  format: 'esm',
  conditions: ['@zynqsim/source'],
};

describe.each(publishedPackages())('$manifest.name', ({ folder, manifest }) => {
  const library = folder.startsWith('packages/');
  const sources = sourcesIn(`${folder}/src`);

  it('imports only its own files and what it declares', () => {
    const allowed = (file, specifier) => {
      if (specifier.startsWith('.')) return join(dirname(file), specifier).startsWith(`${folder}/`);
      if (specifier.startsWith('node:') || builtinModules.includes(specifier))
        return !library || file.startsWith(`${folder}/src/node/`);
      return specifier.match(/^(@[^/]+\/)?[^/]+/)[0] in manifest.dependencies;
    };
    // Type imports count too, since the published declarations need them.
    const imports = sources.flatMap((file) => importsOf(file).map(({ specifier }) => [file, specifier]));
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter(([file, specifier]) => !allowed(file, specifier))).toEqual([]);
  });

  if (!library) return;

  it('depends on no package that its layer may not see', () => {
    expect(workspaceDependencies(manifest).sort()).toEqual(
      MAY_DEPEND_ON[manifest.name] ?? ['@zynqsim/core-bus'],
    );
  });

  it('bundles for a browser', () => {
    const entryPoints = Object.entries(manifest.exports)
      .filter(([entry, target]) => entry !== './node' && typeof target === 'object')
      .map(([, target]) => join(ROOT, folder, target['@zynqsim/source']));
    expect(buildSync({ entryPoints, ...FOR_BROWSER }).errors).toEqual([]);
  });
});

describe('tools/cli', () => {
  it.each([
    ['library', ['library']],
    ['browser', ['library', 'browser']],
    ['node', ['library', 'node']],
    ['commands', ['library', 'node', 'commands']],
  ])('%s imports only from %j', (layer, below) => {
    const imported = sourcesIn(`tools/cli/src/${layer}`).flatMap((file) =>
      importsOf(file).flatMap(({ file }) => (file?.endsWith('.ts') ? file : [])),
    );
    expect(new Set(imported.map((file) => file.split('/')[3]))).toEqual(new Set(below));
  });

  it("bundles the library and zynqsim/browser for a browser, with none of Node's globals", () => {
    const files = ['library', 'browser'].flatMap((layer) => sourcesIn(`tools/cli/src/${layer}`));
    expect(
      files.filter((file) => /\b(Buffer|process|NodeJS)\.\w|\bsetImmediate\b/.test(readText(file))),
    ).toEqual([]);
    const stdin = { contents: files.map((file) => `import('./${file}');`).join(''), resolveDir: ROOT };
    expect(buildSync({ stdin, ...FOR_BROWSER }).errors).toEqual([]);
  });
});

it('no run-time import circle spans two folders', () => {
  const edges = ['packages', 'tools']
    .flatMap(sourcesIn)
    .flatMap((from) =>
      importsOf(from).flatMap(({ file, typesOnly }) => (file && !typesOnly ? [[from, file]] : [])),
    );
  expect(circlesIn(edges).filter((files) => new Set(files.map(dirname)).size > 1)).toEqual([]);
  const [from, to] = edges[0];
  expect(circlesIn([...edges, [to, from]])).toContainEqual(expect.arrayContaining([from, to]));
});

it('the simulation reads no host time and no unseeded randomness', () => {
  const sources = filesIn('packages').filter((file) => /\/src\/.*(?<!\.test)\.ts$/.test(file));
  expect(
    sources.filter((file) =>
      /Math\.random|Date\.now|new Date\(\)|performance\.now|setTimeout\(.*=>/.test(readText(file)),
    ),
  ).toEqual([]);
});
