import { boardDiagnostics, boardSchema } from '@zynqsim/board';
import { registerDiagnostics } from '@zynqsim/core-bus';
import { firmwareChecks } from '@zynqsim/firmware-checks';
import { stockBlocks } from 'zynqsim';
import { blockIndex, blockPage } from './block-pages.js';
import { chipsPage } from './chips-page.js';
import { diagnosticsPage } from './diagnostics-page.js';
import { code } from './markdown.js';

/** Every file in this folder is generated. */
export const BLOCK_PAGES = 'docs/blocks';

/** The generated files, by their path from the repository's root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const blocks = (await stockBlocks()).sort((a, b) => (a.type < b.type ? -1 : 1));
  const diagnostics = diagnosticsPage([
    { reporter: 'any block', definitions: Object.values(registerDiagnostics) },
    { reporter: 'the board', definitions: Object.values(boardDiagnostics) },
    ...firmwareChecks.map(({ name, diagnostics }) => ({
      reporter: `[${code(`--check ${name}`)}](checks.md)`,
      definitions: Object.values(diagnostics),
    })),
    ...blocks.map(({ type, diagnostics = [] }) => ({
      reporter: `[${code(type)}](blocks/${type}.md)`,
      definitions: diagnostics
        .flatMap((group) => Object.values(group))
        .filter(({ code: name }) => !(name in registerDiagnostics)),
    })),
  ]);
  return new Map([
    ...blocks.map((block) => [`${BLOCK_PAGES}/${block.type}.md`, blockPage(block)] as const),
    [`${BLOCK_PAGES}/README.md`, blockIndex(blocks)],
    ['docs/chips.md', chipsPage()],
    ['docs/diagnostics.md', diagnostics],
    ['tools/cli/board.schema.json', `${JSON.stringify(boardSchema(blocks), undefined, 1)}\n`],
  ]);
}
