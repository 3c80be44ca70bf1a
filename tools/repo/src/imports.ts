import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { readText } from './workspace.js';

export interface Import {
  readonly specifier: string;
  /** The source that a relative specifier names, from the repository's root. */
  readonly file?: string;
  readonly typesOnly: boolean;
}

const TYPES_MARK = 'typesOnly__';
const STATEMENT = /^(?:import|export|\})([^";]*?)(?:from |(?<=^import) )"([^"]+)"|\bimport\("([^"]+)"\)/gm;

export function importsOf(file: string): Import[] {
  const marked = readText(file).replaceAll(
    /^(?:import|export) type \{([^}]*)\} from/gm,
    (_, _names, offset) => `import { ${TYPES_MARK}${offset} } from`,
  );
  const { code } = transformSync(marked, {
    loader: 'ts',
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  return [...code.matchAll(STATEMENT)].map(([, names = '', fixed, specifier = fixed]) => ({
    specifier,
    file: specifier.startsWith('.') ? join(dirname(file), specifier).replace(/\.js$/, '.ts') : undefined,
    typesOnly: names.includes(TYPES_MARK),
  }));
}

/** Each group of nodes that all lead to one another. */
export function circlesIn(edges: readonly (readonly [from: string, to: string])[]): string[][] {
  const next = new Map<string, string[]>();
  for (const [from, to] of edges) next.set(from, [...(next.get(from) ?? []), to]);
  const reached = new Map<string, Set<string>>();
  for (const [start, first] of next) {
    const seen = new Set(first);
    for (const node of seen) for (const to of next.get(node) ?? []) seen.add(to);
    reached.set(start, seen);
  }
  return [...reached]
    .map(([start, seen]) => ({
      start,
      circle: [...seen].filter((node) => reached.get(node)?.has(start)).sort(),
    }))
    .filter(({ start, circle }) => circle.length > 1 && circle[0] === start)
    .map(({ circle }) => circle);
}
