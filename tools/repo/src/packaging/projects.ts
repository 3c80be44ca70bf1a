import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../workspace.js';

/** What a user's shell would have: none of the settings, paths and conditions of the test run. */
const CLEAN_ENVIRONMENT: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_(local_prefix|user_agent))|NODE_(PATH|OPTIONS|ENV)|VITEST|NX_|INIT_CWD)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH?.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':'),
};

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
export async function run(cwd: string, command: string, ...args: readonly string[]): Promise<string> {
  try {
    const running = promisify(execFile)(command, args, { cwd, env: CLEAN_ENVIRONMENT, maxBuffer: 2 ** 26 });
    running.child.stdin?.end();
    return (await running).stdout;
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout?: string }).stdout?.slice(-6000)}`);
  }
}

export function workspaceTool(name: string): string {
  return join(ROOT, 'node_modules/.bin', name);
}

/** Makes an empty project at `folder` and has npm install `dependencies` in it. */
export async function installProject(
  folder: string,
  dependencies: object,
  overrides: object = {},
): Promise<string> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ private: true, type: 'module', dependencies, overrides }),
  );
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
  return folder;
}

/** A git repository at `folder` with one commit: the checkout as it stands, committed or not. */
export async function copyRepository(folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  const git = (...args: readonly string[]): Promise<string> =>
    run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init', '--quiet', '--initial-branch=main');
  await git('--work-tree', ROOT, 'add', '--all');
  await git('commit', '--quiet', '--message=Copy');
  await git('checkout', '--quiet', '--', '.');
  return folder;
}
