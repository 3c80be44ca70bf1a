export const GENERATED_NOTICE =
  '<!-- Generated from the declarations by `npm run generate`. Edit those, not this. -->';

export function markdownTable(
  headings: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export function page(title: string, ...parts: readonly (string | false | undefined)[]): string {
  return `${[GENERATED_NOTICE, `# ${title}`, ...parts].filter((part) => part).join('\n\n')}\n`;
}

export function code(text: string | number): string {
  return `\`${text}\``;
}
