import type { Board } from '@zynqsim/board';
import { type AnyBlockDefinition, decodeText, locateErrors } from '@zynqsim/core-bus';
import { checkXparameters, type Dialect, renamedInHeader, xparameters } from '@zynqsim/vivado';
import { type Command, Option } from 'commander';
import { stockBlocks } from '../../library/blocks/stock-blocks.js';
import { plural } from '../../library/text/plural.js';
import { readInput, writeAtomically } from '../../node/files.js';
import { createMachine } from '../../node/machine.js';
import { EXIT, print, printError, printJson, writeOutput } from '../../node/terminal.js';
import { namesArgument } from '../run/options.js';

interface HeaderFlags {
  readonly dialect?: Dialect;
  readonly output?: string;
  readonly check?: string;
  readonly optional?: readonly string[];
  readonly json?: boolean;
}

/** A hundred times the header of a large design. */
const LARGEST_HEADER = 16 * 2 ** 20;

function check(
  file: string,
  board: Board,
  blocks: readonly AnyBlockDefinition[],
  { dialect, optional, json }: HeaderFlags,
): void {
  const text = decodeText(readInput(file, LARGEST_HEADER), file);
  const result = locateErrors({ file }, () =>
    checkXparameters(text, board.description, { dialect, blocks, optional }),
  );
  const { differences, compared } = result;
  if (differences.length > 0) process.exitCode = EXIT.failed;
  if (json) {
    printJson({ version: 1, stale: differences.length > 0, ...result });
    return;
  }
  for (const { line, message } of differences) print(`${file}${line ? `:${line}` : ''}: ${message}`);
  const basis = `${compared} macros compared, ${result.dialect} dialect`;
  if (differences.length === 0) print(`${file} is up to date (${basis}).`);
  else
    print(
      `${file} is stale: ${plural(differences.length, 'difference')} (${basis}). Regenerate the BSP from this export.`,
    );
}

async function header(name: string, flags: HeaderFlags): Promise<void> {
  // Composing the board finds the mistakes that would otherwise end up in the header.
  const [{ board }, blocks] = await Promise.all([createMachine(name), stockBlocks()]);
  if (flags.check !== undefined) {
    check(flags.check, board, blocks, flags);
    return;
  }
  const text = xparameters(board.description, { dialect: flags.dialect, blocks });
  for (const note of renamedInHeader(board.description, { dialect: flags.dialect, blocks }))
    printError(`warning: ${note}`);
  if (flags.output === undefined) writeOutput(text);
  else writeAtomically(flags.output, text);
}

export function register(program: Command): void {
  program
    .command('xparameters')
    .description('write the xparameters.h of a board, or check that yours is not stale')
    .argument('<board>', 'a preset name, a board file or a Vivado export')
    .addOption(
      new Option(
        '--dialect <dialect>',
        "classic (the default) or the device-tree flow's; --check detects it",
      ).choices(['classic', 'sdt']),
    )
    .addOption(
      new Option('-o, --output <file>', 'write the header here, not to standard output').conflicts('check'),
    )
    .option('--check <file>', 'compare this header with the board; exit with status 1 if it is stale')
    .option(
      '--optional <instances>',
      'with --check, instances that the header may lack, such as IP that the BSP gives no driver',
      namesArgument,
    )
    .option('--json', 'with --check, print the differences as JSON')
    .action(header);
}
