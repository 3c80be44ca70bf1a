import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { EXAMPLE, importBytes, importModules } from '../../test/boards.js';
import { concat, element, handoff, input, module, ps, source } from '../../test/handoff.js';
import { isExport } from './export.js';

const TEXT = new TextDecoder().decode(EXAMPLE);
const { board } = importBytes(EXAMPLE);

function manifest(files: Record<string, string | undefined>) {
  return strToU8(
    element(
      'Project',
      {},
      ...Object.entries(files).map(([Name, BD_TYPE]) =>
        element('File', { Type: 'HW_HANDOFF', Name, BD_TYPE }),
      ),
    ),
  );
}

/** Sets a field of the first member's directory entry. */
function patched(zip: Uint8Array, field: number, value: number) {
  const view = new DataView(zip.buffer);
  view.setUint32(view.getUint32(zip.length - 6, true) + field, value, true);
  return zip;
}

describe('an archive', () => {
  it('gives the design that its manifest names, and inflates no other', () => {
    const files = {
      'smc.hwh': strToU8('<not XML'),
      'top.hwh': EXAMPLE,
      'sysdef.xml': manifest({ 'smc.hwh': 'SCOPED_BD', 'top.hwh': 'DEFAULT_BD' }),
    };
    expect(importBytes(zipSync(files)).board).toEqual(board);
  });

  it('without a manifest gives the design that has the PS, stored or in a folder', () => {
    const files = { 'a.hwh': handoff([source('x')]), 'hw/b.hwh': EXAMPLE };
    expect(importBytes(zipSync(files, { level: 0 })).board).toEqual(board);
  });

  it('may give its sizes in Zip64 fields', () => {
    const size = new Uint8Array(new BigUint64Array([BigInt(EXAMPLE.length)]).buffer);
    const zip = zipSync({ 'top.hwh': [EXAMPLE, { extra: { 7: size } }] });
    // fflate will not write the Zip64 field's own ID.
    zip[new DataView(zip.buffer).getUint32(zip.length - 6, true) + 46 + 'top.hwh'.length] = 1;
    expect(importBytes(patched(zip, 24, 0xffff_ffff)).board).toEqual(board);
  });

  const whole = () => zipSync({ 'top.hwh': EXAMPLE });
  it.each([
    ['cut short', whole().subarray(0, 500), /damaged: it ends before its directory/],
    ['with a wrong checksum', patched(whole(), 16, 1), /top.hwh fails its checksum/],
    [
      'with damage that breaks the XML',
      zipSync({ 'top.hwh': EXAMPLE }, { level: 0 }).fill(60, 900, 910),
      /fails its checksum/,
    ],
    ['with a misplaced member', patched(whole(), 42, 7), /not where the directory says/],
    ['that is encrypted', patched(whole(), 8, 0x8_0001), /encrypted/],
    ['packed by another method', patched(whole(), 8, 0xe_0000), /zip method 14/],
    ['without a hand-off file', zipSync({ 'top.bit': EXAMPLE }), /holds no hand-off file/],
    [
      'that lacks its top design',
      zipSync({ 'smc.hwh': EXAMPLE, 'sysdef.xml': manifest({ 'top.hwh': 'DEFAULT_BD' }) }),
      /lacks top.hwh/,
    ],
    ['that claims gigabytes', patched(whole(), 24, 2 ** 31), /unpacks to 2 GiB; the limit is 128 MiB/],
    ['that is denser than any export', patched(whole(), 24, 2 ** 26), /to 64 MiB, which no real export does/],
    [
      'that hides its size',
      patched(zipSync({ 'top.hwh': new Uint8Array(2 ** 22).fill(32) }), 24, 1000),
      /longer than the 1000 bytes/,
    ],
  ])('%s is refused with the cause', (_, bytes, cause) => {
    expect(() => importBytes(bytes)).toThrow(cause);
  });
});

describe('a hand-off file', () => {
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['a blank first line', Buffer.from(`\n${TEXT}`)],
    ['a Latin-1 comment', Buffer.from(TEXT.replace('Four', 'Fünf'), 'latin1')],
  ])('saved with %s gives the same board', (_, bytes) => {
    expect(isExport(bytes)).toBe(true);
    expect(importBytes(bytes).board).toEqual(board);
  });

  it.each([
    ['nothing', '', /design.xsa: the file is empty/],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
    ['an ELF', '\x7fELF\x01', /an ELF file/],
    ['other XML', '<html/>', /its root is not EDKSYSTEM/],
    ['half a design', TEXT.slice(0, 3000), /design.xsa: line \d+: the XML is damaged or cut short/],
    ['entities', '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><EDKSYSTEM A="&c;"/>', /DOCTYPE/],
    ['absurd nesting', `<EDKSYSTEM>${'<a>'.repeat(100_000)}`, /nested more than 64 deep/],
    [
      'endless attributes',
      `<EDKSYSTEM ${Array.from({ length: 300 }, (_, index) => `a${index}=""`).join(' ')}/>`,
      /more than 256 attributes/,
    ],
    ['an endless value', `<EDKSYSTEM A="${'x'.repeat(5 * 2 ** 20)}`, /longer than 4 MiB/],
    [
      'endless references',
      `<EDKSYSTEM>${'&lt;'.repeat(1_000_001)}`,
      /more than 1000000 character references/,
    ],
    [
      'endless interfaces',
      `<EDKSYSTEM><EXTERNALINTERFACES>${'<BUSINTERFACE/>'.repeat(100_001)}`,
      /more than 100000 bus interfaces/,
    ],
    ['endless pins', `<EDKSYSTEM><EXTERNALPORTS>${'<PORT/>'.repeat(250_001)}`, /more than 250000 pins/],
    [
      'endless ranges',
      `<EDKSYSTEM><MODULES><MODULE><MEMORYMAP>${'<MEMRANGE BASEVALUE="0" HIGHVALUE="1"/>'.repeat(50_001)}`,
      /more than 50000 address ranges/,
    ],
    [
      'endless port maps',
      `<EDKSYSTEM><EXTERNALINTERFACES><BUSINTERFACE><PORTMAPS>${'<PORTMAP/>'.repeat(250_001)}`,
      /more than 250000 port maps/,
    ],
    [
      'endless parameters',
      `<EDKSYSTEM><MODULES><MODULE><PARAMETERS>${'<PARAMETER/>'.repeat(500_001)}`,
      /more than 500000 parameters/,
    ],
    ['endless modules', `<EDKSYSTEM><MODULES>${'<MODULE/>'.repeat(15_001)}`, /more than 15000 modules/],
    [
      'an address that is no number',
      TEXT.replace('0x41200000', 'here'),
      /range of axi_gpio_0 has no valid base/,
    ],
  ])('that holds %s is refused with the cause', (_, text, cause) => {
    expect(() => importBytes(strToU8(text))).toThrow(cause);
  });

  it('is refused if an interrupt passes through thousands of concats', () => {
    const chain = Array.from({ length: 3000 }, (_, index) => concat(`c${index}`, [`c${index + 1}`]));
    expect(() => importModules([ps({ pins: [input('IRQ_F2P', 'c0', 1)] }), ...chain])).toThrow(
      /more than 200 concats/,
    );
  });

  it('is refused if its logic claims billions of inputs', () => {
    const wide = module('any', 'util_reduced_logic', {
      pins: [input('Op1', 'x', 2 ** 40), element('PORT', { DIR: 'O', NAME: 'Res', SIGNAME: 'any' })],
    });
    expect(() => importModules([ps({ pins: [input('IRQ_F2P', 'any', 1)] }), wide])).toThrow(
      /more than 2000000 steps/,
    );
  });

  it.each([
    ['zynquplus', 'zynq_ultra_ps_e', /Zynq UltraScale\+ \(ZynqMP\) design/],
    ['artix7', 'microblaze', /MicroBlaze design for artix7/],
    ['versal', 'versal_cips', /Versal design/],
    ['zynq', 'axi_crossbar', /no ZYNQ7 Processing System block/],
  ])('for %s with %s is refused as what it is', (ARCH, ip, cause) => {
    expect(() => importModules([module('main', ip)], {}, { ARCH })).toThrow(cause);
  });

  it('is told from a board file', () => {
    expect(isExport(strToU8('// <board>\n{}'), 'board.json')).toBe(false);
    expect(isExport(new Uint8Array(), 'cut.XSA')).toBe(true);
  });
});
