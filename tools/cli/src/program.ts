import { isInputError } from '@zynqsim/core-bus';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { EXIT, printError } from './io/terminal.js';

export type CommandLoaders = Readonly<Record<string, () => Promise<{ register(program: Command): void }>>>;

async function parse(commands: CommandLoaders, argv: readonly string[]): Promise<void> {
  const program = new Command('zynqsim')
    .description(
      'A Zynq-7000 simulator: run unmodified firmware on your Vivado export and be told what went wrong.',
    )
    .version(manifest.version)
    .showHelpAfterError('Add --help for usage.')
    .exitOverride();
  const wanted = Object.hasOwn(commands, argv[2]) ? [commands[argv[2]]] : Object.values(commands);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(argv);
}

function reportFailure(error: unknown): void {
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
}

/** Carries out the command line. Only the command that was asked for is loaded. */
export function runProgram(commands: CommandLoaders): void {
  parse(commands, process.argv).catch(reportFailure);
}
