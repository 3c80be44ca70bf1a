import type { BoardJson } from '@zynqsim/board';

function isFlat(value: object): boolean {
  return Object.values(value).every((item) => typeof item !== 'object');
}

/** A range and a list of numbers are each one fact, so each takes one line. */
function fitsOneLine(value: object): boolean {
  return (
    isFlat(value) &&
    (Array.isArray(value)
      ? value.every((item) => typeof item === 'number')
      : 'base' in value || Object.keys(value).length === 0)
  );
}

function write(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + write(item, inner),
  );
  const [open, close] = isList ? '[]' : '{}';
  const pad = isList || items.length === 0 ? '' : ' ';
  if (fitsOneLine(value)) return `${open}${pad}${items.join(', ')}${pad}${close}`;
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** A board as JSON with one fact to a line, so that a new export diffs well. */
export function boardText(board: BoardJson): string {
  return `${write(board, '')}\n`;
}
