import { decodeText, isInputError, seededRandom } from '@zynqsim/core-bus';
import { parseElf } from '@zynqsim/core-bus/elf';
import { formatIntelHex, parseImage } from '@zynqsim/flash-models';
import { expect, it } from 'vitest';
import { imageOf, makeBitFile, makeElf, noise, withHeader } from '../test/fixtures.js';
import { checksumOf, toBytes, wordsAt } from './image/words.js';
import { inspectImages, parseBif, runBootRom } from './index.js';

/** A longer or another run: ZYNQSIM_FUZZ_ROUNDS=100000 ZYNQSIM_FUZZ_SEED=2 */
const ROUNDS = Number(process.env.ZYNQSIM_FUZZ_ROUNDS ?? 400);
const SEED = Number(process.env.ZYNQSIM_FUZZ_SEED ?? 1);
/** The largest loader that executes in place, with the image around it. */
const LARGEST_RESULT = 2 ** 25 + 2 ** 20;

const text = (content) => new TextEncoder().encode(content);
const EDGES = [0, 1, 0x40, 0xffff, 0x30000, 0x7fffffff, 0x80000000, 0xfffffffc, 0xffffffff];
const TOKENS = [
  '[',
  ']',
  '{',
  '}',
  '"',
  ',',
  '=',
  '/*',
  '//',
  '\n',
  ':',
  '(',
  '~',
  '0x',
  '<<',
  '/0',
  'bootloader',
  '__proto__',
  'constructor',
  '9999999999',
].map(text);

function mutate(original, random) {
  let bytes = original.slice();
  for (let edits = 1 + (random() % 4); edits > 0; edits--) {
    const at = random() % (bytes.length + 1);
    const splice = (removed, added) =>
      Uint8Array.from([...bytes.subarray(0, at), ...added, ...bytes.subarray(at + removed)]);
    const kind = random() % 12;
    if (kind < 4) bytes[at] ^= 1 << (random() % 8);
    else if (kind < 8 && at + 4 < bytes.length) bytes.set(toBytes([EDGES[random() % EDGES.length]]), at & ~3);
    else if (kind < 10) bytes = splice(random() % 3, TOKENS[random() % TOKENS.length]);
    else bytes = kind === 10 ? splice(random() % 40, []) : bytes.slice(0, at);
  }
  return bytes;
}

/** Damages the words that checksums protect and then repairs the checksums, to get past them. */
function mutateTables(original, random) {
  const value = () => (random() % 2 ? EDGES[random() % EDGES.length] : random() % 0x2000);
  const image = withHeader(original, random() % 2 ? { [0x28 + 4 * (random() % 8)]: value() } : {});
  const record = 0xc80 + 64 * (random() % 4);
  const words = wordsAt(image, record, 15).with(random() % 11, value());
  image.set(toBytes([...words, checksumOf(words)]), record);
  if (random() % 4 === 0) image.set(toBytes([value()]), 0x98 + 4 * (random() % 3));
  return random() % 4 === 0 ? mutate(image, random) : image;
}

const elf = makeElf({
  segments: [
    { address: 0, bytes: noise(1, 20) },
    { address: 0x100, bytes: noise(2, 8), memorySize: 64 },
  ],
  symbols: [
    { name: 'main', value: 1, size: 4, type: 2 },
    { name: '$a', value: 0 },
  ],
});
const image = imageOf('[bootloader]fsbl.elf design.bit [checksum=md5]app.elf');
const entries =
  '[bootloader] fsbl.elf /* c */ design.bit\n[load=0x200000, checksum=md5, alignment=128] "data.bin" // d\n[offset=0x4000, reserve=512]app.elf';

it.each([
  [
    'ELF',
    elf,
    mutate,
    (bytes) => [parseElf(bytes), imageOf('[bootloader]x.elf x.elf', { 'x.elf': bytes })][1],
  ],
  [
    'BIF',
    text(`x: { ${entries} }`),
    mutate,
    (bytes) => [parseBif(decodeText(bytes)), imageOf(decodeText(bytes).slice(5, -2))][1],
  ],
  [
    'init file',
    text('.set. 0xF8000100 = (1 << 4) | ~3 / 2;\n.set. 8 = 9;'),
    mutate,
    (bytes) => imageOf('[init]x.int app.elf', { 'x.int': bytes }),
  ],
  ['bitstream', makeBitFile(noise(3, 16)), mutate, (bytes) => imageOf('x.bit', { 'x.bit': bytes })],
  [
    'image',
    image,
    mutateTables,
    (bytes) => [inspectImages(bytes), runBootRom(bytes), imageOf('[bootimage]x.bin', { 'x.bin': bytes })][2],
  ],
  [
    'HEX',
    formatIntelHex([{ address: 0xffe0, bytes: noise(4, 50) }]),
    mutate,
    (bytes) => parseImage(bytes, 'x.mcs').extents[0]?.bytes ?? [],
  ],
])(
  'a damaged %s is read or refused, and never gives a huge result',
  (_, original, damage, parse) => {
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      try {
        expect(parse(damage(original, seededRandom(SEED, round))).length).toBeLessThan(LARGEST_RESULT);
        outcomes.read++;
      } catch (error) {
        if (!isInputError(error)) throw new Error(`Round ${round} of seed ${SEED}`, { cause: error });
        outcomes.refused++;
      }
    }
    expect(parse(original).length).toBeGreaterThan(0);
    expect(outcomes.refused).toBeGreaterThan(0);
  },
  60_000 + 20 * ROUNDS,
);

it('refuses deep nesting and endless lists quickly', () => {
  expect(() => imageOf('[init]x.int app.elf', { 'x.int': `.set. ${'('.repeat(1e5)}` })).toThrow(
    'nested 64 deep',
  );
  expect(() => parseBif(`x: { ${'a '.repeat(1e5)} }`)).toThrow('limited to 256 entries');
});
