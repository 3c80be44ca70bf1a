import { type Command, Option } from 'commander';
import { flashOption, integerArgument, listenArgument } from '../run/options.js';
import { convert, diff, dump } from './images.js';
import { list } from './list.js';
import { serve } from './serve.js';

const FORMATS = '.bin, .mcs, .hex, .dif or a .json state file';
const LAST_ADDRESS = 0xffff_ffff;

export function register(program: Command): void {
  const flash = program
    .command('flash')
    .description('list flash chips, serve one to flashrom, and work with their images');
  flash
    .command('list')
    .description('list the chips, or describe one')
    .argument('[part]', 'a name, or a JSON chip description to check')
    .option('--json', 'print JSON')
    .action(list);
  flash
    .command('dump')
    .description('print an image in hex, with erased space folded')
    .argument('<image>', FORMATS)
    .option('--start <address>', 'the first address', integerArgument(0, LAST_ADDRESS))
    .option('--length <bytes>', 'how many bytes', integerArgument(0, LAST_ADDRESS))
    .option('--json', 'print JSON')
    .action(dump);
  flash
    .command('diff')
    .description('compare the contents of two images in any formats; the exit status is 1 if they differ')
    .argument('<first>', FORMATS)
    .argument('<second>', FORMATS)
    .option('--json', 'print JSON')
    .action(diff);
  flash
    .command('convert')
    .description("write an image in the format that the output's name says")
    .argument('<input>', FORMATS)
    .argument('<output>', FORMATS)
    .option('--chip <part>', 'the chip that it must fit; a .bin is padded to its size')
    .action(convert);
  flash
    .command('serve')
    .description('serve a chip over TCP in the serprog protocol, for flashrom')
    .requiredOption('--chip <part>', 'a name, or a JSON chip description')
    .requiredOption('--port <port>', 'a port of loopback (0 picks a free one), or HOST:PORT', listenArgument)
    .addOption(flashOption())
    .option('--save-flash <file>', 'write the contents here after each client')
    .addOption(
      new Option('--timing <timing>', 'how long the chip stays busy')
        .choices(['instant', 'polls', 'typical', 'maximum'])
        .default('instant'),
    )
    .option('--write-protect', 'hold the WP pin low')
    .option('--once', 'exit after the first client')
    .action(serve);
}
