import { InputError, isInputError, parseDuration, type Time } from '@zynqsim/core-bus';
import { firmwareChecks } from '@zynqsim/firmware-checks';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ListenAddress } from '../../node/listen.js';
import { addExpectOptions, type ExpectOptions } from './expect-options.js';

export { textArgument } from './expect-options.js';

/** The options that `run` and `boot` share. */
export interface SessionOptions extends ExpectOptions {
  readonly board: string;
  readonly chip?: string;
  readonly flash?: readonly string[];
  readonly saveFlash?: string;
  readonly maxTime?: Time;
  readonly check?: readonly string[];
  readonly noCheck?: readonly string[];
  readonly strict?: boolean;
  readonly gdb?: ListenAddress;
  readonly trace?: readonly string[];
  readonly traceBlocks?: readonly string[];
  readonly report?: string;
  readonly snapshot?: string;
  readonly saveSnapshot?: string;
  readonly bootMode?: 'jtag' | 'qspi';
  readonly console?: string;
  readonly semihosting?: boolean;
  readonly seed?: number;
  /** Left out, virtual time keeps to the host's only while the firmware waits for a person's input. */
  readonly realtime?: boolean;
  readonly skip: boolean;
  readonly translate: boolean;
  readonly json?: boolean;
}

export function durationArgument(text: string): Time {
  try {
    return parseDuration(text);
  } catch (error) {
    throw isInputError(error) ? new InvalidArgumentError(error.reason) : error;
  }
}

/** A parser for a whole number in decimal or hex. */
export function integerArgument(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function listenArgument(text: string): ListenAddress {
  const colon = text.lastIndexOf(':');
  return {
    host: text.slice(0, Math.max(colon, 0)) || undefined,
    port: integerArgument(0, 65_535)(text.slice(colon + 1)),
  };
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Names with commas between them, added to those of the same flag before. */
export function namesArgument(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

function addCheckOptions(command: Command): Command {
  const parse = (text: string, earlier?: readonly string[]): string[] =>
    namesArgument(text.toLowerCase(), earlier);
  const names = firmwareChecks.map(({ name }) => name).join(', ');
  const off = new Option('--no-check <names>', 'turn checks off').argParser(parse);
  // It takes names, so it is a flag of its own and not the negation of --check.
  off.negate = false;
  return command.option('--check <names>', `turn checks on, from: ${names}`, parse).addOption(off);
}

export function chosenChecks({ check = [], noCheck = [] }: SessionOptions): Record<string, boolean> {
  const both = check.find((name) => noCheck.includes(name));
  if (both !== undefined) throw new InputError(`"${both}" is given to both --check and --no-check.`);
  return Object.fromEntries([...check, ...noCheck].map((name) => [name, check.includes(name)]));
}

/** `--flash`, whose values `parsePlacement` reads. `when` says at which moment the flash holds them. */
export function flashOption(when: string = 'at the start'): Option {
  return new Option(
    '--flash <file>',
    `in the flash ${when}: a .bin, .mcs, .hex, .dif, .bif or state file, or FILE@OFFSET; may be repeated`,
  ).argParser(repeated);
}

export function addSessionOptions(command: Command): Command {
  command
    .requiredOption('--board <board>', 'a preset, a board JSON file or a Vivado export')
    .option('--chip <part>', 'the QSPI flash part, or a .json description of it')
    .addOption(flashOption())
    .option('--save-flash <file>', 'write the QSPI flash to this file at the end');
  addExpectOptions(command, 'stop with success when the console shows this').option(
    '--max-time <time>',
    'stop after this much virtual time, such as 10s (default: 1h)',
    durationArgument,
  );
  return addCheckOptions(command)
    .option('--strict', 'a warning fails the run')
    .option('--gdb <port>', 'wait for GDB on this port of loopback, or on HOST:PORT', listenArgument)
    .option('--trace <file>', 'trace to a .vcd, a .jsonl or a text file; may be repeated', repeated)
    .option(
      '--trace-blocks <names>',
      'trace only these instances, such as qspi,flash or "axi_*"',
      namesArgument,
    )
    .option('--report <file>', 'write one self-contained HTML page about the run')
    .option('--save-snapshot <file>', 'write the state of the whole board to this file at the end')
    .option('--console <uart>', 'the UART on standard input and output, such as uart0')
    .option('--semihosting', 'answer semihosting calls for the console and exit')
    .option('--seed <n>', 'the seed of torn flash bits (default: 1)', integerArgument(0, 2 ** 32 - 1))
    .option(
      '--realtime',
      "never let virtual time outrun the host's (default: on a terminal, while input is awaited)",
    )
    .option('--no-realtime', 'run at full speed on a terminal too')
    .option('--no-skip', 'run every turn of a wait, so that traces show every poll')
    .option('--no-translate', 'use the interpreter alone')
    .option('--json', 'print the result, with the console text, as JSON');
}
