import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@zynqsim/core-bus';

/** The root of the zynqsim repository that `folder` lies in, if it does. */
export function findRepository(folder: string): string | undefined {
  if (
    ['pnpm-workspace.yaml', 'packages/core-bus', 'tools/cli'].every((path) => existsSync(join(folder, path)))
  )
    return folder;
  return dirname(folder) === folder ? undefined : findRepository(dirname(folder));
}

/** Links, formats and documents what a generator added to the repository, so that every check passes at once. */
export function settleRepository(root: string, written: readonly string[]): void {
  const relink = written.some((path) => path.endsWith('package.json'));
  const steps = [
    ...(relink ? [['npx', 'pnpm', 'install', '--no-frozen-lockfile', '--prefer-offline']] : []),
    ['npx', 'biome', 'check', '--write', '--no-errors-on-unmatched', ...written],
    ['npm', 'run', '-s', 'generate'],
  ];
  for (const [command, ...args] of steps) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: root,
      encoding: 'utf8',
      shell: process.platform === 'win32',
    });
    if (status !== 0)
      throw new InputError(
        `the files are written, but \`${command} ${args.slice(0, 3).join(' ')}\` failed:\n${stdout}${stderr}`,
      );
  }
}
