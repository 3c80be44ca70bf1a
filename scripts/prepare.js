// npm runs this when the repository is installed from a git URL. It builds the workspace and lays the
// `zynqsim` package out in standalone/, with every dependency inside, since that folder is all that npm keeps.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, args) {
  // npm passes its own settings down, and with `global` among them the workspace would install elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location|omit)$/i.test(name)),
  );
  const { status } = spawnSync(command, args, {
    cwd: fileURLToPath(root),
    env,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

// pnpm also calls this after its own install, which is a step of the build below.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  run('npm', ['run', '-s', 'build']);
  rmSync(new URL('standalone', root), { recursive: true, force: true });
  run('pnpm', [
    '--filter',
    './tools/cli',
    'deploy',
    '--prod',
    '--config.inject-workspace-packages=true',
    '--config.node-linker=hoisted',
    '--prefer-offline',
    'standalone',
  ]);
}
