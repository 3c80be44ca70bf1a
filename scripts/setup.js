// Installs the workspace with pnpm through npx, unless it already matches the lockfile.
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
const root = new URL('..', import.meta.url);
const stamp = new URL('node_modules/.lockfile-hash', root);

/** @returns {string} */
function lockfileHash() {
  return createHash('sha256')
    .update(readFileSync(new URL('pnpm-lock.yaml', root)))
    .digest('hex');
}

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfileHash()) {
  const { status } = spawnSync(
    'npx',
    ['--yes', PNPM, 'install', '--frozen-lockfile', '--config.confirmModulesPurge=false'],
    { cwd: fileURLToPath(root), stdio: 'inherit', shell: process.platform === 'win32' },
  );
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lockfileHash());
}
