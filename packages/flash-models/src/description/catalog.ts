import { decodeText, InputError, locateErrors, suggest } from '@zynqsim/core-bus';
import { parseJson } from '@zynqsim/core-bus/json';
import * as families from '../chips/index.js';
import { parseOpcode } from './commands.js';
import { compilePart, type Part } from './part.js';
import type { ChipDescription, ChipVariant } from './types.js';

export const LARGEST_DESCRIPTION_FILE: number = 2 ** 20;

/** A chip by name or alias in any case, or described. */
export type PartChoice = string | ChipDescription | ChipVariant;

/** Every chip in the package, by vendor and then by name. */
export function listChips(): ChipDescription[] {
  const key = ({ vendor, name }: ChipDescription): string =>
    `${vendor} ${name}`.toUpperCase().replace(/\d+/g, (digits) => digits.padStart(6, '0'));
  return Object.values<ChipDescription | readonly ChipDescription[]>(families)
    .flat()
    .sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** The chip with this name or alias, in any case. */
export function findChip(name: string): ChipDescription {
  const chips = Object.values<ChipDescription | readonly ChipDescription[]>(families).flat();
  const namesOf = (chip: ChipDescription): string[] => [chip.name, ...(chip.aliases ?? [])];
  const wanted = name.trim().toUpperCase();
  const found = chips.find((chip) => namesOf(chip).some((each) => each.toUpperCase() === wanted));
  if (found) return found;
  // An order code is a part name with letters for package and grade after it.
  const stems = chips.flatMap(namesOf).filter((each) => wanted.startsWith(each.toUpperCase()));
  const [stem] = stems.sort((a, b) => b.length - a.length);
  const hint = stem ? ` Did you mean "${stem}"?` : suggest(name, chips.flatMap(namesOf));
  throw new InputError(`there is no flash chip named "${name.slice(0, 80)}".${hint}`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function merge(base: object, changes: unknown, identify: (key: string) => unknown = String): unknown {
  if (changes === undefined) return base;
  if (!isRecord(changes)) return changes;
  const changed = new Set(Object.keys(changes).map(identify));
  const kept = Object.entries(base).filter(([key]) => !changed.has(identify(key)));
  return Object.fromEntries([...kept, ...Object.entries(changes).filter(([, value]) => value !== null)]);
}

function flatten(input: unknown): unknown {
  if (!isRecord(input)) return input;
  const { $schema: _, extends: parent, ...own } = input;
  if (typeof own.version === 'number' && own.version > 1)
    throw new InputError(`this is version ${own.version}, and this release reads version 1.`, {
      place: 'version',
    });
  if (parent === undefined) return own;
  const base = locateErrors({ place: 'extends' }, () =>
    findChip(String(JSON.stringify(parent)).replaceAll('"', '')),
  );
  // What names the parent does not describe the variant.
  const {
    aliases: _aliases,
    flashromName: _flashromName,
    name: _name,
    version: _version,
    ...inherited
  } = base;
  return {
    ...inherited,
    ...own,
    commands: merge(base.commands, own.commands, parseOpcode),
    registers: merge(base.registers, own.registers),
    times: merge(base.times, own.times),
  };
}

export function resolvePart(choice: PartChoice): Part {
  return compilePart(typeof choice === 'string' ? findChip(choice) : flatten(choice));
}

/** Checks a description and fills in what it extends. Throws an InputError that names the key at fault. */
export function defineChip(description: ChipDescription | ChipVariant): ChipDescription {
  return resolvePart(description).description;
}

/** Reads a description from the bytes of a JSON file. Comments and trailing commas are allowed. */
export function parseChipDescription(bytes: Uint8Array, file?: string): ChipDescription {
  return locateErrors({ file }, () => {
    if (bytes.length > LARGEST_DESCRIPTION_FILE) throw new InputError('a chip description is at most 1 MiB.');
    return compilePart(flatten(parseJson(decodeText(bytes)).data)).description;
  });
}
