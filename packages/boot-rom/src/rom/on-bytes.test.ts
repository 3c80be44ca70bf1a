import { describe, expect, it } from 'vitest';
import { flashWith, imageOf, LOADER, withHeader } from '../../test/fixtures.js';
import { checksumOf } from '../image/words.js';
import { runBootRom } from './on-bytes.js';

const MIB = 2 ** 20;
const image = imageOf();
const badChecksum = image.map((byte, index) => byte ^ Number(index === 0x30));

describe('the search', () => {
  it('computes the checksum that bootgen writes', () => {
    expect(checksumOf([0xaa995566, 0x584c4e58, 0, 0x01010000, 0x1700, 0x18008, 0, 0, 0x18008, 1])).toBe(
      0xfc164530,
    );
  });

  it('copies the loader of the first valid header, and says why it passed the slots before', () => {
    const result = runBootRom(
      flashWith([0, badChecksum], [0x8000, new Uint8Array(0x10000)], [0x28000, image], [0x30000, image]),
    );
    expect(result).toMatchObject({
      outcome: 'handoff',
      code: 0,
      endSlot: 5,
      loader: LOADER,
      image: { offset: 0x28000, header: { entry: 0x20 } },
    });
    expect(result.rejected).toEqual([
      { first: 0, last: 0, reason: 'bad-checksum' },
      { first: 1, last: 2, reason: 'no-signature' },
      { first: 3, last: 4, reason: 'erased' },
    ]);
  });

  it('starts at MULTIBOOT_ADDR and does not wrap', () => {
    const flash = flashWith([0, image], [0x10000, image]);
    expect(runBootRom(flash, { multiboot: 1 }).image?.slot).toBe(2);
    expect(runBootRom(flash, { multiboot: 3 })).toMatchObject({
      outcome: 'lockdown',
      code: 0x200c,
      endSlot: 512,
    });
    expect(() => runBootRom(flash, { multiboot: 0x800000 })).toThrow('slots of 32 KiB');
  });

  it('fails its probe on a blank flash, and on an image off a slot boundary', () => {
    expect([new Uint8Array(0), flashWith([0x1000, image])].map((flash) => runBootRom(flash).code)).toEqual([
      0x2000, 0x2000,
    ]);
  });

  it('reaches 16 MiB of one chip or a stacked pair, and 32 MiB of a parallel pair', () => {
    const flash = flashWith([0, badChecksum], [16 * MIB, image]);
    expect(['single', 'dual-stacked'].map((wiring) => runBootRom(flash, { wiring }).code)).toEqual([
      0x200c, 0x200c,
    ]);
    expect(runBootRom(flash, { wiring: 'dual-parallel' })).toMatchObject({
      wiring: { chips: 'dual-parallel' },
      endSlot: 512,
      loader: LOADER,
    });
  });
});

describe('the chosen header', () => {
  it.each([
    [0x2102, { 48: 0x89c }],
    [0x2103, { 48: 0x1704 }],
    [0x2104, { 56: 0x100000 }],
    [0x2105, { 56: 0x100 }],
    [0x2109, { 56: 0x50000 }],
    [0x2106, { 52: 0x30001 }],
    [0x2108, { 60: 0x30004 }],
    [0x210a, { 40: 0xa5c3c5a3, 52: 0 }],
    [0x210d, { 64: 0x30001 }],
    [0x200f, { 40: 0x3a5c3c5a }],
    [0x2010, { 52: 0, 60: 0xffffffff }],
  ])('locks down with code %i, though a good image follows', (code, changes) => {
    expect(runBootRom(flashWith([0, withHeader(image, changes)], [0x8000, image]))).toMatchObject({
      outcome: 'lockdown',
      code,
      endSlot: 0,
    });
  });

  it('applies its register-init list up to a forbidden address', () => {
    const init = '.set. 0xF800014C = 0x501; .set. 0xF8000200 = 1; .set. 0xF8000154 = 3;';
    const { code, image: chosen } = runBootRom(
      imageOf('[init]a.int [bootloader]fsbl.elf', { 'a.int': init }),
    );
    expect([code, chosen?.registerWrites]).toEqual([0x2111, [{ address: 0xf800014c, value: 0x501 }]]);
  });

  it('copies nothing for a loader that executes in place', () => {
    expect(runBootRom(withHeader(image, { 52: 0, 60: 0xfc001700 }))).toMatchObject({
      outcome: 'handoff',
      loader: new Uint8Array(0),
    });
  });

  it('is refused by name when encrypted', () => {
    expect(runBootRom(withHeader(image, { 40: 0xa5c3c5a3, 60: 0 }))).toMatchObject({
      outcome: 'unsupported',
      message: expect.stringContaining('encrypted (EFUSE key)'),
    });
  });
});
