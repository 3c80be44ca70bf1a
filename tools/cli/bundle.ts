// Bundles the command, because resolving some hundreds of modules would be most of its start-up time.
import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

const outdir = 'dist/bundle';
/** A `*-worker.ts` file is started by name, from beside the module that starts it. */
const workers: string[] = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('-worker.ts'))
  .map((file) => join('src', file));

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ['src/main.ts', ...workers].map((file) => ({ in: file, out: basename(file, '.ts') })),
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  conditions: ['@zynqsim/source'],
  mainFields: ['module', 'main'],
  external: ['tinypool'],
  minifyWhitespace: true,
  minifySyntax: true,
  // CommonJS dependencies require Node's built-ins.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
  logLevel: 'warning',
});

await build({
  entryPoints: ['src/report/client/main.ts'],
  outfile: 'dist/report-client.js',
  bundle: true,
  minify: true,
  target: 'es2023',
  // The page wants one formatter, and the package's entry point would bring io-ts with it.
  alias: { '@zynqsim/core-bus': '../../packages/core-bus/src/text/format.ts' },
  logLevel: 'warning',
});
