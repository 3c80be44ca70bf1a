import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publishedPackages, readText } from '../workspace.js';

/** What a program or script can rely on, as words under each entry point, command, block, instance, or `diagnostics`. */
export type Surface = Record<string, string[]>;

/** By import specifier, the declaration file. An entry that is data has none. */
function entryPoints(root: string): Map<string, string | undefined> {
  const entries = new Map<string, string | undefined>();
  for (const { folder, manifest } of publishedPackages(root))
    for (const [path, target] of Object.entries(manifest.exports ?? {}))
      entries.set(
        manifest.name + path.slice(1),
        typeof target === 'string' ? undefined : join(root, folder, target.types),
      );
  return entries;
}

/** The compiler writes declarations in one layout, so patterns can read them. A name that is also a value ends in `()`. */
function exportedNames(file: string, entries: ReadonlyMap<string, string | undefined>): string[] {
  const text = readFileSync(file, 'utf8');
  const listed = [...text.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, allTypes, list]) =>
    list.split(',').flatMap((item) => {
      const words = item.trim().split(/\s+/);
      return words[0] ? [`${words.at(-1)}${allTypes || words[0] === 'type' ? '' : '()'}`] : [];
    }),
  );
  const declared = [...text.matchAll(/^export (declare )?(?:abstract |const (?=enum))?\w+ (\w+)/gm)].map(
    ([, isValue, name]) => (isValue ? `${name}()` : name),
  );
  const whole = [...text.matchAll(/^export \* from '(.*)'/gm)].flatMap(([, from]) =>
    exportedNames(entries.get(from) ?? join(dirname(file), from.replace(/\.js$/, '.d.ts')), entries),
  );
  return [...listed, ...declared, ...whole];
}

/** Each flag, with `=` if it needs a value, for the command and those below it. */
function commandFlags(root: string, words: readonly string[]): Surface {
  const command = [join(root, 'tools/cli/bin/zynqsim.js'), ...words, '--help'];
  const [options, commands = ''] = execFileSync(process.execPath, command, { encoding: 'utf8' }).split(
    '\nCommands:\n',
  );
  const flags = [...options.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(
    ([, short, long, value]) => (short ? [short, long] : [long]).map((flag) => (value ? `${flag}=` : flag)),
  );
  const below = [...commands.matchAll(/^ {2}(?!help)([\w-]+)/gm)].map(([, name]) =>
    commandFlags(root, [...words, name]),
  );
  return Object.assign({ [['$ zynqsim', ...words].join(' ')]: flags }, ...below);
}

const PRINT_BLOCKS = `
import { schemaOf } from 'zynqsim/core-bus';
import { createMachine, stockBlocks } from 'zynqsim';
const { instances } = (await createMachine('zc702')).system;
const portsOf = ({ allPorts }) => [...new Set([...allPorts.keys()].map((port) => port.split('[')[0]))];
console.log(JSON.stringify(Object.fromEntries([
  ...(await stockBlocks()).map(({ type, config }) => ['block ' + type, Object.keys(schemaOf(config).properties ?? {})]),
  ...[...instances].map(([name, instance]) => ['instance ' + name, portsOf(instance)]),
])));`;

/** What board files name: each stock block's parameters, and the ports of a preset's instances. */
function blocksAndInstances(root: string): Surface {
  const options = { cwd: join(root, 'tools/cli'), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', PRINT_BLOCKS], options));
}

/** Reads a checkout that has been built. */
export function surfaceOf(root: string): Surface {
  const entries = entryPoints(root);
  const codes = readText('docs/diagnostics.md', root).matchAll(/^## `(.*)`/gm);
  return {
    ...Object.fromEntries(
      [...entries].map(([name, file]) => [name, file ? exportedNames(file, entries) : []]),
    ),
    ...commandFlags(root, []),
    ...blocksAndInstances(root),
    diagnostics: [...codes].map(([, code]) => code),
  };
}

/** What `released` has and `current` lacks. A type may become a class. */
export function removedFrom(released: Surface, current: Surface): string[] {
  return Object.entries(released).flatMap(([place, words]) => {
    const kept = current[place];
    if (kept === undefined) return [place];
    return words
      .filter((word) => !kept.includes(word) && !kept.includes(`${word}()`))
      .map((word) => `${place}: ${word}`);
  });
}
