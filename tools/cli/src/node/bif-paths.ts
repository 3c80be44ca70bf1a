import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { InputError } from '@zynqsim/core-bus';
import type { BifInput } from '../library/image/bif.js';

/** Deeper than any real project, and it bounds the search for a path's tail. */
const DEEPEST_TAIL = 32;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The paths that Windows or macOS would take for `path`. */
function spellingsOf(path: string, depth: number = 0): string[] {
  const [folder, name] = [dirname(path), basename(path)];
  if (folder === path || name === '..' || depth > DEEPEST_TAIL) return [path];
  const folded = (text: string): string => text.normalize().toLowerCase();
  const folders = namesIn(folder).length > 0 ? [folder] : spellingsOf(folder, depth + 1);
  return folders.flatMap((found) =>
    namesIn(found)
      .filter((entry) => folded(entry) === folded(name))
      .map((entry) => join(found, entry)),
  );
}

function inAnyCase(written: string, path: string): string | undefined {
  const found = spellingsOf(path).filter(isFile).sort();
  if (found.length < 2) return found[0];
  throw new InputError(`${found.join(' and ')} both differ from it only in letter case.`, { file: written });
}

/**
 * A relative path counts from the BIF, or else from the working folder, as in bootgen. An absolute one
 * from another computer is looked for under the BIF's folder, by ever shorter tails.
 */
export function findBifInput(written: string, folder: string): BifInput | undefined {
  const portable = written.replaceAll('\\', '/');
  const absolute = isAbsolute(portable) || /^[a-z]:/i.test(portable);
  const places = absolute ? [written, portable] : [join(folder, portable), portable];
  const exact = places.find(isFile);
  if (exact !== undefined) return { written, path: exact, guessed: false };
  const parts = absolute ? portable.split('/').slice(1).slice(-DEEPEST_TAIL) : [];
  const tails = parts.map((_, index) => join(folder, ...parts.slice(index)));
  // The longest tail wins in any case: Debug/app.elf is not the app.elf beside the BIF.
  for (const place of [...places, ...tails]) {
    const path = isFile(place) ? place : inAnyCase(written, place);
    if (path !== undefined) return { written, path, guessed: true };
  }
  return undefined;
}

export function locateBifInput(written: string, folder: string): BifInput {
  const input = findBifInput(written, folder);
  if (input) return input;
  const where = /^([\\/]|[a-z]:)/i.test(written)
    ? `there, nor by its last parts under ${folder}`
    : 'beside the BIF, nor in the working folder';
  const encoding = written.includes('\ufffd') ? ' The BIF is not UTF-8; save it as UTF-8.' : '';
  throw new InputError(`cannot find this file ${where}.${encoding}`, { file: written });
}
