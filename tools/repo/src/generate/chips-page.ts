import { formatSize } from '@zynqsim/core-bus';
import { type ChipSummary, listChips, summarizeChip } from '@zynqsim/flash-models';
import { code, markdownTable, page } from './markdown.js';

function row({
  name,
  aliases,
  vendor,
  size,
  pageSize,
  id,
  eraseSizes,
  lanes,
  quadReady,
  flashromName,
}: ChipSummary): (string | number)[] {
  const names = aliases.length > 0 ? `${name} (${aliases.join(', ')})` : name;
  const reads = `x${lanes}${lanes === 4 && !quadReady ? ', after QE' : ''}`;
  return [
    names,
    vendor,
    formatSize(size),
    pageSize,
    id,
    eraseSizes.map(formatSize).join(', '),
    reads,
    flashromName ? code(flashromName) : '',
  ];
}

/** Chips that rest on the same sources and guesses share an entry. */
function provenance(chips: readonly ChipSummary[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { name, sources, unconfirmed } of chips) {
    const text = `- Sources: ${sources.join('; ')}.${unconfirmed.length > 0 ? `\n- Unconfirmed: ${unconfirmed.join('; ')}.` : ''}`;
    groups.set(text, [...(groups.get(text) ?? []), name]);
  }
  return [...groups].map(([text, names]) => `**${names.join(', ')}**\n\n${text}`);
}

export function chipsPage(): string {
  const chips = listChips().map(summarizeChip);
  return page(
    'Chips',
    'The parts that `--chip` and a board can name, in any letter case. [flash.md](flash.md) says how they behave, and [CONTRIBUTING.md](../CONTRIBUTING.md) how to add one. None was checked against a real chip.',
    markdownTable(
      ['Part', 'Vendor', 'Size', 'Page', 'ID (9F)', 'Erases', 'Reads', "flashrom's name"],
      chips.map(row),
    ),
    '## Where the facts came from',
    ...provenance(chips),
  );
}
