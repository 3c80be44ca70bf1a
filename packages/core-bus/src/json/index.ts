import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../input-error.js';

const DEEPEST_NESTING = 32;

const DOUBLE_THE_BACKSLASH = 'a backslash must be doubled; in a path, / works everywhere';

const PARSE_PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol:
    'this is not JSON. Keys and text need straight double quotes, and so do hex numbers: "0x40000000"',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more after the closing }',
  UnexpectedEndOfComment: 'a comment is never closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: DOUBLE_THE_BACKSLASH,
  InvalidUnicode: DOUBLE_THE_BACKSLASH,
};

export interface ParsedJson {
  readonly data: unknown;
  /** The line on which the key at `path` stands. */
  lineOf(path: readonly string[]): number | undefined;
}

type Container = Record<string, unknown> | unknown[];

export interface JsonOptions {
  /** Whether the text under this key is a name or a path, which must not be misread. */
  kindOf?(key: string): 'name' | 'path';
}

/** Reads JSON as people keep it, with comments and trailing commas. */
export function parseJson(text: string, { kindOf }: JsonOptions = {}): ParsedJson {
  if (text.trim() === '') throw new InputError('the file is empty.');
  const root: unknown[] = [];
  const open: Container[] = [root];
  const lines = new WeakMap<object, Map<string, number>>();
  let key = '';

  function refuse(reason: string, line: number, column: number): never {
    throw new InputError(`${reason}.`, { place: `line ${line + 1}, column ${column + 1}` });
  }
  function add(value: unknown): void {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  }
  function begin(container: Container, line: number, column: number): void {
    if (open.length > DEEPEST_NESTING) refuse(`nested more than ${DEEPEST_NESTING} deep`, line, column);
    add(container);
    open.push(container);
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue(value: unknown, _offset, _length, line, column): void {
        // A legacy code page does no harm in a comment, but a name or a path would be misread.
        if (kindOf && typeof value === 'string' && value.includes('\ufffd'))
          refuse('this text is not UTF-8; save the file as UTF-8', line, column);
        // In a Windows path, \b, \f, \n, \r and \t pass as JSON escapes.
        if (typeof value === 'string' && kindOf?.(key) === 'path' && /[\b\f\n\r\t]/.test(value))
          refuse(DOUBLE_THE_BACKSLASH, line, column);
        add(value);
      },
      onObjectProperty(name, _offset, _length, line, column): void {
        const parent = open[open.length - 1];
        const known = lines.get(parent) ?? new Map<string, number>();
        if (name === '__proto__') refuse('"__proto__" cannot be a key', line, column);
        if (known.has(name))
          refuse(
            `the key ${JSON.stringify(name.slice(0, 60))} is already on line ${known.get(name)}`,
            line,
            column,
          );
        lines.set(parent, known.set(name, line + 1));
        key = name;
      },
      onError(code: ParseErrorCode, _offset, _length, line, column): void {
        const name = printParseErrorCode(code);
        refuse(PARSE_PROBLEMS[name] ?? `this is not JSON (${name})`, line, column);
      },
    },
    { allowTrailingComma: true },
  );

  function lineOf(path: readonly string[]): number | undefined {
    let value = root[0];
    let line: number | undefined;
    for (const step of path) {
      if (typeof value !== 'object' || value === null) break;
      line = lines.get(value)?.get(step) ?? line;
      value = (value as Record<string, unknown>)[step];
    }
    return line;
  }
  return { data: root[0], lineOf };
}
