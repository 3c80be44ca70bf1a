import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { writeAtomically } from '../../node/files.js';
import { accessFile } from '../../node/system-errors.js';
import { print } from '../../node/terminal.js';
import { planOwnBlock, planStockBlock } from './block.js';
import { planOwnChip, planStockChip } from './chip.js';
import type { Folder, Plan } from './plan.js';
import { findRepository, settleRepository } from './repository.js';

type Planner = (folder: Folder, name: string) => Plan;

function folderAt(root: string): Folder {
  return {
    exists: (path) => existsSync(join(root, path)),
    read: (path, encoding) => readFileSync(join(root, path), encoding),
  };
}

/** Lets `folder` import zynqsim when this command runs from a global install or a checkout rather than from the project. */
function linkThisPackage(folder: string): void {
  try {
    createRequire(join(folder, 'package.json')).resolve('zynqsim/core-bus');
  } catch {
    const link = join(folder, 'node_modules/zynqsim');
    accessFile(link, 'write', () => {
      mkdirSync(dirname(link));
      symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), link, 'junction');
    });
  }
}

function generate(name: string, inRepository: Planner, inOwnProject: Planner): void {
  const repository = findRepository(process.cwd());
  const root = repository ?? process.cwd();
  const { files, next } = (repository ? inRepository : inOwnProject)(folderAt(root), name);
  const paths = Object.keys(files);
  for (const path of paths) {
    const file = relative('.', join(root, path));
    accessFile(file, 'write', () => mkdirSync(dirname(file), { recursive: true }));
    writeAtomically(file, files[path]);
    print(`wrote ${file}`);
  }
  if (repository) settleRepository(repository, paths);
  else linkThisPackage(join(root, dirname(paths[0])));
  print(`\n${next.join('\n')}`);
}

export function register(program: Command): void {
  const command = program
    .command('new')
    .description('start a chip or a block, in your own project or in the zynqsim repository');
  command
    .command('chip')
    .description('a flash chip description that passes the conformance suite')
    .argument('<name>', 'the part number, such as GD25Q64')
    .action((name: string) => generate(name, planStockChip, planOwnChip));
  command
    .command('block')
    .description('an IP block with registers, a driver and tests')
    .argument('<name>', 'such as pwm-timer')
    .action((name: string) => generate(name, planStockBlock, planOwnBlock));
}
