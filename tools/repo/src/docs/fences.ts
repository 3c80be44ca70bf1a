/** A fenced code block of a Markdown file. Its info string is the language, then words and `key=value` pairs. */
export interface Fence {
  readonly language: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly text: string;
  readonly line: number;
}

export interface Program {
  readonly line: number;
  readonly source: string;
  /** The `text` block that follows it. */
  readonly output: string | undefined;
}

export function fencesOf(markdown: string): Fence[] {
  return [...markdown.matchAll(/^( *)```(\S*)([^\n]*)\n(.*?)^\1```$/gms)].map(
    ({ 1: indent, 2: language, 3: info, 4: body, index }) => ({
      language,
      attributes: Object.fromEntries(
        [...info.matchAll(/([\w-]+)(?:=(\S+))?/g)].map(([, key, value = '']) => [key, value]),
      ),
      text: body.replaceAll(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, index).split('\n').length,
    }),
  );
}

/** The plain `ts` blocks: whole programs that are valid as both JavaScript and TypeScript. */
export function programsOf(fences: readonly Fence[]): Program[] {
  return fences.flatMap(({ language, attributes, text, line }, index) => {
    if (language !== 'ts' || Object.keys(attributes).length > 0) return [];
    const next = fences[index + 1];
    return [{ line, source: text, output: next?.language === 'text' ? next.text : undefined }];
  });
}

export interface ShellStep {
  readonly command: string;
  /** Lines that its output must hold, in this order. Within one, `...` stands for anything. */
  readonly shown: string[];
}

export function stepsOf({ text }: Fence): ShellStep[] {
  const steps: ShellStep[] = [];
  for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
    if (line.startsWith('$ ')) steps.push({ command: line.slice(2), shown: [] });
    else if (line.trim() !== '') steps.at(-1)?.shown.push(line.trim());
  }
  return steps;
}

/** The first of `shown` that `output` lacks. */
export function firstMissing(shown: readonly string[], output: string): string | undefined {
  let position = 0;
  return shown.find((line) =>
    line.split('...').some((piece) => {
      const found = output.indexOf(piece.trim(), position);
      position = found + piece.trim().length;
      return found < 0;
    }),
  );
}
