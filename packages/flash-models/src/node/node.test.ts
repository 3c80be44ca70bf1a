import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { Probe } from '../../test/packets.js';
import { chipTemplate } from '../index.js';
import { compareFile, loadFile, readChipDescription, storeFile } from './index.js';

describe('files by path', () => {
  const folder = mkdtempSync(join(tmpdir(), 'flash-models-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('are stored, compared and loaded, with no draft left behind', () => {
    const file = join(folder, 'a.mcs');
    const [first, second] = [new Probe('M25P20').put(5, '12'), new Probe('M25P20')];
    for (const { chip } of [second, first]) storeFile(chip, file);
    expect(compareFile(second.chip, file)).toEqual([{ address: 5, length: 1, count: 1 }]);
    loadFile(second.chip, file);
    expect([second.at(5), readdirSync(folder)]).toEqual(['12', ['a.mcs']]);
  });

  it('give a description', () => {
    writeFileSync(join(folder, 'chip.json'), chipTemplate('MINE', 'json'));
    expect(readChipDescription(join(folder, 'chip.json')).name).toBe('MINE');
  });

  it('are named in the error when they cannot be used', () => {
    const { chip } = new Probe('M25P20');
    expect(() => loadFile(chip, join(folder, 'no.bin'))).toThrow(
      'no.bin: cannot read it: no such file or directory.',
    );
    expect(() => loadFile(chip, folder)).toThrow('this is not a file');
    expect(() => storeFile(chip, join(folder, 'no', 'a.bin'))).toThrow('a.bin: cannot write it');
  });
});
