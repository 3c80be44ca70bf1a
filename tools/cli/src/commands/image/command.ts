import { extname } from 'node:path';
import { type BuiltImage, inspectImages } from '@zynqsim/boot-rom';
import { formatSize, InputError } from '@zynqsim/core-bus';
import { formatIntelHex, imageFormatOf } from '@zynqsim/flash-models';
import { splitDualParallel } from '@zynqsim/xqspips';
import type { Command } from 'commander';
import { describeGuesses } from '../../library/image/bif.js';
import { readImageFile } from '../../library/image/image-file.js';
import { plural } from '../../library/text/plural.js';
import { buildBif } from '../../node/bif-file.js';
import { AtomicFile } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { EXIT, print, printError, printJson } from '../../node/terminal.js';
import { integerArgument } from '../run/options.js';
import { describeFindings, describeImage } from './describe.js';

interface BuildOptions {
  readonly output: string;
  readonly fill?: number;
  readonly dualParallel?: boolean;
  readonly json?: boolean;
}

/** The output files by name. Two parallel chips get `_1` (lower) and `_2`, as from bootgen. */
function outputsOf(image: BuiltImage, { output, dualParallel }: BuildOptions): [string, Uint8Array][] {
  const format = imageFormatOf(output);
  if (format !== 'bin' && format !== 'hex')
    throw new InputError('an image is written as .bin or .mcs.', { file: output });
  const encode = ({ bytes, extents }: BuiltImage): Uint8Array =>
    format === 'bin' ? bytes : formatIntelHex(extents);
  if (!dualParallel) return [[output, encode(image)]];
  const extension = extname(output);
  const { lower, upper } = splitDualParallel(image.bytes);
  return [lower, upper].map((bytes, index) => {
    const extents = image.extents.map((whole) => ({
      address: whole.address / 2,
      bytes: bytes.subarray(whole.address / 2, (whole.address + whole.bytes.length) / 2),
    }));
    return [
      `${output.slice(0, output.length - extension.length)}_${index + 1}${extension}`,
      encode({ bytes, extents }),
    ];
  });
}

function build(bif: string, options: BuildOptions): void {
  const built = buildBif(bif, options);
  const outputs = outputsOf(built, options);
  const files = outputs.map(([name, bytes]) => {
    const file = new AtomicFile(name);
    file.write(bytes);
    return file;
  });
  for (const file of files) file.commit();
  const [image] = inspectImages(built.bytes);
  const names = outputs.map(([name]) => name);
  if (options.json) {
    printJson({ version: 1, files: names, inputs: built.inputs, image });
    return;
  }
  for (const guess of describeGuesses(built.inputs)) printError(`note: ${guess}`);
  for (const line of describeFindings(image)) printError(line);
  const count = image.partitions.length;
  printError(
    `Wrote ${names.join(' and ')}: ${plural(count, 'partition')}, ${formatSize(built.bytes.length)}.`,
  );
}

function info(file: string, { json }: { readonly json?: boolean }): void {
  const images = inspectImages(readImageFile(nodeHost, file));
  if (images.length === 0)
    throw new InputError(
      "there is no Zynq-7000 boot header in it. One chip's half of a dual-parallel image has none.",
      { file },
    );
  const ok = images.every(({ problems }) => problems.length === 0);
  if (json) printJson({ version: 1, ok, images });
  else print(images.map((image) => describeImage(image).join('\n')).join('\n\n'));
  process.exitCode = ok ? EXIT.success : EXIT.failed;
}

export function register(program: Command): void {
  const image = program.command('image').description('build and inspect boot images');
  image
    .command('build')
    .description('build a boot image from a BIF, as bootgen does')
    .argument('<bif>', 'the BIF file')
    .requiredOption('-o, --output <file>', 'the .bin or .mcs file to write')
    .option('--fill <byte>', 'the byte in the gaps (default: 0xFF)', integerArgument(0, 255))
    .option('--dual-parallel', 'write one file for each of two parallel chips')
    .option('--json', 'describe the image as JSON')
    .action(build);
  image
    .command('info')
    .description('list and check every boot image in a file; fails if one is damaged')
    .argument('<image>', 'a .bin, .mcs or .bif file, or the contents of a whole flash')
    .option('--json', 'print JSON')
    .action(info);
}
