import { formatFrequency, formatSize, formatTime, parseDuration } from '@zynqsim/core-bus';
import { type ChipDescription, type ChipSummary, listChips, summarizeChip } from '@zynqsim/flash-models';
import { print, printJson } from '../../node/terminal.js';
import { openPart } from './parts.js';

function printTable(rows: readonly (readonly string[])[], indent: string = ''): void {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length))) ?? [];
  for (const row of rows)
    print(
      indent +
        row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd(),
    );
}

/** DataFlash sizes are no power of two, and rounding would hide that. */
function exactSize(bytes: number): string {
  if (bytes % 1024 !== 0) return `${bytes} bytes`;
  return bytes % 2 ** 20 === 0 ? formatSize(bytes) : `${bytes / 1024} KiB`;
}

function row({ name, vendor, size, id, pageSize, eraseSizes, lanes }: ChipSummary): string[] {
  return [
    name,
    vendor,
    exactSize(size),
    id || '-',
    `${pageSize}`,
    `${lanes}`,
    eraseSizes.map(exactSize).join(', ') || '-',
  ];
}

function printSection(title: string, rows: readonly (readonly string[])[]): void {
  if (rows.length === 0) return;
  print(`\n${title}`);
  printTable(rows, '  ');
}

function printChip(chip: ChipDescription): void {
  const { name, vendor, size, pageSize, id, aliases, flashromName, sources, unconfirmed } =
    summarizeChip(chip);
  print(`${vendor} ${name}: ${exactSize(size)} in ${pageSize}-byte pages, ${id ? `ID ${id}` : 'no ID'}`);
  if (aliases.length > 0) print(`Also named ${aliases.join(', ')}`);
  if (flashromName) print(`In flashrom: -c "${flashromName}"`);
  const commands = Object.entries(chip.commands).map(([opcode, command]) => {
    const [dummy] = [command.dummy ?? 0].flat();
    return [
      opcode.slice(-2).toUpperCase(),
      command.action === 'not-modelled' ? `${command.name} (not modelled)` : command.name,
      command.lanes ?? '1-1-1',
      formatFrequency(command.maxHz ?? chip.maxHz),
      dummy > 0 ? `${dummy} dummy clocks` : '',
      command.time
        ? chip.times[command.time].map((time) => formatTime(parseDuration(time))).join(', at most ')
        : '',
    ];
  });
  printSection(
    'Commands',
    commands.sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  printSection(
    'Registers, from bit 7',
    Object.entries(chip.registers).map(([key, { bits }]) => [key, ...bits.trim().split(/\s+/)]),
  );
  printSection(
    'Sources',
    sources.map((source) => [source]),
  );
  printSection(
    'Unconfirmed',
    unconfirmed.map((doubt) => [doubt]),
  );
}

export function list(part: string | undefined, { json }: { readonly json?: boolean }): void {
  if (part === undefined) {
    const chips = listChips().map(summarizeChip);
    if (json) printJson(chips);
    else printTable([['Part', 'Vendor', 'Size', 'ID', 'Page', 'Lanes', 'Erase blocks'], ...chips.map(row)]);
  } else if (json) {
    // Hooks are code. A description keeps them only by extending the chip.
    const { hooks, ...description } = openPart(part);
    printJson(hooks ? { extends: description.name, ...description } : description);
  } else printChip(openPart(part));
}
