import { type ImageInfo, type PartitionInfo, SLOT_SIZE } from '@zynqsim/boot-rom';
import { formatSize, hex } from '@zynqsim/core-bus';

function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd(),
  );
}

function partitionRow(partition: PartitionInfo, index: number): string[] {
  const { name, offset, length, loadAddress, entry, destination, owner, md5, encrypted, signed } = partition;
  const notes = [
    md5 !== 'none' && `MD5 ${md5}`,
    owner === 'uboot' && 'for U-Boot',
    encrypted && 'encrypted',
    signed && 'signed',
  ];
  const addresses = destination === 'pl' ? ['PL', ''] : [hex(loadAddress), hex(entry)];
  return [
    String(index),
    name,
    hex(offset),
    String(length),
    ...addresses,
    notes.filter((note) => note).join(', '),
  ];
}

export function describeFindings({ problems, warnings }: ImageInfo): string[] {
  return [...problems.map((text) => `problem: ${text}`), ...warnings.map((text) => `warning: ${text}`)];
}

export function describeImage(image: ImageInfo): string[] {
  const { offset, length, header, registerInit, tableVersion, partitions } = image;
  const slot = offset % SLOT_SIZE === 0 ? `slot ${offset / SLOT_SIZE}` : 'off a 32 KiB boundary';
  const tables = tableVersion === undefined ? 'no tables' : `table version ${hex(tableVersion)}`;
  const how = header.length === 0 ? 'executed in place' : `${header.length} bytes`;
  const key = header.keySource === 'none' ? '' : `, encrypted with the ${header.keySource.toUpperCase()} key`;
  const heading = ['#', 'Name', 'Offset', 'Bytes', 'Load', 'Entry', ''];
  return [
    `Image at ${hex(offset)} (${slot}): ${formatSize(length)}, ${tables}`,
    `  Loader at ${hex(header.sourceOffset, 1)}: ${how}, entry ${hex(header.entry)}${key}`,
    ...registerInit.map(({ address, value }) => `  Register init: ${hex(address)} = ${hex(value)}`),
    ...(partitions.length > 0 ? columns([heading, ...partitions.map(partitionRow)]) : []),
    ...describeFindings(image).map((line) => `  ${line}`),
  ];
}
