import { basename } from 'node:path';
import { InputError } from '@zynqsim/core-bus';
import { type Command, Option } from 'commander';
import { refuseOtherBootDevices } from '../../library/boot/boot-machine.js';
import { readPrograms } from '../../library/boot/programs.js';
import { nodeHost } from '../../node/host.js';
import { addSessionOptions, repeated, type SessionOptions } from '../run/options.js';
import { Session } from '../run/session.js';
import { runBootSession } from './boot-session.js';

interface BootOptions extends SessionOptions {
  readonly elf?: readonly string[];
  readonly romOnly?: boolean;
}

async function boot(images: readonly string[], options: BootOptions): Promise<void> {
  const title = basename(images[0] ?? options.flash?.[0] ?? '');
  if (title === '') throw new InputError('name the image to boot, or give the whole flash with --flash.');
  await refuseOtherBootDevices(nodeHost, options.board);
  const session = await Session.open(options, { bootMode: 'qspi' }, images);
  const named = session.contents.flatMap((contents) => contents.programs);
  const programs = readPrograms(nodeHost, [...(options.elf ?? []), ...named]);
  await runBootSession(session, { ...options, title, programs });
}

export function register(program: Command): void {
  const command = program
    .command('boot')
    .description('power on with images in the QSPI flash: BootROM, FSBL, application')
    .argument('[images...]', 'a .bin, .mcs or .bif file, or FILE@OFFSET; it goes on top of --flash');
  addSessionOptions(command)
    .option(
      '--elf <file>',
      'an ELF in the image, so that messages name its functions; may be repeated',
      repeated,
    )
    .addOption(new Option('--rom-only', 'stop when the BootROM hands off').conflicts(['expect', 'failOn']))
    .action(boot);
}
