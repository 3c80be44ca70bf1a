import type { Machine } from '@zynqsim/board';
import { formatFrequency, formatSize } from '@zynqsim/core-bus';
import type { ImportResult, ImportSummary } from '@zynqsim/vivado';
import { plural } from '../text/plural.js';
import { boardSections } from './board-sections.js';
import { type Content, table } from './html.js';
import { renderPage, type Section } from './page.js';
import { warningsSection } from './run-sections.js';

function listing(
  title: string,
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
): Section | undefined {
  return rows.length > 0 ? { title, body: table(headings, rows) } : undefined;
}

function describeDesign({ design, device, vivado, ddrSize, clocks, console, qspi }: ImportSummary): string {
  const parts = [
    `${formatSize(ddrSize)} of DDR`,
    `CPU at ${formatFrequency(clocks.cpu ?? 0)}`,
    console && `console on ${console}`,
    qspi && `${qspi} QSPI`,
  ];
  return `${design} on ${device}, from Vivado ${vivado}: ${parts.filter((part) => part).join(', ')}.`;
}

/** The page of `import --report`. */
export function importReport(title: string, { summary, warnings }: ImportResult, machine: Machine): string {
  const [diagram, memoryMap] = boardSections(machine);
  const mistakes = warnings.filter((warning) => warning.class === 'design').length;
  return renderPage({
    title,
    ok: mistakes === 0,
    verdict: mistakes === 0 ? 'Imported' : plural(mistakes, 'design warning'),
    summary: describeDesign(summary),
    sections: [
      warningsSection(warnings),
      diagram,
      listing(
        'Interrupts',
        ['Source', 'Controller', 'Number'],
        summary.interrupts.map(({ instance, port, controller, id }) => [
          `${instance}.${port}`,
          controller,
          id,
        ]),
      ),
      listing(
        'Streams',
        ['Path'],
        summary.streams.map((path) => [path.join(' → ')]),
      ),
      memoryMap,
    ],
  });
}
