import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { type Board, type BoardJson, type BoardSources, loadBoard } from '@zynqsim/board';
import { readInput } from '../io/files.js';

const FILE_SOURCES: BoardSources = {
  resolvePath(reference: string, from: string | undefined): string {
    if (from === undefined) return reference;
    // A board file written on Windows must also work in a Linux CI job.
    const path = reference.replaceAll('\\', '/');
    return isAbsolute(path) ? path : join(dirname(from), path);
  },
  readFile: (path) => (existsSync(path) ? readInput(path) : undefined),
  async importExport(bytes: Uint8Array, path: string): Promise<BoardJson | undefined> {
    if (/\.jsonc?$/i.test(path)) return undefined;
    const [{ importExport, isExport }, { blocks }] = await Promise.all([
      import('@zynqsim/vivado'),
      import('./pl-blocks.js'),
    ]);
    return isExport(bytes, path) ? importExport(bytes, path, { blocks }).board : undefined;
  },
};

/** Loads a preset by name, a board file, a Vivado export or a board object. */
export function openBoard(board: string | BoardJson): Promise<Board> {
  return loadBoard(board, FILE_SOURCES);
}
