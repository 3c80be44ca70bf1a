import { INIT_PAIRS, type RegisterWrite } from '../image/boot-header.js';
import { Scanner } from './scanner.js';

const DEEPEST = 64;

type Operator = (left: number, right: number) => number;

/** C's operators, the loosest first. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '<<': (a, b) => (b < 32 ? a << b : 0), '>>': (a, b) => (b < 32 ? a >>> b : 0) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': Math.imul, '/': (a, b) => a / b, '%': (a, b) => a % b },
];

function operand(scanner: Scanner, depth: number): number {
  if (depth > DEEPEST) scanner.fail(`an expression may be nested ${DEEPEST} deep.`);
  if (scanner.accept('~')) return ~operand(scanner, depth + 1) >>> 0;
  if (scanner.accept('-')) return -operand(scanner, depth + 1) >>> 0;
  if (scanner.accept('+')) return operand(scanner, depth + 1);
  if (!scanner.accept('(')) return scanner.toNumber(scanner.match(/\w+/y) ?? scanner.unexpected('a number'));
  const value = expression(scanner, depth + 1);
  scanner.expect(')');
  return value;
}

function expression(scanner: Scanner, depth: number, level: number = 0): number {
  if (level === LEVELS.length) return operand(scanner, depth);
  let value = expression(scanner, depth, level + 1);
  for (;;) {
    const symbol = Object.keys(LEVELS[level]).find((candidate) => scanner.accept(candidate));
    if (symbol === undefined) return value;
    const result = LEVELS[level][symbol](value, expression(scanner, depth, level + 1));
    if (!Number.isFinite(result)) scanner.fail('this expression divides by zero.');
    value = result >>> 0;
  }
}

/** Reads lines such as `.set. 0xF8000150 = (1 << 8) | 3;`. */
export function parseInitFile(text: string, file: string): RegisterWrite[] {
  const scanner = new Scanner(text, file);
  const writes: RegisterWrite[] = [];
  while (!scanner.atEnd) {
    if (writes.length === INIT_PAIRS)
      scanner.fail(`the boot header holds ${INIT_PAIRS} register writes at most.`);
    scanner.expect('.set.');
    const address = expression(scanner, 0);
    scanner.expect('=');
    writes.push({ address, value: expression(scanner, 0) });
    scanner.expect(';');
  }
  return writes;
}
