import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function load(program: string, board: string, checkCache = true) {
  // A small DDR makes each machine several times quicker to build.
  const instances = { ddr: { parameters: { size: 2 ** 25 } } };
  const machine = await createMachine(
    { version: 1, extends: beside(`../../boards/${board}.json`), instances },
    { checkCache },
  );
  machine.loadElf(beside(`${program}.elf`));
  return machine;
}

describe.each([
  ['loopback', 'dma-simple-loopback', 'Loopback passed'],
  ['fifo', 'dma-simple-loopback', 'FIFO test passed'],
  ['ring', 'dma-sg-loopback', '40 packets passed'],
  ['cyclic', 'dma-sg-loopback', '100 values came round'],
])('%s on %s', (program, board, success) => {
  it('passes with no diagnostic, and at the same time with the cache check as without', async () => {
    const [checked, plain] = [await load(program, board), await load(program, board, false)];
    checked.waitFor(success, '1s');
    plain.waitFor(success, '1s');
    expect([checked.diagnostics, checked.now]).toEqual([[], plain.now]);
  });

  it('resumes exactly from a snapshot taken during a transfer', async () => {
    const machine = await load(program, board, false);
    let transfers = 0;
    machine.system.probes.block.listen(
      ({ name }) => name === 'mm2s start' && ++transfers === 3 && machine.system.stop(),
    );
    expect(machine.run({ maxTime: '1s' }).reason).toBe('stopped');
    const resumed = await load(program, board, false);
    resumed.restore(machine.save());
    machine.waitFor(success, '1s');
    resumed.waitFor(success, '1s');
    expect([resumed.now, resumed.console.text]).toEqual([machine.now, machine.console.text]);
  });
});

it('firmware for simple mode is told that the core was built for scatter-gather', async () => {
  const machine = await load('loopback', 'dma-sg-loopback');
  expect(machine.run({ maxTime: '1s' }).reason).toBe('stuck');
  expect(machine.diagnostics[0].cause).toContain('has no simple mode');
});

it('files can stand at both ends of the streams', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'zynqsim-streams-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // What the FIFO test sends, and so expects to receive: ten packets that count up from 1, 2 and so on.
  const packets = Buffer.from(Array.from({ length: 5120 }, (_, at) => at + 1 + Math.floor(at / 512)));
  writeFileSync(join(folder, 'samples.bin'), packets);
  const instances = {
    axis_data_fifo_0: null,
    axi_dma_0: { connect: { S_AXIS_S2MM: 'adc.M_AXIS', M_AXIS_MM2S: 'dac.S_AXIS' } },
    adc: {
      type: 'axis_source',
      parameters: { file: 'samples.bin', packetBytes: 512, bytesPerSecond: 2_000_000 },
    },
    dac: { type: 'axis_sink', parameters: { file: 'sent.bin' } },
  };
  const board = { version: 1, extends: beside('../../boards/dma-simple-loopback.json'), instances };
  writeFileSync(join(folder, 'board.json'), JSON.stringify(board));
  const machine = await createMachine(join(folder, 'board.json'));
  machine.loadElf(beside('fifo.elf'));
  machine.waitFor('FIFO test passed', '1s');
  machine.close();
  expect(readFileSync(join(folder, 'sent.bin')).equals(packets)).toBe(true);
});

it('a run ends when the firmware does, although its cyclic ring never will', async () => {
  const machine = await load('cyclic', 'dma-sg-loopback', false);
  expect(machine.run()).toMatchObject({ ok: true, reason: 'parked' });
  expect(machine.diagnostics).toEqual([]);
});
