import { InputError } from '@zynqsim/core-bus';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than the file system or `ulimit -f` allows',
  EMFILE: 'more files are open than `ulimit -n` allows',
  EPIPE: 'its reader has closed the pipe',
  ELOOP: 'its symbolic links go round in a circle',
  ENAMETOOLONG: 'the name is too long',
};

/** Why the operating system refused, or undefined if `error` is not its refusal. */
export function systemCause(error: unknown): string | undefined {
  const { code, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  return code === undefined || syscall === undefined ? undefined : (CAUSES[code] ?? message);
}

/** Runs a file operation, and turns the operating system's refusal into an InputError. */
export function accessFile<T>(file: string, verb: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = systemCause(error);
    throw cause === undefined ? error : new InputError(`cannot ${verb} it: ${cause}.`, { file });
  }
}
