import { statSync } from 'node:fs';
import { InputError } from '@zynqsim/core-bus';
import { accessFile, writeAtomically } from '../io/files.js';

/** Writes what a command made from `input`, unless that would replace the input. */
export function writeDerived(file: string, text: string, input: string): void {
  const [target, source] = [file, input].map((path) =>
    accessFile(path, 'write', () => statSync(path, { throwIfNoEntry: false })),
  );
  if (target?.isFile() && target.ino === source?.ino && target.dev === source.dev)
    throw new InputError(
      'this is the input file, and writing would destroy it. Give the output another name.',
      {
        file,
      },
    );
  writeAtomically(file, text);
}
