import { type PartChoice, resolvePart } from './catalog.js';
import { Bit } from './roles.js';

/** A chip's row in a table. */
export interface ChipSummary {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly vendor: string;
  readonly kind: 'nor' | 'eeprom' | 'dataflash';
  readonly size: number;
  readonly pageSize: number;
  /** Such as `EF 40 15`. Empty for a chip without one. */
  readonly id: string;
  /** Of its block erases, rising. */
  readonly eraseSizes: readonly number[];
  /** The most lanes that it reads on. */
  readonly lanes: number;
  /** Whether quad commands work as shipped. */
  readonly quadReady: boolean;
  readonly flashromName: string | null;
  readonly sources: readonly string[];
  readonly unconfirmed: readonly string[];
}

export function summarizeChip(choice: PartChoice): ChipSummary {
  const { description, commands, file, kind, size, pageSize } = resolvePart(choice);
  const { name, aliases = [], vendor, id, flashromName = null, sources, unconfirmed = [] } = description;
  const present = commands.filter((command) => command !== undefined);
  const erases = present.flatMap(({ action, otp, spec }) => (action === 'erase' && !otp && spec.size) || []);
  const lanes = Math.max(1, ...present.map(({ action, dataLanes }) => (action === 'read' ? dataLanes : 1)));
  return {
    name,
    aliases,
    vendor,
    kind,
    size,
    pageSize,
    id: id.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' '),
    eraseSizes: [...new Set(erases)].sort((a, b) => a - b),
    lanes,
    quadReady: lanes === 4 && (!file.has(Bit.QE) || file.shipped[Bit.QE] === 1),
    flashromName,
    sources,
    unconfirmed,
  };
}
