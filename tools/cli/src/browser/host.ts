import { InputError, locateErrors } from '@zynqsim/core-bus';
import { checkSize, LARGEST_INPUT } from '../library/files/limits.js';
import type { Host, PendingFile } from '../library/host.js';
import { isBytes, joinBytes, toUtf8 } from '../library/text/bytes.js';

/** Without `.`, and without `..` where it can go. */
function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

function resolve(path: string, from: string): string {
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  return normalize(path.startsWith('/') ? path : folder + path);
}

/** The key under which `files` has or would have `file`. As on a disk, `./a.xsa` and `a.xsa` are one file. */
function keyOf(files: Map<string, Uint8Array>, file: string): string {
  if (files.has(file)) return file;
  return [...files.keys()].find((key) => normalize(key) === normalize(file)) ?? file;
}

function pendingFile(files: Map<string, Uint8Array>, file: string): PendingFile {
  const pieces: Uint8Array[] = [];
  return {
    // A copy, since a block may fill its buffer again.
    write: (data) => void pieces.push(typeof data === 'string' ? toUtf8(data) : new Uint8Array(data)),
    commit: () => void files.set(file, joinBytes(pieces.splice(0))),
    discard: () => void pieces.splice(0),
  };
}

/** A host whose files are the entries of a map. */
export function memoryHost(files: Map<string, Uint8Array> = new Map()): Host {
  if (!(files instanceof Map)) throw new InputError('`files` must be a Map from names to Uint8Arrays.');
  return {
    exists: (file) => files.has(keyOf(files, file)),
    sizeOf: (file) => files.get(keyOf(files, file))?.length ?? 0,
    read: (file, limit = LARGEST_INPUT) =>
      locateErrors({ file }, () => {
        const bytes = files.get(keyOf(files, file));
        if (!isBytes(bytes)) throw new InputError('`files` has no Uint8Array of this name.');
        checkSize(bytes.length, limit);
        return bytes;
      }),
    write: (file, bytes) => void files.set(keyOf(files, file), bytes),
    create: (file) => pendingFile(files, keyOf(files, file)),
    resolve,
    encode: toUtf8,
    buildBif(file): never {
      throw new InputError(
        'a BIF needs a file system. Give the image that `zynqsim image build` makes of it.',
        { file },
      );
    },
    async loadModel(board, instance): Promise<never> {
      throw board.problem(
        ['instances', instance, 'model'],
        'a browser loads no code for a board. Give the block in `blocks`, and name it by `type`.',
      );
    },
  };
}
