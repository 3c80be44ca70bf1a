import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Bench } from './bench.js';

const FOLDER = fileURLToPath(new URL('micro', import.meta.url));

/** Each script in micro/ prints its own table. It gets a fresh process, so that none warms up or slows another. */
export function microBenchmarks(bench: Bench): void {
  for (const file of readdirSync(FOLDER).sort()) {
    const name = basename(file, '.ts');
    if (name === file || !bench.wants(`micro/${name}`)) continue;
    console.log(`\n### ${name}\n`);
    const args = ['--expose-gc', ...process.execArgv, join(FOLDER, file)];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
