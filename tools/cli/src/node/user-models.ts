import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Board } from '@zynqsim/board';
import { type AnyBlockDefinition, isBlockDefinition, isInputError, suggest } from '@zynqsim/core-bus';
import { noteInput } from './file-guard.js';
import { importModule } from './import-module.js';

async function locate(specifier: string, boardFile: string): Promise<string> {
  const path = specifier.replaceAll('\\', '/');
  const beside = resolve(boardFile, '..', path);
  if (path.startsWith('.') || isAbsolute(path) || (/\.[cm]?[jt]s$/.test(path) && existsSync(beside)))
    return beside;
  const { createRequire } = await import('node:module');
  return createRequire(boardFile).resolve(specifier);
}

/** A project that has installed zynqsim alone reaches these packages through it. */
function bundledAs(message: string): string {
  const [, name] = /Cannot find package '@zynqsim\/(axidma|core-bus|flash-models)'/.exec(message) ?? [];
  return name === undefined ? '' : `. Import it as 'zynqsim/${name}'`;
}

/** Imports the module that an instance names as its `model`. */
export async function loadModel(board: Board, instance: string, model: string): Promise<AnyBlockDefinition> {
  const place = ['instances', instance, 'model'];
  const [specifier, exportName = 'default'] = model.split('#');
  let exported: Record<string, unknown>;
  try {
    const path = await locate(specifier, resolve(board.fileOf(place) ?? 'board.json'));
    if (!existsSync(path)) throw new Error(`there is no file ${path}`);
    noteInput(path);
    exported = await importModule(pathToFileURL(path).href);
  } catch (error) {
    if (isInputError(error)) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const cause =
      code === 'ERR_UNKNOWN_FILE_EXTENSION'
        ? 'this Node cannot load TypeScript; name the compiled .js file'
        : `${String(message).split('\n')[0]}${bundledAs(String(message))}`;
    throw board.problem(place, `cannot load ${specifier}: ${cause}.`);
  }
  const blocks = Object.keys(exported).filter((name) => isBlockDefinition(exported[name]));
  const chosen = exported[exportName === 'default' && blocks.length === 1 ? blocks[0] : exportName];
  if (isBlockDefinition(chosen)) return chosen;
  throw board.problem(
    place,
    `${specifier} has no export "${exportName}" that was made with defineBlock.${suggest(exportName, blocks)}`,
  );
}
