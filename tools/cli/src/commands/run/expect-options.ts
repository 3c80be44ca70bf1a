import type { Expectation, Expectations } from '@zynqsim/board';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** What `addExpectOptions` adds, under the names that `Machine.begin` takes. */
export interface ExpectOptions {
  /** `--expect` and `--expect-regex`, in the order of the command line. */
  readonly expect?: Expectations;
  readonly failOn?: readonly string[];
}

export function textArgument(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

function patternArgument(source: string): RegExp {
  let pattern: RegExp;
  try {
    pattern = new RegExp(source, 'm');
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1);
    throw new InvalidArgumentError(`It is not a JavaScript regular expression: ${cause?.toLowerCase()}.`);
  }
  if (pattern.test(''))
    throw new InvalidArgumentError('It matches an empty console, so it could never fail.');
  return pattern;
}

function gathered<T>(parse: (text: string) => T): (text: string, earlier?: readonly T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** Shares the list of `--expect`, which keeps the two in order. */
class ExpectRegexOption extends Option {
  override attributeName(): string {
    return 'expect';
  }
}

/** A pattern such as `(\w+\s*)+done` takes exponential time to fail, unless V8 may fall back on its linear engine. */
async function limitBacktracking({ expect = [] }: ExpectOptions): Promise<void> {
  if ([expect].flat().every((text) => typeof text === 'string')) return;
  (await import('node:v8')).setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
}

/** Adds `--expect`, `--expect-regex` and `--fail-on`. With `required`, one of the first two must be given. */
export function addExpectOptions(command: Command, meaning: string, { required = false } = {}): Command {
  return command
    .hook('preAction', () => limitBacktracking(command.opts()))
    .addOption(
      new Option('--expect <text>', `${meaning}; repeat it to wait for each text in turn`)
        .argParser(gathered(textArgument))
        .makeOptionMandatory(required),
    )
    .addOption(
      new ExpectRegexOption('--expect-regex <pattern>', 'as --expect, with a regular expression').argParser(
        gathered(patternArgument),
      ),
    )
    .option('--fail-on <text>', 'fail when the console shows this; may be repeated', gathered(textArgument));
}

/** The words of a command line that gives these options. */
export function expectWords({ expect = [], failOn = [] }: ExpectOptions): string[] {
  const wordsOf = (text: Expectation): string[] =>
    typeof text === 'string' ? ['--expect', text] : ['--expect-regex', text.source];
  return [...[expect].flat().flatMap(wordsOf), ...failOn.flatMap((text) => ['--fail-on', text])];
}
