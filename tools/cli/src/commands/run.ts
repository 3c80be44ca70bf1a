import type { Command } from 'commander';
import { addSessionOptions, type SessionOptions } from '../run/options.js';
import { Session } from '../run/session.js';

async function run(firmware: string, options: SessionOptions): Promise<void> {
  const session = await Session.open(options);
  session.machine.loadElf(firmware);
  await session.close(await session.run());
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run an ELF as after a JTAG download: clocks, DDR and UART already set up')
    .argument('<firmware>', 'the ELF file');
  addSessionOptions(command).action(run);
}
