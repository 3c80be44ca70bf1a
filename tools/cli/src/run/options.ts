import { isInputError, parseDuration, type Time } from '@zynqsim/core-bus';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** The options that `run` and `boot` share. */
export interface SessionOptions {
  readonly board: string;
  readonly chip?: string;
  readonly flash?: string;
  readonly saveFlash?: string;
  readonly expect?: string;
  readonly maxTime?: Time;
  readonly check?: 'cache';
  readonly strict?: boolean;
  readonly console?: string;
  readonly semihosting?: boolean;
  readonly seed?: number;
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

function textArgument(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

export function addSessionOptions(command: Command): Command {
  return command
    .requiredOption('--board <board>', 'a preset, a board JSON file or a Vivado export')
    .option('--chip <part>', 'the QSPI flash part')
    .option('--flash <file>', "the QSPI flash's contents; the file is only read")
    .option('--save-flash <file>', 'write the QSPI flash to this file at the end')
    .option('--expect <text>', 'stop with success when the console shows this', textArgument)
    .option(
      '--max-time <time>',
      'stop after this much virtual time, such as 10s (default: 1h)',
      durationArgument,
    )
    .addOption(
      new Option('--check <what>', 'look for missing cache maintenance around DMA').choices(['cache']),
    )
    .option('--strict', 'a warning fails the run')
    .option('--console <uart>', 'the UART on standard input and output, such as uart0')
    .option('--semihosting', 'answer semihosting calls for the console and exit')
    .option('--seed <n>', 'the seed of torn flash bits (default: 1)', integerArgument(0, 2 ** 32 - 1))
    .option('--no-skip', 'do not skip over waits, for firmware that counts its polls')
    .option('--no-translate', 'use the interpreter alone')
    .option('--json', 'print the result, with the console text, as JSON');
}
