// Bundles the command, because resolving some hundreds of modules would be most of its start-up time.

import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';

const outdir = 'dist/bundle';
/** A `*-worker.ts` file is started by name, from beside the module that starts it. */
const workers: string[] = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('-worker.ts'))
  .map((file) => join('src', file));

const shared: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  conditions: ['@zynqsim/source'],
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  logLevel: 'warning',
};

const launcherImport: Plugin = {
  name: 'launcher-import',
  setup: ({ onLoad }) =>
    onLoad({ filter: /import-module\.ts$/ }, () => ({
      contents: 'export const importModule = launcherImport;',
    })),
};

/** commander requires child_process, and with it Node's whole network stack, for subcommands of a kind that `run` has none of. */
const noChildProcess: Plugin = {
  name: 'no-child-process',
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

rmSync(outdir, { recursive: true, force: true });
await build({
  ...shared,
  entryPoints: ['src/main.ts', ...workers].map((file) => ({ in: file, out: basename(file, '.ts') })),
  outdir,
  splitting: true,
  format: 'esm',
  external: ['tinypool'],
  // CommonJS dependencies require Node's built-ins.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
});

// One function for bin/zynqsim.js to call. What the source imports lazily is still evaluated lazily.
await build({
  ...shared,
  entryPoints: ['src/main-run.ts'],
  outfile: join(outdir, 'run.cjs'),
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'scriptUrl' },
  plugins: [launcherImport, noChildProcess],
  legalComments: 'linked',
  banner: { js: '(function(require,launcherImport,scriptUrl){"use strict";' },
  footer: { js: '})' },
});

await build({
  entryPoints: ['src/library/report/client/main.ts'],
  outfile: 'dist/report-client.js',
  bundle: true,
  minify: true,
  target: 'es2023',
  // The page wants one formatter, and the package's entry point would bring io-ts with it.
  alias: { '@zynqsim/core-bus': '../../packages/core-bus/src/text/format.ts' },
  logLevel: 'warning',
});

// The launcher reads the script as Latin-1, which is several times quicker than UTF-8.
if (!isAscii(readFileSync(join(outdir, 'run.cjs'))))
  throw new Error('Escape the non-ASCII character in a regular expression.');

// One run on each kind of board fills the bytecode caches.
for (const board of ['zc702', '../../examples/boards/dma-loopback.hwh']) {
  const sample = ['../../examples/firmware/hello/hello.elf', '--board', board, '--chip', 'N25Q128'];
  execFileSync(process.execPath, ['bin/zynqsim.js', 'run', ...sample], { stdio: 'pipe' });
}
