import { md5 } from '@noble/hashes/legacy';
import { formatSize, hex, InputError } from '@zynqsim/core-bus';
import {
  END_OF_INIT,
  HEADER,
  INIT_PAIRS,
  type RegisterWrite,
  SIGNATURE,
  WIDTH_WORD,
} from '../image/boot-header.js';
import {
  DIGEST_SIZE,
  encodeName,
  encodePartitionHeader,
  NAME_OFFSET,
  RECORD_SIZE,
  TABLE_VERSION,
} from '../image/tables.js';
import { alignUp, checksumOf, padded, toBytes } from '../image/words.js';
import { LARGEST_IMAGE, type Piece, type Source } from './sources.js';

/** Bytes at an offset within the image. */
export interface ImageExtent {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface Contents {
  readonly sources: readonly Source[];
  readonly registerInit: readonly RegisterWrite[];
  readonly userBytes: Uint8Array;
  readonly fill: number;
}

/** Where bootgen puts things. */
const IMAGE_TABLE = 0x8c0;
const IMAGE_HEADERS = 0x900;
/** It leaves room for this many records in each table, and for a certificate after them. */
const RESERVED_RECORDS = 14;
const CERTIFICATE_ROOM = 0x680;
const BRANCH_TO_SELF = 0xeaff_fffe;
const HEADER_VERSION = 0x0101_0000;

interface Placed {
  readonly source: Source;
  readonly piece: Piece;
  readonly offset: number;
  /** The piece, padded to a word and to any reserve. */
  readonly data: Uint8Array;
}

function refuse({ attributes: { line } }: Source, reason: string): never {
  throw new InputError(reason, { place: line === undefined ? undefined : `line ${line}` });
}

function placeData({ sources, fill }: Contents, start: number): Placed[] {
  let next = start;
  return sources.flatMap((source) =>
    source.pieces.map((piece, index) => {
      const { offset: fixed, alignment, reserve } = source.attributes;
      const offset = index === 0 && fixed ? fixed : alignUp(next, alignment || RECORD_SIZE);
      if (offset < next)
        refuse(
          source,
          `${source.name} cannot start at ${hex(offset, 1)}: what comes before it ends at ${hex(next, 1)}.`,
        );
      const words = alignUp(piece.bytes.length, 4);
      if (reserve && reserve < words)
        refuse(source, `${source.name} is ${words} bytes long, more than its reserve of ${reserve}.`);
      next = offset + (reserve || words);
      if (next > LARGEST_IMAGE)
        refuse(
          source,
          `${source.name} would end at ${hex(next, 1)}; an image is limited to ${formatSize(LARGEST_IMAGE)}.`,
        );
      return { source, piece, offset, data: padded(piece.bytes, reserve || words).fill(fill, words) };
    }),
  );
}

function bootHeader(
  { registerInit, userBytes }: Contents,
  loader: Placed | undefined,
  partitionTable: number,
): Uint8Array {
  const copied = loader?.source.attributes.xip_mode ? undefined : loader;
  const length = copied?.source.attributes.reserve || (copied?.piece.bytes.length ?? 0);
  const checked = [
    ...[WIDTH_WORD, SIGNATURE, 0, HEADER_VERSION, loader?.offset ?? 0],
    ...[length, copied?.piece.loadAddress ?? 0, loader?.piece.entry ?? 0, length, 1],
  ];
  const pairs = Array.from(
    { length: INIT_PAIRS },
    (_, index) => registerInit[index] ?? { address: END_OF_INIT, value: 0 },
  );
  const header = padded(
    toBytes([...new Array<number>(8).fill(BRANCH_TO_SELF), ...checked, checksumOf(checked)]),
    HEADER.end,
  );
  header.set(userBytes, HEADER.user);
  header.set(
    toBytes([IMAGE_TABLE, partitionTable, ...pairs.flatMap(({ address, value }) => [address, value])]),
    HEADER.imageTable,
  );
  return header;
}

/** The offset of each source's image header, and of the partition table after them. */
function placeHeaders(sources: readonly Source[]): { imageHeaders: number[]; partitionTable: number } {
  let next = IMAGE_HEADERS;
  const imageHeaders = sources.map(({ name }) => {
    const offset = next;
    next += alignUp(NAME_OFFSET + encodeName(name).length, RECORD_SIZE);
    return offset;
  });
  const spare = Math.max(0, RESERVED_RECORDS - sources.length) * RECORD_SIZE;
  return {
    imageHeaders,
    partitionTable: Math.max(next, imageHeaders[sources.length - 1] + RECORD_SIZE + spare),
  };
}

/** Lays the image out as bootgen does. The gaps between the extents hold the fill byte. */
export function layOut(contents: Contents): ImageExtent[] {
  const { sources } = contents;
  const { imageHeaders, partitionTable } = placeHeaders(sources);
  const count = sources.reduce((sum, { pieces }) => sum + pieces.length, 0);
  const records = count < RESERVED_RECORDS ? RESERVED_RECORDS + 2 : count + 1;
  const placed = placeData(contents, partitionTable + records * RECORD_SIZE + CERTIFICATE_ROOM);

  const digests: ImageExtent[] = [];
  let end = placed[count - 1].offset + placed[count - 1].data.length;
  const partitionHeaders = placed.flatMap(({ source, piece, offset, data }) => {
    const { checksum, partition_owner: owner = 'fsbl', reserve } = source.attributes;
    const digestOffset = checksum === 'md5' ? alignUp(end, RECORD_SIZE) : 0;
    if (digestOffset !== 0) {
      digests.push({ address: digestOffset, bytes: md5(data) });
      end = digestOffset + DIGEST_SIZE;
    }
    return encodePartitionHeader({
      ...{ storedLength: data.length, plainLength: data.length, totalLength: data.length },
      padding: reserve ? 0 : data.length - piece.bytes.length,
      loadAddress: piece.loadAddress,
      entry: piece.entry,
      offset,
      destination: source.destination,
      owner,
      md5: digestOffset !== 0,
      signed: false,
      sections: piece === source.pieces[0] ? source.pieces.length : 0,
      digestOffset,
      imageHeaderOffset: imageHeaders[sources.indexOf(source)],
    });
  });

  const named = sources.map((source, index) => {
    const firstPartition = partitionTable + placed.findIndex((each) => each.source === source) * RECORD_SIZE;
    const links = toBytes([(imageHeaders[index + 1] ?? 0) / 4, firstPartition / 4, 0, source.pieces.length]);
    return { address: imageHeaders[index], bytes: Uint8Array.from([...links, ...encodeName(source.name)]) };
  });
  const table = toBytes([TABLE_VERSION, count, partitionTable / 4, IMAGE_HEADERS / 4, 0]);
  const endMark = [...new Array<number>(15).fill(0), checksumOf([])];
  return [
    {
      address: 0,
      bytes: bootHeader(
        contents,
        placed.find(({ source }) => source.attributes.bootloader),
        partitionTable,
      ),
    },
    { address: IMAGE_TABLE, bytes: padded(table, RECORD_SIZE, 0xff) },
    ...named,
    { address: partitionTable, bytes: toBytes([...partitionHeaders, ...endMark]) },
    ...placed.map(({ offset, data }) => ({ address: offset, bytes: data })),
    ...digests,
  ];
}
