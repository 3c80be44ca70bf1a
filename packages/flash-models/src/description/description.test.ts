import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { Probe } from '../../test/packets.js';
import { conformanceCases } from '../conformance/index.js';
import { type ChipVariant, chipTemplate, defineChip, parseChipDescription } from '../index.js';

const utf8 = (text: string) => new TextEncoder().encode(text);
const variant = (changes: object) =>
  ({ version: 1, name: 'X', extends: 'M25P16', ...changes }) as ChipVariant;

describe('a description', () => {
  it('extends a chip, replacing and removing commands by opcode in any spelling', () => {
    const commands = { '0xd8': null, '0b': { name: 'slow', action: 'read', dummy: 16 } };
    const probe = new Probe(variant({ commands, id: ['0xC8', 1, 2] })).put(0, '12');
    probe.send('06', 'd8 000000');
    expect([probe.ask('9f', 3), probe.ask('0b 000000 0000'), probe.codes]).toEqual([
      'c8 01 02',
      '12',
      ['flash-unknown-write'],
    ]);
    expect(probe.chip.description.flashromName).toBeUndefined();
  });

  it('keeps the hooks of what it extends', () => {
    const probe = new Probe(
      parseChipDescription(utf8('{ "version": 1, "name": "X", "extends": "S25FL256S" }')),
    );
    probe.send('b9', '01 01');
    expect(probe.ask('16')).toBe('01');
  });

  it.each([
    [{ version: 2 }, 'version: this is version 2, and this release reads version 1'],
    [{ extends: 'M25P17' }, 'extends: there is no flash chip named "M25P17". Did you mean'],
    [{ name: 'Ra\ufffd' }, 'name: this holds a control character, or bytes that are not UTF-8'],
    [{ kind: 'eeprom', pageSize: 1 }, 'size: an EEPROM has at most 65536 pages'],
    [{ commands: { AA: { name: 'x', action: 'read-unique-id', size: 2 ** 20 } } }, 'a "size" of at most 64'],
    [{ pagesize: 256 }, 'Did you mean "pageSize"?'],
    [{ size: 3000 }, 'size: 3000 bytes is not a power of two times the page size'],
    [{ size: 2 ** 29 }, 'size: expected a whole number from 1 to 268435456'],
    [{ registers: { SR: { bits: 'WEL WIP' } } }, 'registers.SR.bits: expected 8 names'],
    [{ registers: { SR: { bits: '- - - - - - WEL BUSY' } } }, 'the model has no bit "BUSY"'],
    [{ registers: { SR: { bits: '- - - - - - WEL -' } } }, 'no register has the busy bit'],
    [
      { registers: { SR: { bits: '- - - - - - WEL WIP', oneTime: 'TB' } } },
      'registers.SR.oneTime: SR has no bit "TB"',
    ],
    [{ protection: {} }, 'protection.blockUnit: a chip with BP bits needs this'],
    [{ times: { program: ['3ms', '1ms'] } }, 'times.program: expected the typical and then the maximum'],
    [{ commands: { G1: { name: 'x', action: 'read' } } }, 'commands.G1: an opcode is two hex digits'],
    [{ commands: { AA: { name: 'x', action: 'reed' } } }, 'Did you mean "read"?'],
    [
      { commands: { AA: { name: 'x', action: 'erase', size: 3000 } } },
      'commands.AA: this command needs a "size"',
    ],
    [{ commands: { AA: { name: 'x', action: 'erase', time: 'chipErse' } } }, 'Did you mean "chipErase"?'],
    [
      { commands: { AA: { name: 'x', action: 'read-register', registers: ['CR'] } } },
      'no register named "CR"',
    ],
    [{ commands: { AA: { name: 'x', action: 'lock' } } }, 'needs a "protection.lockSize"'],
    [{ commands: { aa: { name: 'x', action: 'read' }, AA: { name: 'x', action: 'read' } } }, 'listed twice'],
  ])('is refused with the key and the cause: %j', (changes, message) => {
    expect(() => defineChip(variant(changes))).toThrow(message);
  });

  it('is refused with the file and the line when it is not JSON', () => {
    expect(() => parseChipDescription(utf8('{\n"id": [0xEF]}'), 'x.json')).toThrow(
      /^x.json: line 2, .*so do hex numbers/,
    );
  });
});

describe('the template', () => {
  const json = parseChipDescription(utf8(chipTemplate('25q-test', 'json')));

  it('is the same chip in JSON and in TypeScript', () => {
    const { code } = transformSync(chipTemplate('25q-test', 'typescript'), {
      loader: 'ts',
      format: 'iife',
      globalName: 'made',
    });
    expect(defineChip(new Function(`${code}; return made.CHIP_25Q_TEST`)())).toEqual(json);
  });

  it('refuses a name that would not stay a name', () => {
    expect(() => chipTemplate("x'; evil()", 'typescript')).toThrow('cannot name a chip');
  });

  for (const { name, run } of conformanceCases(json)) it(name, run);
});
