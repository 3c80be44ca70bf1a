import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';

/** Where a write to `file` lands, with every symbolic link followed, though the file itself may not exist yet. */
export function finalPath(file: string): string {
  // The native call, and no `resolve`, since `link/..` is the parent of what the link points to.
  const folder = realpathSync.native(dirname(file));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(file));
  const link = readlinkSync(file);
  return finalPath(isAbsolute(link) ? link : `${folder}/${link}`);
}
