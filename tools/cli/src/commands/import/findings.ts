import { formatFrequency, formatSize, hex } from '@zynqsim/core-bus';
import type { BlockSummary, ImportSummary, InterruptRoute, RangeSummary } from '@zynqsim/vivado';

type Row = readonly string[];

const WIDEST_COLUMN = 60;

function section(title: string, rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const widths = rows[0].map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((most, row) => Math.max(most, row[column].length), 0),
    ),
  );
  return [
    '',
    title,
    ...rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd()),
  ];
}

function span({ base, size }: RangeSummary): string {
  return `${hex(base)}-${hex(base + size - 1)}`;
}

function interruptRow({ controller, input, id, instance, port, through }: InterruptRoute): Row {
  const [, kind, core] = /^legacy(Irq|Fiq)\[(\d)\]$/.exec(input) ?? [];
  const notes = [kind && `Core${core}_n${kind.toUpperCase()}`, through && `through ${through}`].filter(
    (note) => note,
  );
  return [
    controller === 'gic' ? `GIC ${id}` : `${controller} input ${id}`,
    `${instance}.${port}`,
    notes.join(', '),
  ];
}

/** What `import` found, for a terminal. */
export function describeFindings(summary: ImportSummary): string {
  const blocks = new Map(summary.blocks.map((block) => [block.name, block]));
  const withStatus = (...wanted: BlockSummary['status'][]): Row[] =>
    summary.blocks.filter(({ status }) => wanted.includes(status)).map(({ name, ip }) => [name, ip]);
  const clocks = Object.entries(summary.clocks).map(([name, hz]) => `${name} ${formatFrequency(hz)}`);
  return [
    [summary.design, summary.device, summary.vivado && `Vivado ${summary.vivado}`]
      .filter((part) => part)
      .join(', '),
    ...section('Processing system', [
      ['DDR', summary.ddrSize ? formatSize(summary.ddrSize) : 'none'],
      ['Clocks', clocks.join(', ')],
      ['Enabled', summary.peripherals.join(', ') || 'none'],
      ['Console', summary.console ?? 'none'],
      [
        'QSPI',
        summary.qspi ? `${summary.qspi}; an export does not name the chip, so give --chip` : 'not enabled',
      ],
    ]),
    ...section(
      'Memory map',
      summary.memoryMap.map((range) => {
        const block = blocks.get(range.target?.split('.')[0] ?? '');
        return [span(range), range.target ?? '', block?.status ?? ''];
      }),
    ),
    ...section('Interrupts', summary.interrupts.map(interruptRow)),
    ...section(
      'Streams',
      summary.streams.map((path) => [path.join(' -> ')]),
    ),
    ...section(
      'Bus masters',
      summary.masters.flatMap(({ master, reach }) =>
        reach.length === 0
          ? [[master, 'nothing', '']]
          : reach.map((range, index) => [
              index === 0 ? master : '',
              span(range),
              range.target ?? (range.coherent ? 'PS, coherent (ACP)' : 'PS'),
            ]),
      ),
    ),
    ...section('Modelled', withStatus('modelled')),
    ...section(
      'Placeholders (they read 0 and say so; a board file can give each a model)',
      withStatus('placeholder'),
    ),
    ...section('Omitted (no registers, streams or interrupts)', withStatus('omitted')),
    ...section('Dissolved into maps and wires', withStatus('dissolved')),
    ...section(
      'Wires left out (a warning names those that the firmware can miss)',
      (summary.leftOut ?? []).map(({ from, to, pins }) => [
        `${from} -> ${to}`,
        [...new Set(pins.map(([output]) => output))].join(', '),
      ]),
    ),
  ].join('\n');
}
