import { hex, InputError } from '@zynqsim/core-bus';
import { ERASED, type Extent, SparseMemory } from '../storage/sparse.js';
import { byteAt, type Capacity, checkFits, eachLine, HexWriter, quote } from './text.js';

const Type = { Data: 0, End: 1, Segment: 2, SegmentStart: 3, Linear: 4, LinearStart: 5 } as const;
/** The data length that each type but the first must have. */
const LENGTHS: readonly number[] = [-1, 0, 2, 4, 2, 4];
/** Count, address, type and checksum. */
const OVERHEAD = 5;
const RECORD_BYTES = 16;
const SEGMENT = 0x10000;

/** Decodes a line into `record`, and checks its length and checksum. */
function decodeRecord(line: string, record: Uint8Array): void {
  if (line[0] !== ':') throw new InputError(`a record starts with a colon, but found ${quote(line)}.`);
  const count = byteAt(line, 1);
  const digits = 2 * (count + OVERHEAD);
  if (count >= 0 && line.length - 1 !== digits)
    throw new InputError(
      `a record of ${count} bytes has ${digits} digits, but this one has ${line.length - 1}.`,
    );
  let sum = 0;
  for (let index = 0; index < Math.max(count, 0) + OVERHEAD; index++) {
    const value = byteAt(line, 1 + 2 * index);
    if (value < 0)
      throw new InputError(
        `${quote(line.slice(1 + 2 * index, 3 + 2 * index))} at column ${2 + 2 * index} is not hex.`,
      );
    record[index] = value;
    sum += value;
  }
  const given = record[count + OVERHEAD - 1];
  if (sum % 256 !== 0)
    throw new InputError(
      `the checksum is ${hex(given, 2)}, but the record needs ${hex((given - sum) & 0xff, 2)}.`,
    );
}

function place(memory: SparseMemory, capacity: Capacity, address: number, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  checkFits(capacity, address, bytes.length);
  const clash = memory
    .read(address, bytes.length)
    .findIndex((old, index) => old !== ERASED && old !== bytes[index]);
  if (clash >= 0) throw new InputError(`an earlier record gave ${hex(address + clash)} another value.`);
  memory.write(address, bytes);
}

export function parseIntelHex(text: string, capacity: Capacity): SparseMemory {
  const memory = new SparseMemory();
  const record = new Uint8Array(255 + OVERHEAD);
  let base = 0;
  let segmented = false;
  let ended = false;
  eachLine(text, (line) => {
    if (ended) throw new InputError('there is more after the end-of-file record.');
    decodeRecord(line, record);
    const [count, high, low, type] = [record[0], record[1], record[2], record[3]];
    if (type >= LENGTHS.length) throw new InputError(`there is no record type ${hex(type, 2)}.`);
    if (type === Type.Data) {
      const offset = (high << 8) | low;
      const beforeWrap = segmented ? Math.min(count, SEGMENT - offset) : count;
      place(memory, capacity, base + offset, record.subarray(4, 4 + beforeWrap));
      if (beforeWrap < count) place(memory, capacity, base, record.subarray(4 + beforeWrap, 4 + count));
    } else if (count !== LENGTHS[type]) {
      throw new InputError(`a record of type ${hex(type, 2)} has ${LENGTHS[type]} data bytes, not ${count}.`);
    } else if (type === Type.Segment || type === Type.Linear) {
      segmented = type === Type.Segment;
      base = ((record[4] << 8) | record[5]) * (segmented ? 16 : SEGMENT);
    }
    ended = type === Type.End;
  });
  if (!ended)
    throw new InputError('there is no end-of-file record (:00000001FF), so the file may be cut short.');
  return memory;
}

function writeRecord(writer: HexWriter, type: number, offset: number, data: ArrayLike<number>): void {
  let sum = data.length + (offset >> 8) + offset + type;
  writer.character(':');
  writer.number(data.length, 2);
  writer.number(offset, 4);
  writer.number(type, 2);
  for (let index = 0; index < data.length; index++) {
    writer.number(data[index], 2);
    sum += data[index];
  }
  writer.number(-sum & 0xff, 2);
  writer.character('\n');
}

/** Intel HEX as bootgen writes an .mcs: records of 16 bytes from the start of each extent, and none for gaps. */
export function formatIntelHex(extents: readonly Extent[]): Uint8Array {
  const records = extents.reduce(
    (sum, { bytes }) => sum + bytes.length / RECORD_BYTES + (2 * bytes.length) / SEGMENT + 4,
    1,
  );
  const writer = new HexWriter(Math.ceil(records) * (2 + 2 * (RECORD_BYTES + OVERHEAD)), 'upper');
  let segment = -1;
  for (const { address, bytes } of extents) {
    for (let done = 0; done < bytes.length; ) {
      const offset = (address + done) % SEGMENT;
      const count = Math.min(RECORD_BYTES, bytes.length - done, SEGMENT - offset);
      if ((address + done) >>> 16 !== segment) {
        segment = (address + done) >>> 16;
        writeRecord(writer, Type.Linear, 0, [segment >> 8, segment & 0xff]);
      }
      writeRecord(writer, Type.Data, offset, bytes.subarray(done, done + count));
      done += count;
    }
  }
  writeRecord(writer, Type.End, 0, []);
  return writer.finish();
}
