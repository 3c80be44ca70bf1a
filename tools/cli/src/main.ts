import { isInputError } from '@zynqsim/core-bus';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { EXIT, printError } from './io/terminal.js';

type CommandModule = { register(program: Command): void };

/** Only the command that was asked for is loaded. */
const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  run: () => import('./commands/run.js'),
  boot: () => import('./commands/boot.js'),
  powercut: () => import('./commands/powercut.js'),
  import: () => import('./commands/import.js'),
  xparameters: () => import('./commands/xparameters.js'),
  image: () => import('./commands/image.js'),
  flash: () => import('./commands/flash.js'),
  new: () => import('./commands/new.js'),
};

async function main(argv: readonly string[]): Promise<void> {
  const program = new Command('zynqsim')
    .description(
      'A Zynq-7000 simulator: run unmodified firmware on your Vivado export and be told what went wrong.',
    )
    .version(manifest.version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  const wanted = Object.hasOwn(COMMANDS, argv[2]) ? [COMMANDS[argv[2]]] : Object.values(COMMANDS);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(argv);
}

main(process.argv).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  } else if (isInputError(error)) {
    printError(`error: ${error.message}`);
    process.exitCode = EXIT.badInput;
  } else {
    printError(
      `internal error, in zynqsim or in a model that the board loads:\n${(error as Error)?.stack ?? error}`,
    );
    process.exitCode = EXIT.internal;
  }
});
