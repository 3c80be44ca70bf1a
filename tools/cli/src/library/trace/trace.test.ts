import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repositoryPath, scratchFolder } from '../../../test/command.js';
import { createMachine, startTrace } from '../../index.js';

async function traced(name, options, machineOptions) {
  const file = join(scratchFolder(), name);
  const machine = await createMachine(
    repositoryPath('examples/firmware/debugging/board.json'),
    machineOptions,
  );
  machine.loadElf(repositoryPath('examples/firmware/debugging/flash-commands.elf'));
  const trace = startTrace(machine, file, options);
  machine.signal('gic.irq[90]').set(1);
  machine.run();
  expect(existsSync(file)).toBe(false);
  trace.close();
  expect(machine.system.probes.register.active).toBe(false);
  return readFileSync(file, 'utf8');
}

describe('a trace', () => {
  it('names registers, fields, SPI commands and the function', async () => {
    const text = await traced('trace.txt');
    expect(text).toMatch(/^0\.\d{9} qspi +write En 0x00000001 SPI_EN=1 {2}<main>$/m);
    expect(text).toMatch(/ flash +.*erase.* opcode=0x20 address=0x12000.* for 250 ms$/m);
    expect(text).toMatch(/ cdma +M_AXI wrote \d+ bytes at 0x02000000$/m);
  });

  it('as JSON Lines has a versioned header, rising times and only the chosen blocks', async () => {
    const [header, ...records] = (await traced('trace.jsonl', { blocks: ['fl*', 'cdma'] }))
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(header).toEqual({ kind: 'header', format: 'zynqsim-trace', version: 1 });
    expect([...new Set(records.map(({ block }) => block))].sort()).toEqual(['cdma', 'flash']);
    expect(records.every(({ time }, index) => time >= (records[index - 1]?.time ?? 0))).toBe(true);
  });

  it('is the same from the interpreter and the translator', async () => {
    expect((await traced('a.txt', {}, { translate: false })) === (await traced('b.txt'))).toBe(true);
  });

  it('as a waveform clocks out the bytes that the firmware sent, in rising time', async () => {
    const [header, body] = (await traced('trace.vcd')).split('$enddefinitions $end\n');
    const names = Object.fromEntries(
      [...header.matchAll(/\$var wire 1 (\S+) (\S+)/g)].map(([, code, name]) => [code, name]),
    );
    const levels = {};
    const times = [];
    let bits = '';
    for (const line of body.split('\n')) {
      if (line.startsWith('#')) times.push(Number(line.slice(1)));
      if (!/^[01]/.test(line)) continue;
      levels[names[line.slice(1)]] = line[0];
      if (line[0] === '1' && names[line.slice(1)] === 'qspi_spi0_clk' && levels.qspi_spi0_cs_n === '0')
        bits += levels.qspi_spi0_mosi;
    }
    const bytes = bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2));
    expect(bytes.slice(0, 9)).toEqual([0x9f, 0, 0, 0, 0x06, 0x20, 0x01, 0x20, 0x00]);
    expect(times.every((time, index) => time > (times[index - 1] ?? -1))).toBe(true);
    expect(levels.gic_irq90).toBe('1');
  });
});
