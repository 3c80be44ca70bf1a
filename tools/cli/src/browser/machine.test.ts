import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { repositoryPath } from '../../test/command.js';
import * as onNode from '../index.js';
import { createMachine, resumeMachine, saveSnapshot } from './index.js';

const json = (value) => new TextEncoder().encode(JSON.stringify(value));

it('reads boards and firmware from its map, and writes to it', async () => {
  const files = new Map([
    ['boards/top.json', json({ version: 1, extends: '../base.json' })],
    ['base.json', json({ version: 1, extends: 'zedboard' })],
    ['hello.elf', readFileSync(repositoryPath('examples/firmware/hello/hello.elf'))],
  ]);
  const machine = await createMachine('boards/top.json', { files });
  machine.loadElf('hello.elf');
  expect(machine.run({ expect: 'Hello' }).ok).toBe(true);
  machine.flash.save('flash.json');
  expect(new TextDecoder().decode(files.get('flash.json'))).toContain('S25FL256S');
  expect(() => machine.loadElf('other.elf')).toThrow('other.elf: `files` has no Uint8Array of this name.');
});

it.each([
  ['base.json', './base.json'],
  ['./base.json', 'base.json'],
  ['./base.json', 'boards/../base.json'],
])('finds the entry %s by the name %s', async (key, name) => {
  const files = new Map([
    [key, json({ version: 1, extends: 'zedboard' })],
    ['top.json', json({ version: 1, extends: name })],
  ]);
  for (const board of [name, 'top.json', { version: 1, extends: name }])
    expect((await createMachine(board, { files })).flash.chips[0].description.name).toBe('S25FL256S');
});

it('exchanges snapshots with Node, and refuses a damaged one', async () => {
  const machine = await createMachine('zc702');
  machine.advance(1234);
  const bytes = onNode.saveSnapshot(await onNode.resumeMachine('zc702', saveSnapshot(machine)));
  expect((await resumeMachine('zc702', bytes)).now).toBe(machine.now);
  await expect(resumeMachine('zc702', bytes.subarray(0, 100))).rejects.toThrow('damaged or cut short');
});
