import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it } from 'vitest';
import { RealTimeLimit } from '../src/commands/run/real-time.js';
import { COMMAND, repositoryPath, zynqsim } from './command.js';

const RUN = ['run', repositoryPath('examples/firmware/host/reply-in-time.elf'), '--board', 'zc702'];

it("allows the host's time, and does not make up for a long stall", () => {
  let host = 1000;
  const limit = new RealTimeLimit(() => host);
  const after = (milliseconds, now) => {
    host += milliseconds;
    return limit.allowance(now * 1e6) / 1e6;
  };
  expect([after(0, 7), after(5, 7), after(0, 13), after(3, 13), after(900, 15), after(1, 35)]).toEqual([
    0, 5, 0, 2, 20, 1,
  ]);
  limit.release();
  expect([after(0, 5000), after(4, 5000)]).toEqual([0, 4]);
});

it("with --realtime, a script's reply comes before the firmware's time-out", async () => {
  const child = spawn(process.execPath, [
    COMMAND,
    ...RUN,
    '--realtime',
    '--expect',
    'got y',
    '--fail-on',
    'timed',
  ]);
  child.stdout.once('data', () => setTimeout(() => child.stdin.write('y'), 50));
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it('--realtime changes nothing but the pace, which never exceeds the host', () => {
  const free = JSON.parse(zynqsim([...RUN, '--json']).stdout);
  const began = performance.now();
  const paced = JSON.parse(zynqsim([...RUN, '--json', '--realtime']).stdout);
  expect(performance.now() - began).toBeGreaterThan(paced.time / 1e6);
  expect([paced.console, paced.time]).toEqual([expect.stringContaining('timed out'), free.time]);
});
