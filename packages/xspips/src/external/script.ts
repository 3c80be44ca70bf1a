import { type ParamValue, param } from '@zynqsim/core-bus';

const MOST_FRAME_BYTES = 0x10000;
const HEX_GROUP = /^(?:0x)?(?:[0-9a-f]{2})+$/i;

function groupsOf(text: string): string[] {
  return text.split(/[\s,]+/).filter((group) => group !== '');
}

/** The bytes of text that the `bytes` codec has accepted. */
export function parseBytes(text: string): Uint8Array {
  const digits = groupsOf(text)
    .map((group) => group.replace(/^0x/i, ''))
    .join('');
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) =>
    Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16),
  );
}

export function formatBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

function isBytes(input: unknown): input is string {
  return (
    typeof input === 'string' &&
    input.length <= 8 * MOST_FRAME_BYTES &&
    groupsOf(input).every((group) => HEX_GROUP.test(group)) &&
    parseBytes(input).length <= MOST_FRAME_BYTES
  );
}

const BYTES = `up to ${MOST_FRAME_BYTES} bytes as pairs of hex digits, such as "9f 00 00"`;

const frame = param.group({
  wait: param.duration({
    default: 0,
    about: 'The pause before the frame, from power-on or from the frame before.',
  }),
  send: param.custom(BYTES, isBytes, {
    schema: { type: 'string' },
    about: 'The bytes of the frame, in hex.',
  }),
  expect: param.optional(
    param.custom(BYTES, isBytes, {
      schema: { type: 'string' },
      about: 'What the reply must end with, in hex.',
    }),
  ),
  repeat: param.integer({ default: 1, min: 1, about: 'How many times the pause and the frame happen.' }),
});

export const scriptConfig = param.group({
  hz: param.integer({ default: 1_000_000, min: 1, max: 1_000_000_000, about: 'The serial clock.' }),
  mode: param.oneOf([0, 1, 2, 3], { default: 0, about: 'The SPI mode: CPOL in bit 1, CPHA in bit 0.' }),
  frames: param.list(frame, { default: [], about: 'Each is one selection.' }),
});

export type ScriptConfig = ParamValue<typeof scriptConfig>;
