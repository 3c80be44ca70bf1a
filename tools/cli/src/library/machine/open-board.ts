import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { type Board, type BoardJson, type BoardSources, loadBoard } from '@zynqsim/board';
import type { ImportResult } from '@zynqsim/vivado';
import { readBoardOrExport } from '../files/inputs.js';

const FILE_SOURCES: BoardSources = {
  resolvePath(reference: string, from: string | undefined): string {
    if (from === undefined) return reference;
    // A board file written on Windows must also work in a Linux CI job.
    const path = reference.replaceAll('\\', '/');
    return isAbsolute(path) ? path : join(dirname(from), path);
  },
  readFile: (path) => (existsSync(path) ? readBoardOrExport(path) : undefined),
};

async function importIfExport(bytes: Uint8Array, path: string): Promise<ImportResult | undefined> {
  if (/\.jsonc?$/i.test(path)) return undefined;
  const [{ importExport, isExport }, { blocks }] = await Promise.all([
    import('@zynqsim/vivado'),
    import('../blocks/pl-blocks.js'),
  ]);
  return isExport(bytes, path) ? importExport(bytes, path, { blocks }) : undefined;
}

/** As `openBoard`, and it also gives the import of the export that the board is or extends. */
export async function openBoardAndExport(
  board: string | BoardJson,
): Promise<[Board, ImportResult | undefined]> {
  let imported: ImportResult | undefined;
  const importExport = async (bytes: Uint8Array, path: string): Promise<BoardJson | undefined> => {
    const result = await importIfExport(bytes, path);
    imported ??= result;
    return result?.board;
  };
  return [await loadBoard(board, { ...FILE_SOURCES, importExport }), imported];
}

/** Loads a preset by name, a board file, a Vivado export or a board object. */
export async function openBoard(board: string | BoardJson): Promise<Board> {
  return (await openBoardAndExport(board))[0];
}
