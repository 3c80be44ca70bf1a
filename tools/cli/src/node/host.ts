import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Host } from '../library/host.js';
import { buildBif } from './bif-file.js';
import { AtomicFile, readInput, sizeOf, writeAtomically } from './files.js';
import { loadModel } from './user-models.js';

export const nodeHost: Host = {
  exists: existsSync,
  sizeOf,
  read: readInput,
  write: writeAtomically,
  create: (file, owner) => new AtomicFile(file, owner),
  resolve: (path, from) => (isAbsolute(path) ? path : join(dirname(from), path)),
  encode: (text) => Buffer.from(text),
  buildBif,
  loadModel,
};
