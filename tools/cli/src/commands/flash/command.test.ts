import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COMMAND, scratchFolder, zynqsim } from '../../../test/command.js';

function inFolder() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.dif'), '100: 48 69\n');
  return { cwd, flash: (...args: string[]) => zynqsim(['flash', ...args], { cwd }) };
}

describe('zynqsim flash', () => {
  it('lists the chips, and prints a description that it reads back', () => {
    const { cwd, flash } = inFolder();
    expect(flash('list').stdout).toMatch(
      /^W25Q16JV +Winbond +2 MiB +EF 40 15 +256 +4 +4 KiB, 32 KiB, 64 KiB$/m,
    );
    writeFileSync(join(cwd, 'chip.json'), flash('list', 's25fl128s', '--json').stdout);
    expect(flash('list', 'chip.json').stdout).toMatch(
      /^ {2}EB +quad I\/O read +1-4-4 +104 MHz +6 dummy clocks$/m,
    );
    expect(flash('list', 'W25Q61JV')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"W25Q16JV"?'),
    });
  });

  it('converts, dumps and compares across formats', () => {
    const { cwd, flash } = inFolder();
    flash('convert', 'a.dif', 'a.json', '--chip', 'M25P20');
    flash('convert', 'a.json', 'a.bin');
    expect(readFileSync(join(cwd, 'a.bin')).length).toBe(2 ** 18);
    expect(flash('dump', 'a.bin', '--start', '0x100', '--length', '2').stdout).toMatch(
      /^000100: 48 69 +\|Hi\|\n$/,
    );
    expect(flash('diff', 'a.bin', 'a.dif')).toMatchObject({
      status: 0,
      stdout: 'The contents are the same.\n',
    });
    writeFileSync(join(cwd, 'b.dif'), '100: 48\n');
    expect(flash('diff', 'a.json', 'b.dif')).toMatchObject({
      status: 1,
      stdout: '0x00000101-0x00000101  69 -> ff\n1 byte differs, in 1 range.\n',
    });
  });

  it('refuses a bad image and leaves the output as it was', () => {
    const { cwd, flash } = inFolder();
    writeFileSync(join(cwd, 'bad.mcs'), ':0100000000FE\n');
    expect(flash('convert', 'bad.mcs', 'a.dif')).toMatchObject({
      status: 2,
      stderr: 'error: bad.mcs: line 1: the checksum is 0xFE, but the record needs 0xFF.\n',
    });
    expect(readFileSync(join(cwd, 'a.dif'), 'utf8')).toBe('100: 48 69\n');
  });

  it('serves a chip on loopback, and saves what the client wrote', async () => {
    const { cwd } = inFolder();
    const args = [
      'serve',
      '--chip',
      'M25P20',
      '--port',
      '0',
      '--flash',
      'a.dif',
      '--save-flash',
      'b.dif',
      '--once',
    ];
    const server = spawn(process.execPath, [COMMAND, 'flash', ...args], { cwd });
    onTestFinished(() => void server.kill());
    const [greeting] = await once(server.stdout, 'data');
    const client = connect(Number(/127\.0\.0\.1:(\d+)/.exec(String(greeting))?.[1]), '127.0.0.1');
    client.resume().end(Buffer.from('13010000000000' + '06' + '13050000000000' + '0200010221', 'hex'));
    expect(await once(server, 'close')).toEqual([0, null]);
    expect(readFileSync(join(cwd, 'b.dif'), 'utf8')).toMatch(/^00100: 48 69 21 ff/);
  });
});
