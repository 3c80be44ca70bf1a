import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COMMAND, repositoryPath } from '../cli/test/command.js';
import { requirePeer } from './src/peer.js';

const path = (name) => repositoryPath(`examples/firmware/debugging/${name}`);

function collect(child) {
  const seen = { text: '', ended: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      seen.text += text;
    });
  }
  onTestFinished(() => void child.kill('SIGKILL'));
  return seen;
}

/** Runs `commands` in GDB against the simulator, which has its translator on. `during` gets both while they run. */
async function debug(elf, commands, { simulated = elf, args = [], during } = {}) {
  const simulator = collect(
    spawn(
      process.execPath,
      [COMMAND, 'run', simulated, '--board', path('board.json'), '--gdb', '0', ...args],
      { stdio: ['ignore', 'pipe', 'pipe'] },
    ),
  );
  await expect.poll(() => simulator.text, { timeout: 60_000 }).toMatch(/target remote 127\.0\.0\.1:\d+\n/);
  const script = ['set remotetimeout 60', simulator.text.match(/target remote \S+/)[0], ...commands].flatMap(
    (command) => ['-ex', command],
  );
  // Through a shell, so that GDB's two streams stay in order.
  const child = spawn('sh', [
    '-c',
    'exec "$0" "$@" 2>&1',
    requirePeer('gdb-multiarch'),
    '-nx',
    '-batch',
    '-d',
    path(''),
    elf,
    ...script,
  ]);
  const gdb = collect(child);
  await during?.(child, simulator);
  await gdb.ended;
  const [status] = await simulator.ended;
  return { gdb: gdb.text, simulator: simulator.text, status };
}

function expectInOrder(text, ...patterns) {
  expect(text).toMatch(new RegExp(patterns.map(({ source }) => source).join('[^]*?')));
}

describe.each([
  ['ARM', 'debugging-arm.elf', 0],
  ['Thumb', 'debugging-thumb.elf', 1],
])('GDB on %s code', (_, name, thumb) => {
  const elf = path(name);

  it('breaks, steps, and reads and writes variables and registers', async () => {
    const { gdb, simulator, status } = await debug(
      elf,
      [
        'break record',
        'continue',
        'p $cpsr >> 5 & 1',
        'p $d0',
        'next',
        'finish',
        'p reading',
        'delete',
        'break mix',
        'continue',
        'bt',
        'continue',
        'delete',
        'p $pc',
        'stepi',
        'p $pc',
        'set var reading.count = 99',
        'continue',
      ],
      { args: ['--expect', 'count 99'] },
    );
    expectInOrder(
      gdb,
      /Breakpoint 1, record \(count=.*7, mean=.*2\.5\)/,
      new RegExp(`\\$1 = ${thumb}\n`),
      /\$2 = 2\.5/,
      /reading\.mean = mean/,
      /\{count = 7, mean = 2\.5\}/,
      /Breakpoint 2, mix \(.*round=.*200000\)/,
      /#1 .* in churn/,
      /#2 .* in main/,
      /Breakpoint 2, mix \(.*round=.*200001\)/,
      /<mix>/,
      new RegExp(`<mix\\+${thumb ? '[24]' : 4}>`),
      /exited normally/,
    );
    expect([status, simulator]).toEqual([0, expect.stringContaining('count 99')]);
  });

  it('stops on a write by hot code, on a write by DMA and on a read', async () => {
    const { gdb } = await debug(elf, [
      'break main',
      'continue',
      'watch milestone',
      'continue',
      'delete',
      'watch destination[1]',
      'continue',
      'delete',
      'rwatch reading.count',
      'continue',
      'kill',
    ]);
    expectInOrder(
      gdb,
      /Old value = 0\nNew value = 300000\n.*mix/,
      /cdma\.M_AXI wrote 32 bytes/,
      /Old value = 0\nNew value = 22/,
      /read watchpoint 4: reading\.count\n\nValue = 7/,
    );
  });
});

describe('GDB', () => {
  const elf = path('debugging-arm.elf');

  it('sees both cores, and registers by field without disturbing them', async () => {
    const { gdb } = await debug(elf, [
      'break main',
      'continue',
      'info threads',
      'thread 2',
      'p/x $pc',
      'thread 1',
      'set *(int *) 0xE0001004 = 0x220',
      'set *(int *) 0xE0001030 = 65',
      'tbreak record',
      'continue',
      'x/wx 0xE0001030',
      'x/wx 0xE0001030',
      'monitor regs uart1 SR',
      'monitor uart9',
      'x/wx 0x43C00000',
      'kill',
    ]);
    expectInOrder(
      gdb,
      /\* 1 +Thread 1 \(CPU0\) +main/,
      /2 +Thread 2 \(CPU1\)/,
      /= 0xffffff/,
      /0x00000041/,
      /0x00000041/,
      /SR .* rxEmpty=0/,
      /Did you mean "uart0"/,
      /Cannot access memory at address 0x43c00000/,
    );
  });

  it('loads another program, and starts again after a reset or a power cut', async () => {
    const { gdb } = await debug(
      elf,
      ['load', 'break record', 'continue', 'finish', 'p reading.count', 'kill'],
      { simulated: repositoryPath('examples/firmware/hello/hello.elf') },
    );
    expectInOrder(gdb, /Loading section \.text/, /Breakpoint 1, record/, /= 7\n/);
    const again = await debug(elf, [
      'break copy_by_dma',
      'continue',
      'p milestone',
      'monitor powercut',
      'maintenance flush register-cache',
      'p milestone',
      'continue',
      'monitor reset',
      'maintenance flush register-cache',
      'continue',
      'kill',
    ]);
    expectInOrder(
      again.gdb,
      /= 300000/,
      /The power was cut/,
      /= 0\n/,
      /Breakpoint 1, copy_by_dma/,
      /The system was reset/,
      /Breakpoint 1, copy_by_dma/,
    );
  });

  it('interrupts a running program with Ctrl-C', async () => {
    const during = async (child, simulator) => {
      await expect.poll(() => simulator.text, { timeout: 60_000 }).toContain('count 7');
      child.kill('SIGINT');
    };
    expectInOrder(
      (await debug(elf, ['continue', 'p spins > 0', 'kill'], { during })).gdb,
      /received signal SIGINT/,
      /main/,
      /\$1 = 1/,
    );
  });

  it('is told of a fault, and lets the run end after a detach', async () => {
    const { gdb, status } = await debug(repositoryPath('examples/firmware/endings/wild-pointer.elf'), [
      'continue',
      'detach',
    ]);
    expectInOrder(gdb, /data abort in follow_wild_pointer/, /SIGSEGV/);
    expect(status).toBe(1);
  });
});
