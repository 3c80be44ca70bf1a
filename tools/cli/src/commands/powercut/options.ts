import type { Expectations } from '@zynqsim/board';
import { isInputError, type Time } from '@zynqsim/core-bus';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEEPEST, formatCut, PROGRESS_STEPS, parseCut } from '../../library/powercut/cuts.js';
import type { Replay } from '../../library/powercut/describe.js';
import type { Cut, PowerCutResult } from '../../library/powercut/result.js';
import { MOST_RECOVERIES, type PowerCutOptions } from '../../library/powercut/sweep.js';
import { readInput } from '../../node/files.js';
import { parsePlacement } from '../flash/arguments.js';
import { addExpectOptions, type ExpectOptions, expectWords, textArgument } from '../run/expect-options.js';
import { durationArgument, integerArgument, repeated } from '../run/options.js';

export interface CommandOptions extends ExpectOptions {
  readonly board: string;
  readonly chip?: string;
  readonly console?: string;
  readonly flash: readonly string[];
  readonly load?: readonly string[];
  readonly elf?: readonly string[];
  readonly expect: Expectations;
  readonly input?: string;
  readonly until?: string;
  readonly updateTime?: Time;
  readonly maxTime?: Time;
  readonly settleTime?: Time;
  readonly depth?: number;
  readonly recoveries?: number;
  readonly seed?: number;
  readonly tears?: number;
  readonly shard?: PowerCutResult['shard'];
  readonly jobs?: number;
  readonly bootEveryCut?: boolean;
  readonly semihosting?: boolean;
  readonly skip: boolean;
  readonly translate: boolean;
  readonly junit?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly cut?: Cut;
  readonly saveFlash?: string;
}

function shardArgument(text: string): PowerCutResult['shard'] {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write it as 2/4, for the second of four parts.');
}

function cutArgument(text: string): Cut {
  try {
    return parseCut(text);
  } catch (error) {
    throw isInputError(error) ? new InvalidArgumentError(error.reason) : error;
  }
}

export function addPowerCutOptions(command: Command): Command {
  addExpectOptions(command, 'what the console shows once the unit has booted, in any version', {
    required: true,
  });
  return command
    .requiredOption('--board <board>', 'a preset, a board JSON file or a Vivado export')
    .requiredOption(
      '--flash <image>',
      'in the flash before the update: a .bin, .mcs or .bif file, or FILE@OFFSET; may be repeated',
      repeated,
    )
    .option('--chip <part>', 'the QSPI flash part')
    .option('--console <uart>', 'the console UART, such as uart0')
    .option(
      '--load <file@address>',
      'put a file in RAM for the updater, such as the new image; may be repeated',
      repeated,
    )
    .option('--input <file>', "type this file on the updater's console")
    .option(
      '--until <text>',
      'the updater has finished when it prints this (default: when it exits or resets)',
      textArgument,
    )
    .option(
      '--update-time <time>',
      'the virtual time that the updater may take (default: 1h)',
      durationArgument,
    )
    .option(
      '--max-time <time>',
      'the virtual time that a boot may take (default: from the undisturbed boots)',
      durationArgument,
    )
    .option(
      '--settle-time <time>',
      'how long booted firmware must leave the flash alone for its boot to be over',
      durationArgument,
    )
    .option(
      '--elf <file>',
      'an ELF in the images, so that messages name its functions; may be repeated',
      repeated,
    )
    .option('--seed <n>', 'the seed of the torn states (default: 1)', integerArgument(0, 2 ** 32 - 1))
    .option(
      '--tears <n>',
      'seeded torn states to try in each operation (default: 1)',
      integerArgument(1, PROGRESS_STEPS - 1),
    )
    .option(
      '--depth <n>',
      'the most cuts in a row; 2 also cuts the recovery from a cut (default: 2)',
      integerArgument(1, DEEPEST),
    )
    .option(
      '--recoveries <n>',
      'the most recoveries to cut at each depth (default: 32, or two of each kind)',
      integerArgument(1, MOST_RECOVERIES),
    )
    .option('--shard <i/n>', 'sweep only the i-th of n parts', shardArgument)
    .option('--jobs <n>', 'threads (default: one for each core)', integerArgument(1, 1024))
    .option('--boot-every-cut', 'also boot the cuts that would read the same bytes as another')
    .option('--semihosting', 'answer semihosting calls for the console and exit')
    .option('--no-skip', 'run every turn of a wait, so that traces show every poll')
    .option('--no-translate', 'use the interpreter alone')
    .option('--junit <file>', 'write the result as JUnit XML')
    .option('--report <file>', 'write one self-contained HTML page with the map of the cuts')
    .option('--json', 'print the result as JSON')
    .addOption(
      new Option('--cut <cut>', 'replay one cut, such as 17, 17:128/256 or 17:only:0-31, and show its boot')
        .argParser(cutArgument)
        .conflicts(['shard', 'junit']),
    )
    .option('--save-flash <file>', 'with --cut: write the flash as the cut leaves it');
}

export function libraryOptions(updater: string, options: CommandOptions): PowerCutOptions {
  return {
    ...options,
    updater,
    flash: options.flash.map(parsePlacement),
    load: options.load?.map(parsePlacement),
    elfs: options.elf,
    input: options.input === undefined ? undefined : readInput(options.input),
  };
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command with every option that bears on one cut, and none that is about the sweep. */
export function replayCommand(updater: string, options: CommandOptions): Replay {
  const { board, chip, console, flash, load, input, until, updateTime, maxTime, elf, seed } = options;
  const nanoseconds = (time: Time | undefined): string | undefined =>
    time === undefined ? undefined : `${time}ns`;
  const valued = {
    board,
    chip,
    console,
    flash,
    load,
    input,
    until,
    'update-time': nanoseconds(updateTime),
    'max-time': nanoseconds(maxTime),
    'settle-time': nanoseconds(options.settleTime),
    elf,
    seed,
  };
  const words = [
    updater,
    ...Object.entries(valued).flatMap(([name, values]) =>
      [values ?? []].flat().flatMap((value) => [`--${name}`, String(value)]),
    ),
    ...expectWords(options),
    ...(options.semihosting ? ['--semihosting'] : []),
    ...(options.skip ? [] : ['--no-skip']),
  ];
  return (cut) => `zynqsim powercut ${words.map(shellWord).join(' ')} --cut ${formatCut(cut)}`;
}
