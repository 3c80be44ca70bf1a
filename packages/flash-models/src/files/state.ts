import { decodeConfig, hex, InputError, jsonPath, param } from '@zynqsim/core-bus';
import { parseJson } from '@zynqsim/core-bus/json';
import { LARGEST_CHIP } from '../description/codec.js';
import type { Part } from '../description/part.js';
import { assignRegister, type Register, registerValue } from '../description/registers.js';
import { Bit } from '../description/roles.js';
import type { Cells } from '../storage/cells.js';
import { type Extent, SparseMemory } from '../storage/sparse.js';
import { type Capacity, checkFits } from './text.js';

const FORMAT = 'zynqsim-flash-state';
const VERSION = 1;
/** Bytes in one line of the file, so that it diffs. */
const LINE_BYTES = 3072;
/** The OTP area, lockdown bits and protection register all fit in this. */
const SMALL_AREA: Capacity = { size: 0x11000, owner: 'the area' };
const DATA_AREAS = ['array', 'otp', 'lockdown', 'protection'] as const;
/** Non-volatile bits that commands set and that no register write reaches. */
const FLAGS = ['PAGE', 'FROZEN', 'OTPDONE'] as const;

const pieces = param.list(param.group({ address: param.integer(), base64: param.text() }), { default: [] });
const stateCodec = param.group({
  format: param.oneOf([FORMAT]),
  version: param.oneOf([VERSION]),
  part: param.text(),
  size: param.integer({ min: 1, max: LARGEST_CHIP }),
  registers: param.dictionary(param.integer({ max: 0xff }), { default: {} }),
  flags: param.list(param.oneOf(FLAGS), { default: [] }),
  eraseCounts: param.list(
    param.group({
      address: param.integer(),
      length: param.integer({ min: 1 }),
      count: param.integer({ min: 1 }),
    }),
    { default: [] },
  ),
  otp: pieces,
  lockdown: pieces,
  protection: pieces,
  array: pieces,
});

type Wear = { address: number; length: number; count: number };

export interface StateFile {
  readonly part: string;
  readonly size: number;
  readonly registers: Readonly<Record<string, number>>;
  readonly flags: readonly (typeof FLAGS)[number][];
  readonly eraseCounts: readonly Wear[];
  readonly areas: Record<(typeof DATA_AREAS)[number], SparseMemory>;
}

function fromBase64(text: string, place: string): Uint8Array {
  try {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
    return bytes;
  } catch {
    throw new InputError('this is not base64.', { place });
  }
}

export function parseState(text: string): StateFile {
  const json = parseJson(text).data as { format?: unknown; version?: unknown } | null;
  if (json?.format !== FORMAT)
    throw new InputError(`this is not a flash state file: it lacks "format": "${FORMAT}".`);
  if (typeof json.version === 'number' && json.version > VERSION)
    throw new InputError(`the file is version ${json.version}, and this release reads version ${VERSION}.`);
  const state = decodeConfig(stateCodec, json);
  const areas = DATA_AREAS.map((area) => {
    const capacity = area === 'array' ? { size: state.size, owner: `the ${state.part}` } : SMALL_AREA;
    const memory = new SparseMemory();
    for (const [index, { address, base64 }] of state[area].entries()) {
      const place = jsonPath([area, index]);
      const bytes = fromBase64(base64, place);
      checkFits(capacity, address, bytes.length, place);
      memory.write(address, bytes);
    }
    return [area, memory];
  });
  const { part, size, registers, flags, eraseCounts } = state;
  return { part, size, registers, flags, eraseCounts, areas: Object.fromEntries(areas) };
}

function keptRegisters({ file }: Part): Register[] {
  return [...file.registers.values()].filter(({ nonVolatile }) => nonVolatile !== 0);
}

/** Puts a state file into `cells`, which are as shipped. */
export function applyState(state: StateFile, part: Part, cells: Cells): void {
  const { name, aliases = [] } = part.description;
  if (
    ![name, ...aliases].some((each) => each.toUpperCase() === state.part.toUpperCase()) ||
    state.size !== part.size
  ) {
    const reason = `this is the state of a ${state.part}, not of this ${name}. To move only its contents, convert it to .bin.`;
    throw new InputError(reason);
  }
  const bits = part.file.shipped.slice();
  for (const [key, value] of Object.entries(state.registers)) {
    const register = part.file.register(key, ['registers', key]);
    assignRegister(register, bits, value, register.nonVolatile);
  }
  for (const flag of state.flags) bits[Bit[flag]] = 1;
  cells.areas.registers.write(0, bits);
  Object.assign(cells.areas, state.areas);
  let next = 0;
  for (const [index, { address, length, count }] of state.eraseCounts.entries()) {
    const place = jsonPath(['eraseCounts', index]);
    checkFits({ size: part.size, owner: `the ${name}` }, address, length, place);
    if (address < next || address % part.sectorSize !== 0)
      throw new InputError(`ranges must rise, and start on a sector of ${part.sectorSize} bytes.`, { place });
    for (next = address; next < address + length; next += part.sectorSize) cells.eraseCounts.set(next, count);
  }
}

function wearRuns({ eraseCounts }: Cells, sectorSize: number): Wear[] {
  const runs: Wear[] = [];
  for (const [address, count] of [...eraseCounts].sort(([a], [b]) => a - b)) {
    const last = runs.at(-1);
    if (last?.count === count && last.address + last.length === address) last.length += sectorSize;
    else runs.push({ address, length: sectorSize, count });
  }
  return runs;
}

function* dataLines(extents: readonly Extent[]): Generator<object> {
  for (const { address, bytes } of extents) {
    for (let done = 0; done < bytes.length; done += LINE_BYTES) {
      const characters: string = Reflect.apply(
        String.fromCharCode,
        undefined,
        bytes.subarray(done, done + LINE_BYTES),
      );
      yield { address: hex(address + done), base64: btoa(characters) };
    }
  }
}

export function formatState(part: Part, cells: Cells): Uint8Array {
  const bits = cells.areas.registers.read(0, part.file.names.length);
  const registers = keptRegisters(part).map((each) => [
    each.name,
    hex(registerValue(each, bits) & each.nonVolatile, 2),
  ]);
  const head = {
    format: FORMAT,
    version: VERSION,
    part: part.description.name,
    size: part.size,
    registers: Object.fromEntries(registers),
    flags: FLAGS.filter((flag) => bits[Bit[flag]]),
  };
  const list = (name: string, items: readonly object[]): string =>
    `  "${name}": [${items.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}${items.length ? '\n  ' : ''}]`;
  const wear = wearRuns(cells, part.sectorSize).map((run) => ({ ...run, address: hex(run.address) }));
  const entries = [
    ...Object.entries(head).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`),
    list('eraseCounts', wear),
    ...DATA_AREAS.toReversed().map((area) =>
      list(area, [...dataLines(cells.areas[area].extents(area === 'array' ? part.size : SMALL_AREA.size))]),
    ),
  ];
  return new TextEncoder().encode(`{\n${entries.join(',\n')}\n}\n`);
}
