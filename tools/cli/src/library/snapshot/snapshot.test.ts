import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repositoryPath, scratchFolder, zynqsim } from '../../../test/command.js';
import { createMachine, resumeMachine, saveSnapshot } from '../../index.js';
import { zlib } from '../../node/compression.js';
import { watchRecords } from '../trace/records.js';
import { packSnapshot, unpackSnapshot } from './container.js';

const BOARD = repositoryPath('examples/firmware/debugging/board.json');
const FIRMWARE = repositoryPath('examples/firmware/debugging/flash-commands.elf');
const RESULT = 'read cafe42, copied 2fff4';

async function started(options) {
  const machine = await createMachine(BOARD, options);
  machine.loadElf(FIRMWARE);
  return machine;
}

function recording({ system }) {
  const records = [];
  watchRecords(system, new Set(system.instances.keys()), (record) => records.push(record));
  return records;
}

describe('a resumed run', async () => {
  const unbroken = await started();
  const whole = recording(unbroken);
  unbroken.run();
  const middleOf = (matches) => whole.filter(matches).at(Math.floor(whole.filter(matches).length / 2)).time;
  const erase = whole.find(({ block, duration }) => block === 'flash' && duration > 1e8);
  const moments = {
    'start-up': 1000,
    'an SPI command': whole.find(({ kind }) => kind === 'shift').time - 100,
    'a DMA transfer': middleOf(({ kind }) => kind === 'memory-write') + 1,
    'an erase': erase.time + erase.duration / 2,
    'a line of output': middleOf(({ kind }) => kind === 'serial-output') + 7,
  };

  it.each(Object.entries(moments))(
    'has the trace and the final state of an unbroken one, from the middle of %s',
    async (_, time) => {
      const first = await started();
      const before = recording(first);
      first.advance(time);
      const second = await resumeMachine(BOARD, saveSnapshot(first), { translate: false });
      const after = recording(second);
      second.run();
      expect(second.console.text).toContain(RESULT);
      expect([...before, ...after].map((record) => JSON.stringify(record))).toEqual(
        whole.map((record) => JSON.stringify(record)),
      );
      expect(Buffer.compare(packSnapshot(zlib, second.save()), packSnapshot(zlib, unbroken.save()))).toBe(0);
    },
  );

  it('carries on in another process, with the chip that was chosen and the names of its functions', () => {
    const cwd = scratchFolder();
    const trace = (name) => readFileSync(join(cwd, name), 'utf8');
    zynqsim(['run', FIRMWARE, '--board', BOARD, '--chip', 'W25Q128JV', '--trace', 'whole.txt'], { cwd });
    zynqsim(
      [
        'run',
        FIRMWARE,
        '--board',
        BOARD,
        '--chip',
        'W25Q128JV',
        '--trace',
        'a.txt',
        '--max-time',
        '10ms',
        '--save-snapshot',
        'x.snapshot',
      ],
      { cwd },
    );
    const { status, stdout } = zynqsim(
      ['run', '--snapshot', 'x.snapshot', '--board', BOARD, '--trace', 'b.txt'],
      { cwd },
    );
    expect([status, stdout.trim()]).toEqual([0, RESULT]);
    expect(trace('b.txt')).toContain('<command>');
    expect(trace('a.txt') + trace('b.txt') === trace('whole.txt')).toBe(true);
  });
});

describe('a snapshot', async () => {
  const machine = await started();
  machine.advance('1ms');
  const good = Buffer.from(saveSnapshot(machine));
  const changed = (offset, value) => Buffer.from(good).fill(value, offset, offset + 1);

  it('keeps what JSON cannot hold', async () => {
    const content = {
      a: [undefined, null, Infinity, -Infinity],
      $bytes: { $$x: Uint8Array.of(1, 2) },
      b: undefined,
    };
    expect(await unpackSnapshot(zlib, packSnapshot(zlib, content))).toStrictEqual(content);
  });

  it.each([
    [good.subarray(0, good.length - 50), 'the snapshot is cut short'],
    [changed(good.length >> 1, good[good.length >> 1] ^ 1), 'the snapshot is damaged'],
    [changed(8, 2), 'of format 2, and this release reads 1'],
    [readFileSync(FIRMWARE), 'this is not a zynqsim snapshot'],
    [packSnapshot(zlib, {}), 'does not hold what it should'],
  ])('that is damaged is refused with the cause (%#)', async (bytes, message) => {
    const file = join(scratchFolder(), 'x.snapshot');
    writeFileSync(file, bytes);
    await expect(resumeMachine(BOARD, file)).rejects.toMatchObject({
      name: 'InputError',
      file,
      message: expect.stringContaining(message),
    });
  });

  it.each([
    [{ cdma: null }, 'it has cdma (axi_cdma), and this board does not'],
    [
      { cdma: { map: { S_AXI_LITE: { base: '0x7E300000' } } } },
      'for cdma, the range of S_AXI_LITE is 0x7E200000-',
    ],
    [
      { cdma: { connect: { cdma_introut: 'gic.irq[62]' } } },
      'the wire to irq[61] is cdma.cdma_introut there and nothing here',
    ],
    [
      { flash: { parameters: { part: 'N25Q256' } } },
      'for flash, parameter part is "N25Q128" there and "N25Q256" here',
    ],
    [
      { more: { type: 'memory', parameters: { size: 4096 } } },
      'this board has more (memory), and that one did not',
    ],
  ])('of another board is refused with the difference (%#)', async (instances, message) => {
    await expect(resumeMachine({ version: 1, extends: BOARD, instances }, good)).rejects.toThrow(message);
  });
});
