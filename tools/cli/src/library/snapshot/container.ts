import { formatSize, InputError } from '@zynqsim/core-bus';
import { LARGEST_INPUT } from '../files/limits.js';
import type { Compression, GunzipFailure, Host } from '../host.js';
import { beginsWith, fromUtf8, joinBytes, toUtf8 } from '../text/bytes.js';

const SNAPSHOT_FORMAT_VERSION = 1;

const MAGIC = 'ZYNQSNAP';
const HEADER_LENGTH = MAGIC.length + 4;
/** A gigabyte of DDR, the largest pair of flash chips, and room to spare. */
const LARGEST_CONTENT = 1.5 * 2 ** 30;
const DEEPEST_NESTING = 64;

const FAILURES: Readonly<Record<GunzipFailure, string>> = {
  'too-large': `the snapshot unpacks to more than the limit of ${formatSize(LARGEST_CONTENT)}.`,
  'cut-short': 'the snapshot is cut short.',
  damaged: 'the snapshot is damaged: its contents do not match their checksum.',
  unreadable: 'the snapshot is damaged or cut short.',
};

/** What JSON cannot hold. A real key that starts with `$` is written with a second one. */
type Tagged = { $bytes: [offset: number, length: number] } | { $number: string } | { $undefined: true };

function mapKeys(
  value: object,
  rename: (key: string) => string,
  convert: (value: unknown) => unknown,
): object {
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [rename(key), convert(inner)]));
}

/** The magic, the format version, then gzip of: the JSON's length, the JSON, and the byte arrays it points into. */
export function packSnapshot({ gzip }: Compression, content: object): Uint8Array {
  const arrays: Uint8Array[] = [];
  let arraysLength = 0;
  function tag(value: unknown): unknown {
    if (value === undefined) return { $undefined: true } satisfies Tagged;
    if (typeof value === 'number' && !Number.isFinite(value))
      return { $number: String(value) } satisfies Tagged;
    if (value instanceof Uint8Array) {
      arrays.push(value);
      arraysLength += value.length;
      return { $bytes: [arraysLength - value.length, value.length] } satisfies Tagged;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return Array.from(value, tag);
    if (Object.getPrototypeOf(value) !== Object.prototype)
      throw new TypeError(`Saved state cannot hold a ${value.constructor?.name}.`);
    return mapKeys(value, (key) => (key.startsWith('$') ? `$${key}` : key), tag);
  }
  const json = toUtf8(JSON.stringify(tag(content)));
  const word = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);
  const body = gzip(joinBytes([word(json.length), json, ...arrays]));
  return joinBytes([toUtf8(MAGIC), word(SNAPSHOT_FORMAT_VERSION), body]);
}

export function readSnapshot(host: Host, file: string): Uint8Array {
  return host.read(file, LARGEST_INPUT, checkMagic);
}

function checkMagic(bytes: Uint8Array): void {
  if (!beginsWith(bytes, MAGIC)) throw new InputError('this is not a zynqsim snapshot.');
}

function wordAt({ buffer, byteOffset, length }: Uint8Array, offset: number): number {
  return new DataView(buffer, byteOffset, length).getUint32(offset, true);
}

export async function unpackSnapshot({ gunzip }: Compression, file: Uint8Array): Promise<unknown> {
  checkMagic(file);
  if (file.length <= HEADER_LENGTH) throw new InputError(FAILURES['cut-short']);
  const version = wordAt(file, MAGIC.length);
  if (version !== SNAPSHOT_FORMAT_VERSION) {
    throw new InputError(
      `the snapshot is of format ${version}, and this release reads ${SNAPSHOT_FORMAT_VERSION}. Upgrade zynqsim.`,
    );
  }
  const content = await gunzip(file.subarray(HEADER_LENGTH), LARGEST_CONTENT);
  if (typeof content === 'string') throw new InputError(FAILURES[content]);
  try {
    const arraysStart = 4 + wordAt(content, 0);
    const untag = (value: unknown, depth: number): unknown => {
      if (typeof value !== 'object' || value === null) return value;
      if (depth > DEEPEST_NESTING) throw new RangeError(`it is nested more than ${DEEPEST_NESTING} deep`);
      if (Array.isArray(value)) return value.map((inner) => untag(inner, depth + 1));
      const tagged = value as Tagged;
      if ('$undefined' in tagged) return undefined;
      if ('$number' in tagged) return Number(tagged.$number);
      if (!('$bytes' in tagged))
        return mapKeys(
          value,
          (key) => key.replace(/^\$/, ''),
          (inner) => untag(inner, depth + 1),
        );
      const [offset, length] = tagged.$bytes;
      if (!(offset >= 0 && arraysStart + offset + length <= content.length))
        throw new RangeError('a byte array lies outside it');
      return new Uint8Array(content.buffer, content.byteOffset + arraysStart + offset, length);
    };
    return untag(JSON.parse(fromUtf8(content.subarray(4, arraysStart))), 0);
  } catch (error) {
    throw new InputError(`the snapshot is damaged: ${(error as Error).message}.`);
  }
}
