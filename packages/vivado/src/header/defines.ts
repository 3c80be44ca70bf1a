export interface Define {
  readonly line: number;
  /** Undefined if it is not a number or an alias of one. */
  readonly value: number | undefined;
}

const LONGEST_ALIAS_CHAIN = 16;
const LONGEST_VALUE = 500;

/** Comments become spaces and continued lines are joined, with every line keeping its number. */
function logicalLines(text: string): string[] {
  const bare = text.replace(
    /\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g,
    (comment) => ` ${comment.replace(/[^\n]+/g, '')}`,
  );
  const lines = bare.split('\n');
  for (let index = lines.length - 2; index >= 0; index--) {
    if (!lines[index].endsWith('\\')) continue;
    lines[index] = lines[index].slice(0, -1) + lines[index + 1].slice(0, 2 * LONGEST_VALUE);
    lines[index + 1] = '';
  }
  return lines;
}

function literal(text: string): number | undefined {
  const digits = /^(0x[0-9a-f]+|\d+)[ul]*$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  return /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
}

/** The object-like macros of a C header, with aliases resolved. Conditionals are not evaluated. */
export function readDefines(text: string): Map<string, Define> {
  const bodies = new Map<string, { line: number; body: string }>();
  for (const [index, line] of logicalLines(text).entries()) {
    const [, name, body] = /^#\s*define\s+(\w+)\s(.*)$/.exec(line.trim()) ?? [];
    if (name && body.length <= LONGEST_VALUE)
      bodies.set(name, { line: index + 1, body: body.replace(/[()\s]/g, '') });
  }
  const resolve = (start: string): number | undefined => {
    let body = start;
    for (let hops = 0; hops < LONGEST_ALIAS_CHAIN; hops++) body = bodies.get(body)?.body ?? body;
    return literal(body);
  };
  return new Map([...bodies].map(([name, { line, body }]) => [name, { line, value: resolve(body) }]));
}
