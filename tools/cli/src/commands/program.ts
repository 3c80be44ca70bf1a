import { isInputError } from '@zynqsim/core-bus';
import { Command, CommanderError, type Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { printable } from '../library/text/printable.js';
import { guardFiles } from '../node/file-guard.js';
import { describeMemoryShortage } from '../node/memory-limit.js';
import { takeCharge } from '../node/signals.js';
import { EXIT, printError, writeError, writeOutput } from '../node/terminal.js';

export type CommandLoaders = Readonly<Record<string, () => Promise<{ register(program: Command): void }>>>;

/** commander keeps only the last value of a repeated flag. One whose values gather in a list may be repeated. */
function refuseRepeats(command: Command, option: Option): void {
  let first: string | undefined;
  command.on(`option:${option.name()}`, (value: string) => {
    first ??= value;
    if (value !== first && !Array.isArray(command.getOptionValue(option.attributeName())))
      command.error(`error: ${option.long} takes one value, and was given '${first}' and '${value}'`);
  });
}

function takeChoiceInAnyCase(option: Option): void {
  const { parseArg, argChoices } = option;
  if (!parseArg || !argChoices) return;
  option.argParser((text: string, earlier: unknown) =>
    parseArg(argChoices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? text, earlier),
  );
}

/** The rules that hold for every flag of every command. */
function applyFlagRules(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    refuseRepeats(command, option);
    takeChoiceInAnyCase(option);
  }
  for (const subcommand of command.commands) applyFlagRules(subcommand);
}

async function parse(commands: CommandLoaders, argv: readonly string[]): Promise<void> {
  const program = new Command('zynqsim')
    .description(
      'A Zynq-7000 simulator: run unmodified firmware on your Vivado export and be told what went wrong.',
    )
    .version(manifest.version)
    .showHelpAfterError('Add --help for usage.')
    .configureOutput({ writeOut: writeOutput, writeErr: (text) => writeError(printable(text)) })
    .exitOverride();
  const wanted = Object.hasOwn(commands, argv[2]) ? [commands[argv[2]]] : Object.values(commands);
  for (const load of wanted) (await load()).register(program);
  applyFlagRules(program);
  guardFiles();
  takeCharge();
  await program.parseAsync(argv);
}

function reportFailure(error: unknown): void {
  const shortage = describeMemoryShortage(error);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  } else if (shortage !== undefined || isInputError(error)) {
    printError(`error: ${shortage ?? (error as Error).message}`);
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
