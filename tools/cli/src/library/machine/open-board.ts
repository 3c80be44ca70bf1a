import { type Board, type BoardJson, type BoardSources, loadBoard } from '@zynqsim/board';
import type { ImportResult } from '@zynqsim/vivado';
import { readBoardOrExport } from '../files/inputs.js';
import type { Host } from '../host.js';

function sourcesOn(host: Host): BoardSources {
  return {
    // A board file written on Windows must also work in a Linux CI job.
    resolvePath: (reference, from) =>
      from === undefined ? reference : host.resolve(reference.replaceAll('\\', '/'), from),
    readFile: (path) => (host.exists(path) ? readBoardOrExport(host, path) : undefined),
  };
}

async function importIfExport(bytes: Uint8Array, path: string): Promise<ImportResult | undefined> {
  if (/\.jsonc?$/i.test(path)) return undefined;
  const [{ importExport, isExport }, { blocks }] = await Promise.all([
    import('@zynqsim/vivado'),
    import('../blocks/pl-blocks.js'),
  ]);
  return isExport(bytes, path) ? importExport(bytes, path, { blocks }) : undefined;
}

/** Loads a board, and also gives the import of the export that it is or extends. */
export async function openBoardAndExport(
  host: Host,
  board: string | BoardJson,
): Promise<[Board, ImportResult | undefined]> {
  let imported: ImportResult | undefined;
  const importExport = async (bytes: Uint8Array, path: string): Promise<BoardJson | undefined> => {
    const result = await importIfExport(bytes, path);
    imported ??= result;
    return result?.board;
  };
  return [await loadBoard(board, { ...sourcesOn(host), importExport }), imported];
}
