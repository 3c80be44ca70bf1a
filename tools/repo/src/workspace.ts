import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly private?: boolean;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly exports?: Readonly<Record<string, string | { readonly types: string }>>;
}

export interface WorkspacePackage {
  /** From the repository's root. */
  readonly folder: string;
  readonly manifest: Manifest;
}

const NOT_OURS: ReadonlySet<string> = new Set(['node_modules', 'dist', 'standalone', '.git', '.nx']);

export function readText(path: string, root: string = ROOT): string {
  return readFileSync(join(root, path), 'utf8');
}

/** The files below `folder` that are neither installed nor built, from the repository's root. */
export function filesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_OURS.has(name))
    .flatMap((entry) => {
      const path = relative(ROOT, join(ROOT, folder, entry.name));
      return entry.isDirectory() ? filesIn(path) : [path];
    })
    .sort();
}

export function publishedPackages(root: string = ROOT): WorkspacePackage[] {
  return ['packages', 'tools']
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => `${parent}/${name}`))
    .map((folder) => ({ folder, manifest: JSON.parse(readText(`${folder}/package.json`, root)) as Manifest }))
    .filter(({ manifest }) => !manifest.private);
}

export function workspaceDependencies({ dependencies = {} }: Manifest): string[] {
  return Object.keys(dependencies).filter((name) => dependencies[name].startsWith('workspace:'));
}
