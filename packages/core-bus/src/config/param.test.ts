import { describe, expect, it } from 'vitest';
import { decodeConfig, decodeText, param } from '../index.js';

const codec = param.group({
  depth: param.oneOf([16, 256], { default: 16 }),
  mode: param.oneOf(['standard', 'quad'], { default: 'standard' }),
  base: param.optional(param.integer()),
  fast: param.flag({ default: false }),
  settle: param.duration({ default: 0 }),
  pins: param.list(param.group({ name: param.text() }), { default: [] }),
});

describe('a config codec', () => {
  it('fills in defaults', () => {
    expect(decodeConfig(codec, {})).toEqual({
      depth: 16,
      mode: 'standard',
      fast: false,
      settle: 0,
      pins: [],
    });
  });

  it.each([0xe000_d000, '0xE000D000', '0Xe000d000', '0xE000_D000', '3758149632', ' 0xE000D000 '])(
    'reads the address %j',
    (base) => {
      expect(decodeConfig(codec, { base, fast: 1, settle: '2us' })).toMatchObject({
        base: 0xe000_d000,
        fast: true,
        settle: 2000,
      });
    },
  );

  it.each([
    [{ dept: 16 }, 'dept: unknown key "dept". Did you mean "depth"?'],
    [{ constructor: 1 }, 'constructor: unknown key "constructor". The choices are depth, mode'],
    [{ depth: 32 }, 'depth: expected one of 16, 256, but found 32.'],
    [{ mode: 'Quad' }, 'Did you mean "quad"?'],
    [{ base: 'E000D000' }, 'Did you mean "0xE000D000"?'],
    [{ base: 2 ** 32 }, 'from 0 to 4294967295'],
    [{ settle: '5' }, 'settle: "5" is not a duration'],
    [{ pins: [{ name: 'a' }, {}] }, 'pins[1].name: this is required: text.'],
  ])('explains %j', (input, message) => {
    expect(() => decodeConfig(codec, input)).toThrow(message);
  });
});

describe('text', () => {
  const text = '{"é": 1}\r\n';
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without one', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('in %s reads the same', (_, bytes) => {
    expect(decodeText(bytes)).toBe('{"é": 1}\n');
  });
});
