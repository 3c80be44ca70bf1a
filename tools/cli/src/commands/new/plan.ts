import { InputError } from '@zynqsim/core-bus';

/** The files of the folder that a generator works in, by relative path. An nx Tree is one. */
export interface Folder {
  exists(path: string): boolean;
  read(path: string, encoding: 'utf8'): string | null;
}

/** What a generator wants done. Nothing is touched until the whole of it is known. */
export interface Plan {
  /** New files, and the whole new text of changed ones. */
  readonly files: Readonly<Record<string, string>>;
  /** What to do next, for the user. */
  readonly next: readonly string[];
}

export function refuseExisting(folder: Folder, path: string): void {
  if (folder.exists(path)) throw new InputError('this already exists; choose another name.', { file: path });
}

export function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

export function changeset(packages: readonly string[], summary: string): string {
  return `---\n${packages.map((name) => `'${name}': minor\n`).join('')}---\n\n${summary}\n`;
}

/** A contribution that lives in the user's own project: plain JavaScript, so that there is no build step. */
export function ownProjectManifest(): string {
  return json({ private: true, type: 'module', scripts: { test: 'node --test' } });
}
