import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createMachine } from '../src/index.js';
import { repositoryPath, scratchFolder, zynqsim } from './command.js';

const HELLO = repositoryPath('examples/firmware/hello/hello.elf');
const CHATTER = repositoryPath('examples/firmware/endings/chatter.elf');
const BIF = repositoryPath('examples/firmware/update/old.bif');

describe('judging the console', () => {
  it.each([
    [['--expect', 'NEVER', '--expect', 'line'], 1, 'never showed "NEVER"'],
    [['--expect-regex', '> [2] <', '--expect', '> 1 <'], 1, 'never showed "> 1 <" after /> [2] </'],
    [['--expect', '> 1 <', '--expect-regex', '^<b>.* 2 .*>$', '--expect', '\n<b>line</b> 3'], 0, ', then '],
    [['--expect', '> 2', '--fail-on', 'NEVER', '--fail-on', '2 </script>'], 1, 'which fails the run'],
    [['--expect', '> 2', '--fail-on', '> 3'], 0, 'showed "> 2"'],
    [['--fail-on', '> 3'], 1, 'showed "> 3"'],
    [['--expect-regex', '(a'], 2, 'not a JavaScript regular expression: unterminated group'],
    [['--expect-regex', 'ok|'], 2, 'could never fail'],
    [['--expect-regex', '([^!]+ *)+!'], 1, 'never showed'],
    [['--fail-on', ''], 2, 'must not be empty'],
  ])('%j', (flags, status, message) => {
    expect(zynqsim(['run', CHATTER, '--board', 'zc702', '--max-time', '20ms', ...flags])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  it('does the same in boot', () => {
    const boot = (...flags) => zynqsim(['boot', BIF, '--board', 'zc702', '--json', ...flags]);
    expect(JSON.parse(boot('--expect-regex', 'application \\d', '--expect', 'running').stdout).ok).toBe(true);
    const { status, stdout } = boot('--expect', 'application', '--fail-on', 'running');
    expect([status, JSON.parse(stdout).reason]).toEqual([1, 'fail-on']);
  });
});

describe('choosing checks', () => {
  const NULL_WRITE = repositoryPath('examples/firmware/checks/null-faulty.elf');
  it.each([
    [['--check', 'cache, Null-Write'], 1, '[null-write]'],
    [['--check', 'cache', '--no-check', 'null-write'], 0, 'parked'],
    [['--check', 'nul-write'], 2, 'no check named "nul-write". Did you mean "null-write"?'],
    [['--no-check', 'cahce'], 2, 'no check named "cahce"'],
    [['--check', 'cache', '--no-check', 'cache'], 2, 'both --check and --no-check'],
  ])('%j', (flags, status, message) => {
    expect(zynqsim(['run', NULL_WRITE, '--board', 'zc702', '--strict', ...flags])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});

describe('a repeated flag', () => {
  it.each([
    [['run', HELLO, '--board', 'zc702', '--board', 'zedboard'], '--board'],
    [['boot', BIF, '--board', 'zc702', '--max-time=1s', '--max-time', '2s'], '--max-time'],
    [['image', 'build', BIF, '-o', 'a.bin', '--output', 'b.bin'], '--output'],
    [['flash', 'serve', '--chip', 'N25Q128', '--timing', 'instant', '--timing', 'polls'], '--timing'],
  ])('is refused if it takes one value (%#)', (args, flag) => {
    expect(zynqsim(args, { cwd: scratchFolder() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${flag} takes one value`),
    });
  });

  it('is taken if it says the same again, or adds to a list', () => {
    const cwd = scratchFolder();
    const blocks = ['--trace', 't.txt', '--trace-blocks', 'uart1', '--trace-blocks', 'qspi'];
    expect(zynqsim(['run', HELLO, '--board', 'zc702', '--board', 'zc702', ...blocks], { cwd }).status).toBe(
      0,
    );
    expect(readFileSync(join(cwd, 't.txt'), 'utf8')).toContain('uart1');
  });
});

describe('--flash', () => {
  function saved(...flags) {
    const cwd = scratchFolder();
    const files = {
      'a.dif': '0: 11\n',
      'b.dif': '1: 22\n1000: 33\n',
      'c.bin': 'D',
      'd@1': 'E',
      'board.json': JSON.stringify({
        version: 1,
        extends: 'zc702',
        instances: { flash: { parameters: { file: 'b.dif' } } },
      }),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const board = flags.includes('--board') ? [] : ['--board', 'zc702'];
    const { status, stderr } = zynqsim(['run', HELLO, ...board, ...flags, '--save-flash', 'out.dif'], {
      cwd,
    });
    return status === 0 ? readFileSync(join(cwd, 'out.dif'), 'utf8').replace(/( ff)+$|^0+\B/gm, '') : stderr;
  }

  it.each([
    [['--flash', 'a.dif', '--flash', 'b.dif', '--flash', 'c.bin@0x20'], '0: 11 22\n20: 44\n1000: 33\n'],
    [['--flash', 'd@1'], '0: 45\n'],
    [['--board', 'board.json', '--flash', 'c.bin'], '0: 44\n'],
    [['--board', 'board.json', '--flash', 'c.bin@0'], '0: 44 22\n1000: 33\n'],
  ])('places every file: %j', (flags, contents) => {
    expect(saved(...flags)).toBe(contents);
  });

  it.each([
    [['--flash', 'b.dif', '--flash', 'c.bin@4096'], 'c.bin: at 0x00001000 it would overwrite b.dif'],
    [['--flash', 'c.bin@1M'], '"1M" is not a 32-bit address'],
    [['--flash', 'c.bin@0x1000000'], 'c.bin: it reaches 0x01000000, but the flash holds 16 MiB'],
    [['--flash', HELLO], 'this is an ELF, not an image'],
  ])('refuses %#', (flags, message) => {
    expect(saved(...flags)).toContain(message);
  });

  it('builds a BIF, in the command and in the library', async () => {
    const flags = ['--flash', `${BIF}@0x8000`, '--board', 'zc702', '--expect', 'is running'];
    expect(zynqsim(['boot', ...flags])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('slot 1'),
    });
    const machine = await createMachine('zc702', { bootMode: 'qspi', flash: BIF });
    expect(machine.run({ expect: 'is running' }).ok).toBe(true);
  });
});
