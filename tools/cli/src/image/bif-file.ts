import { statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { type BuiltImage, buildImage, parseBif } from '@zynqsim/boot-rom';
import { decodeText, InputError } from '@zynqsim/core-bus';
import { readInput } from '../io/files.js';

const LARGEST_BIF = 2 ** 22;
const LARGEST_PART = 2 ** 28;
/** Deeper than any real project, and it bounds the search for a path's tail. */
const DEEPEST_TAIL = 32;

export interface BifInput {
  /** As the BIF writes it. */
  readonly written: string;
  readonly path: string;
  /** The path as written does not exist here, and its tail was found beside the BIF. */
  readonly guessed: boolean;
}

export interface BifImage extends BuiltImage {
  readonly inputs: readonly BifInput[];
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * A relative path counts from the BIF, or else from the working folder, as in bootgen. An absolute one
 * from another computer is looked for under the BIF's folder, by ever shorter tails.
 */
function locate(written: string, folder: string): BifInput {
  const portable = written.replaceAll('\\', '/');
  const absolute = isAbsolute(portable) || /^[a-z]:/i.test(portable);
  const exact = (absolute ? [written, portable] : [join(folder, portable), portable]).find(isFile);
  if (exact !== undefined) return { written, path: exact, guessed: false };
  const parts = absolute ? portable.split('/').slice(1).slice(-DEEPEST_TAIL) : [];
  const path = parts.map((_, index) => join(folder, ...parts.slice(index))).find(isFile);
  if (path !== undefined) return { written, path, guessed: true };
  const where = absolute
    ? `there, nor by its last parts under ${folder}`
    : `beside the BIF, nor in the working folder`;
  throw new InputError(`cannot find this file ${where}.`, { file: written });
}

/** Builds the boot image that a BIF file describes. */
export function buildBif(file: string, { fill }: { readonly fill?: number } = {}): BifImage {
  const entries = parseBif(decodeText(readInput(file, LARGEST_BIF), file), file);
  const inputs: BifInput[] = [];
  const read = (written: string): Uint8Array => {
    const input = locate(written, dirname(file));
    inputs.push(input);
    return readInput(input.path, LARGEST_PART);
  };
  return { ...buildImage(entries, { read, fill, file }), inputs };
}
