import { basename } from 'node:path';
import { type ImportResult, importExport } from '@zynqsim/vivado';
import type { Command } from 'commander';
import { blocks } from '../../library/blocks/pl-blocks.js';
import { describeWarning } from '../../library/boot/input-warnings.js';
import { readBoardOrExport } from '../../library/files/inputs.js';
import { AtomicFile } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { EXIT, print, printError, printJson, writeOutput } from '../../node/terminal.js';
import { boardText } from './board-text.js';
import { describeFindings } from './findings.js';

interface ImportFlags {
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly strict?: boolean;
}

async function reportPage(file: string, result: ImportResult): Promise<string> {
  const { createMachine } = await import('../../node/machine.js');
  const { importReport } = await import('../../library/report/import-report.js');
  return importReport(basename(file), result, await createMachine(result.board));
}

async function importFile(file: string, { output, report, json, strict }: ImportFlags): Promise<void> {
  const result = importExport(readBoardOrExport(nodeHost, file), file, { blocks });
  const { board, summary, warnings } = result;
  const [boardFile, page] = [output, report].map((path) =>
    path === undefined ? path : new AtomicFile(path),
  );
  boardFile?.write(boardText(board));
  page?.write(await reportPage(file, result));
  boardFile?.commit();
  page?.commit();
  if (strict && warnings.some((warning) => warning.class === 'design')) process.exitCode = EXIT.failed;
  if (json) {
    printJson({ version: 1, summary, warnings, board });
    return;
  }
  if (output === undefined) writeOutput(boardText(board));
  (output === undefined ? printError : print)(describeFindings(summary));
  if (warnings.length > 0) printError(`\n${warnings.map(describeWarning).join('\n')}`);
}

export function register(program: Command): void {
  program
    .command('import')
    .description('turn a Vivado export into board JSON, and say what it holds and what looks wrong')
    .argument('<export>', 'an .xsa, .hdf or .hwh file')
    .option(
      '-o, --output <file>',
      'write the board here; without it the board goes to standard output, and the findings to standard error',
    )
    .option('--report <file>', 'write the findings as one HTML page, with a block diagram')
    .option('--json', 'print the findings, the warnings and the board as one JSON object')
    .option('--strict', 'exit with status 1 if the design draws a warning')
    .action(importFile);
}
