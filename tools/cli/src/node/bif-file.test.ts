import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../test/command.js';
import { buildBif } from './bif-file.js';

/** The file that a BIF finds, whose one entry has the bytes that `written` has in Latin-1. */
function found(written, ...files) {
  const folder = scratchFolder();
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), 'data');
  }
  writeFileSync(join(folder, 'boot.bif'), `all:\r\n{\r\n[bootloader]${written}\r\n}\r\n`, 'latin1');
  return relative(folder, buildBif(join(folder, 'boot.bif')).inputs[0].path);
}

describe.runIf(process.platform === 'linux')('a BIF from Windows', () => {
  it.each([
    ['J\xf6rg\\first.bin', 'Jörg/first.bin'],
    ['C:\\\xcf\xf0\xee\xe5\xea\xf2\\first.bin', 'Проект/first.bin'],
    ['\xb9\xa4\xb3\xcc\\first.bin', '工程/first.bin'],
    ['\x83\\\x81[\x83X\\first.bin', 'ソース/first.bin'],
    ['C:\\ws\\DEBUG\\First.BIN', 'Debug/first.bin'],
  ])('finds its file, and not another of that name (%#)', (written, file) => {
    expect(found(written, file, 'first.bin')).toBe(file);
  });

  it('prefers the exact name, and does not choose between two others', () => {
    expect(found('a.bin', 'A.bin', 'a.bin')).toBe('a.bin');
    expect(() => found('a.BIN', 'A.bin', 'a.bin')).toThrow(
      /A\.bin and .*a\.bin both differ from it only in letter case/,
    );
  });

  it('says that it is not UTF-8 when no code page helps', () => {
    expect(() => found('J\xf6rg.bin')).toThrow('The BIF is not UTF-8');
  });
});
