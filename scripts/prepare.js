// npm runs this when the repository is installed from a git URL. It builds the workspace and lays the
// `zynqsim` package out in standalone/, with every dependency inside, since that folder is all that npm keeps.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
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

const standalone = new URL('standalone', root);
const staging = new URL('node_modules/.standalone', root);

// npm calls this twice, and pnpm calls it after its own install, which is a step of the build below.
if (!existsSync(standalone) && !process.env.npm_config_user_agent?.startsWith('pnpm')) {
  run('npm', ['run', '-s', 'build']);
  const flat = ['--config.inject-workspace-packages=true', '--config.node-linker=hoisted'];
  run('pnpm', [
    '--filter',
    './tools/cli',
    'deploy',
    '--prod',
    '--prefer-offline',
    ...flat,
    'node_modules/.standalone',
  ]);
  // A copy, because npm's packer hangs on the hard links that pnpm makes.
  cpSync(staging, standalone, { recursive: true, dereference: true });
  rmSync(staging, { recursive: true });
}
