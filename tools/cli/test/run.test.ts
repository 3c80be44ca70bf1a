import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND, repositoryPath, scratchFolder, zynqsim } from './command.js';

const HELLO = repositoryPath('examples/firmware/hello/hello.elf');
const ending = (name) => repositoryPath(`examples/firmware/endings/${name}.elf`);
const run = (elf, ...args) => zynqsim(['run', elf, '--board', 'zc702', ...args]);

describe('zynqsim run', () => {
  it.each(['zc702', 'zedboard', 'zybo-z7', 'ax7020'])(
    'prints the console of %s on standard output, and nothing else',
    (board) => {
      const { status, stdout, stderr } = zynqsim(['run', HELLO, '--board', board, '--strict']);
      expect([status, stdout.trim()]).toEqual([0, 'Hello from the Zynq-7000']);
      expect(stderr).toMatch(/^The firmware .* in _exit \(0x[0-9A-F]{8}.*\n$/);
    },
  );

  it('says so when the firmware prints on another UART than the console, and follows --console', () => {
    const unheard = zynqsim(['run', HELLO, '--board', 'pynq-z2']);
    expect([unheard.stdout, unheard.stderr]).toEqual([
      '',
      expect.stringContaining('[output-off-console] uart1'),
    ]);
    expect(zynqsim(['run', HELLO, '--board', 'pynq-z2', '--console', 'uart1']).stdout).toContain('Hello');
  });

  it('stops at the end of the line that meets --expect', () => {
    const { status, stdout } = run(ending('chatter'), '--expect', 'line</b> 2');
    expect([status, stdout.trimEnd().split('\n').at(-1)]).toEqual([0, '<b>line</b> 2 </script>']);
  });

  it('fails if the text never appears', () => {
    expect(run(HELLO, '--expect', 'Goodbye')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('never showed "Goodbye"'),
    });
    expect(run(ending('chatter'), '--expect', 'Goodbye', '--max-time', '20ms')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The time was up at 20'),
    });
  });

  it.each([
    [
      'poll-forever',
      /stuck in wait_for_flash_reply .*qspi\.Intr_status .*bit 4 \(RX_FIFO_not_empty\) to be set/,
    ],
    ['flag-forever', /stuck in wait_for_flag .*transfer_done/],
    ['wild-pointer', /data abort in follow_wild_pointer .*0x43C00000/],
    ['exit-3', /exited with status 3/],
  ])('explains how %s ends, and fails', (name, sentence) => {
    expect(run(ending(name), '--semihosting')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(sentence),
    });
  });

  it('names a block with no model, which fails only a strict run', () => {
    expect(run(ending('no-model'))).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/not modelled \[placeholder-used\] gem0 .* in read_ethernet/),
    });
    expect(run(ending('no-model'), '--strict').status).toBe(1);
  });

  it('prints one JSON object with --json', () => {
    const { stdout, stderr } = run(ending('wild-pointer'), '--json');
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      reason: 'fault',
      console: expect.stringContaining('starting'),
      halt: { location: { function: 'follow_wild_pointer' } },
      diagnostics: [{ code: 'data-abort', count: 1 }],
    });
  });

  it('feeds standard input to the firmware without losing any', () => {
    const text = 'the quick brown fox '.repeat(50);
    expect(zynqsim(['run', ending('shout'), '--board', 'zc702'], { input: `${text}.` }).stdout).toContain(
      text.toUpperCase(),
    );
  });

  it('waits for input that comes late, and ends when there is no more', async () => {
    const child = spawn(process.execPath, [COMMAND, 'run', ending('shout'), '--board', 'zc702']);
    let output = '';
    child.stdout.on('data', (text) => {
      output += text;
      if (output.includes('starting') && child.stdin.writable) child.stdin.end('late');
    });
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(output).toContain('LATE');
  });

  it('ends though standard input stays open, when the firmware does not read it', async () => {
    const child = spawn(process.execPath, [COMMAND, 'run', HELLO, '--board', 'zc702']);
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('still writes its files when it is interrupted', async () => {
    const cwd = scratchFolder();
    const child = spawn(
      process.execPath,
      [COMMAND, 'run', ending('chatter'), '--board', 'zc702', '--save-flash', 'flash.dif'],
      { cwd },
    );
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(readdirSync(cwd)).toEqual(['flash.dif']);
  });

  it('saves the flash and leaves the file that it came from alone', () => {
    const cwd = scratchFolder();
    const board = repositoryPath('examples/firmware/debugging/board.json');
    writeFileSync(join(cwd, 'in.bin'), Uint8Array.of(1, 2, 3));
    zynqsim(
      [
        'run',
        repositoryPath('examples/firmware/debugging/flash-commands.elf'),
        '--board',
        board,
        '--flash',
        'in.bin',
        '--save-flash',
        'out.dif',
      ],
      { cwd },
    );
    expect(readFileSync(join(cwd, 'out.dif'), 'utf8')).toMatch(
      /^0+: 01 02 03 ff.*\n0+12010: ca fe 42 ff.*\n$/,
    );
    expect([...readFileSync(join(cwd, 'in.bin'))]).toEqual([1, 2, 3]);
  });
});

describe('bad input', () => {
  it.each([
    [['run', 'missing.elf', '--board', 'zc702'], 'missing.elf: cannot read it: there is no such file'],
    [['run', 'cut.elf', '--board', 'zc702'], /cut\.elf: .*(truncated|cut short|ends)/],
    [['run', 'x86.elf', '--board', 'zc702'], /x86\.elf: .*ARM/],
    [['run', HELLO, '--board', 'zc70'], 'Did you mean "zc702"?'],
    [
      ['run', HELLO, '--board', 'typo.json'],
      'typo.json: instances.flash.parameters.prat (line 1): unknown key "prat". Did you mean "part"?',
    ],
    [
      ['run', HELLO, '--board', 'model.json'],
      /model\.json: instances\.mine\.model .*cannot load \.\/gone\.js/,
    ],
    [['run', HELLO, '--board', 'zc702', '--chip', 'N25Q12'], 'Did you mean "N25Q128"?'],
    [['run', HELLO, '--board', 'zynq7000', '--flash', 'cut.elf'], 'Name the part with --chip'],
    [['run', HELLO, '--board', 'zc702', '--max-time', '10'], 'not a duration'],
    [
      ['run', HELLO, '--board', 'zc702', '--trace', 'kept.txt', '--report', 'no/such/folder.html'],
      'no/such/folder.html: cannot write it',
    ],
    [
      ['run', HELLO, '--board', 'zc702', '--trace', 'kept.txt', '--trace-blocks', 'qpsi'],
      'Did you mean "qspi"?',
    ],
    [['run', HELLO], '--board'],
    [['walk'], "unknown command 'walk'"],
  ])('is refused with the cause and status 2, and nothing is lost (%#)', (args, message) => {
    const cwd = scratchFolder();
    const elf = readFileSync(HELLO);
    const files = {
      'cut.elf': elf.subarray(0, 200),
      'x86.elf': Buffer.from(elf).fill(3, 18, 19),
      'typo.json':
        '{ "version": 1, "extends": "zc702", "instances": { "flash": { "parameters": { "prat": "x" } } } }',
      'model.json': '{ "version": 1, "extends": "zc702", "instances": { "mine": { "model": "./gone.js" } } }',
      'kept.txt': 'earlier',
    };
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
    const { status, stdout, stderr } = zynqsim(args, { cwd });
    expect(stderr).toMatch(message);
    expect([status, stdout, /\n\s+at /.test(stderr)]).toEqual([2, '', false]);
    expect([readdirSync(cwd).sort(), readFileSync(join(cwd, 'kept.txt'), 'utf8')]).toEqual([
      Object.keys(files).sort(),
      'earlier',
    ]);
  });
});
