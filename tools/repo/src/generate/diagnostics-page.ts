import type { DiagnosticDefinition } from '@zynqsim/core-bus';
import { code, page } from './markdown.js';

export interface DiagnosticSource {
  /** Markdown that names who reports these. */
  readonly reporter: string;
  readonly definitions: readonly DiagnosticDefinition[];
}

const INTRODUCTION = `The simulator does what the hardware does, even when that is to fail silently, and then explains it on standard error: a stable code, the block, the virtual time, the firmware's function and address, the cause and the cure. Repeats are counted, not printed again.

| Class | Meaning | Fails \`--strict\` |
| --- | --- | --- |
| warning | The firmware did something wrong. | yes |
| not modelled | The firmware used something that the simulator lacks, so the run may differ from hardware. | yes |
| note | Legal, but worth knowing. | no |

Some findings, such as a stalled stream or an interrupt that was never delivered, show only in what does not happen. Those are reported when the run ends without meeting its \`--expect\`. The warnings of \`zynqsim import\` are in [exports.md](exports.md).`;

export function diagnosticsPage(sources: readonly DiagnosticSource[]): string {
  const byCode = new Map<string, { definition: DiagnosticDefinition; reporters: Set<string> }>();
  for (const { reporter, definitions } of sources) {
    for (const definition of definitions) {
      const entry = byCode.get(definition.code) ?? { definition, reporters: new Set<string>() };
      if (entry.definition.summary !== definition.summary)
        throw new Error(`Two diagnostics share the code ${definition.code}.`);
      byCode.set(definition.code, entry).get(definition.code)?.reporters.add(reporter);
    }
  }
  const entries = [...byCode]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, { definition, reporters }]) => {
      const kind =
        definition.severity === 'note'
          ? 'Note'
          : definition.class === 'not-modelled'
            ? 'Not modelled'
            : 'Warning';
      return `## ${code(name)}\n\n${kind}, from ${[...reporters].join(', ')}. ${definition.summary}\n\nCure: ${definition.cure}`;
    });
  return page('Diagnostics', INTRODUCTION, ...entries);
}
