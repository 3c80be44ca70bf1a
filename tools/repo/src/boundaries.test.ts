import { builtinModules } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { filesIn, publishedPackages, ROOT, readText, workspaceDependencies } from './workspace.js';

/** Every package not named here is IP, and may depend on core-bus alone. */
const MAY_DEPEND_ON = {
  '@zynqsim/core-bus': [],
  '@zynqsim/cache-check': ['@zynqsim/core-bus', '@zynqsim/firmware-checks'],
  '@zynqsim/vivado': ['@zynqsim/board', '@zynqsim/core-bus'],
};

function importsOf(file) {
  // Type imports count too, since the published declarations need them.
  const source = transformSync(readText(file).replaceAll(/^(import|export) type \{/gm, '$1 {'), {
    loader: 'ts',
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  }).code;
  return [
    ...source.matchAll(/^(?:import|export|\})[^"\n;]*?(?:from |^import )"([^"]+)"|\bimport\("([^"]+)"\)/gm),
  ].map((match) => match[1] ?? match[2]);
}

describe.each(publishedPackages())('$manifest.name', ({ folder, manifest }) => {
  const library = folder.startsWith('packages/');
  const sources = filesIn(`${folder}/src`).filter(
    (file) => file.endsWith('.ts') && !file.endsWith('.test.ts'),
  );

  it('imports only its own files and what it declares', () => {
    const allowed = (file, specifier) => {
      if (specifier.startsWith('.')) return join(dirname(file), specifier).startsWith(`${folder}/`);
      if (specifier.startsWith('node:') || builtinModules.includes(specifier))
        return !library || file.startsWith(`${folder}/src/node/`);
      return specifier.match(/^(@[^/]+\/)?[^/]+/)[0] in manifest.dependencies;
    };
    const imports = sources.flatMap((file) => importsOf(file).map((specifier) => [file, specifier]));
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
    const options = {
      bundle: true,
      write: false,
      outdir: 'out',
      platform: 'browser',
      format: 'esm',
      conditions: ['@zynqsim/source'],
    };
    expect(buildSync({ entryPoints, ...options }).errors).toEqual([]);
  });
});

it('the simulation reads no host time and no unseeded randomness', () => {
  const sources = filesIn('packages').filter((file) => /\/src\/.*(?<!\.test)\.ts$/.test(file));
  expect(
    sources.filter((file) =>
      /Math\.random|Date\.now|new Date\(\)|performance\.now|setTimeout\(.*=>/.test(readText(file)),
    ),
  ).toEqual([]);
});
