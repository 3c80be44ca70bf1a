import { basename } from 'node:path';
import { InputError } from '@zynqsim/core-bus';
import { type Command, Option } from 'commander';
import { addSessionOptions, type SessionOptions } from './options.js';
import { Session } from './session.js';

async function run(firmware: string | undefined, options: SessionOptions): Promise<void> {
  if (firmware !== undefined && options.snapshot !== undefined) {
    throw new InputError('a snapshot holds its firmware already: give an ELF or --snapshot, not both.');
  }
  if (firmware === undefined && options.snapshot === undefined)
    throw new InputError('name the ELF to run, or a --snapshot to resume.');
  const session = await Session.open(options);
  if (firmware !== undefined) session.machine.loadElf(firmware);
  await session.close(await session.run(), { title: basename(firmware ?? options.snapshot ?? '') });
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run an ELF as after a JTAG download: clocks, DDR and UART already set up')
    .argument('[firmware]', 'the ELF file');
  addSessionOptions(command)
    .addOption(
      new Option('--boot-mode <mode>', 'the boot straps, which decide what runs after a reset').choices([
        'jtag',
        'qspi',
      ]),
    )
    .option('--snapshot <file>', 'resume a snapshot of this board, in place of an ELF')
    .action(run);
}
