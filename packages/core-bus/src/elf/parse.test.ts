import { describe, expect, it } from 'vitest';
import { makeElf } from '../../test/make-elf.js';
import { parseElf } from './index.js';

const CODE = Uint8Array.of(1, 2, 3, 4, 5);
const program = makeElf({
  entry: 0x100001,
  segments: [
    { address: 0x100000, virtualAddress: 0xc0000000, bytes: CODE, memorySize: 64 },
    { address: 0xffff0000, bytes: new Uint8Array(0), memorySize: 0x100 },
  ],
  symbols: [
    { name: 'thumb_main', value: 0x100001, size: 4, type: 2 },
    { name: 'table', value: 0x100005, size: 3, type: 1 },
    { name: 'loop', value: 0x100002 },
    { name: '$t', value: 0x100000 },
    { name: '$d.1', value: 0x100004 },
    { name: '_STACK_SIZE', value: 0x2000, section: 0xfff1 },
    { name: 'weak_hook', value: 0, type: 2, section: 0 },
    { name: 'main.c', value: 0, type: 4 },
  ],
});

function changed(offset, ...bytes) {
  const copy = program.slice();
  copy.set(bytes, offset);
  return copy;
}

describe('parseElf', () => {
  it('gives the entry and the segments with both of their addresses', () => {
    expect(parseElf(program)).toMatchObject({
      entry: 0x100001,
      segments: [
        { physicalAddress: 0x100000, virtualAddress: 0xc0000000, bytes: CODE, memorySize: 64 },
        { physicalAddress: 0xffff0000, bytes: new Uint8Array(0), memorySize: 0x100 },
      ],
    });
  });

  it('keeps the symbols that name a place, without the Thumb bit of functions', () => {
    expect(parseElf(program).symbols).toEqual([
      { name: 'thumb_main', address: 0x100000, size: 4, kind: 'function' },
      { name: 'table', address: 0x100005, size: 3, kind: 'object' },
      { name: 'loop', address: 0x100002, size: 0, kind: 'label' },
    ]);
  });

  it('reads a file with no section table', () => {
    expect(parseElf(changed(32, 0, 0, 0, 0)).symbols).toEqual([]);
  });

  it('refuses every truncation of a program', () => {
    for (let length = 4; length < program.length; length++)
      expect(() => parseElf(program.subarray(0, length), 'app.elf')).toThrow(
        /^app.elf: the ELF file is truncated/,
      );
  });

  it.each([
    ['an empty file', new Uint8Array(0), 'empty'],
    [
      'a boot image',
      Uint8Array.from([...new Array(0x24).fill(0), 0x58, 0x4e, 0x4c, 0x58]),
      'looks like a boot image',
    ],
    ['a MicroBlaze program', changed(18, 189, 0), 'a program for MicroBlaze'],
    ['a 64-bit program', changed(18, 183, 0).fill(2, 4, 5), '64-bit program for AArch64'],
    ['a big-endian program', changed(18, 0, 40).fill(2, 5, 6), 'big-endian'],
    ['an object file', changed(16, 1), 'never linked'],
    ['a segment larger in the file than in memory', changed(52 + 20, 1), 'holds more than it has room for'],
    ['a program with no contents', changed(52 + 16, 0), 'nothing to load'],
  ])('refuses %s with the cause', (_, bytes, cause) => {
    expect(() => parseElf(bytes, 'app.elf')).toThrow(cause);
  });
});
