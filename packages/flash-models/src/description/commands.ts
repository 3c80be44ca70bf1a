import { hex, parseDuration, type SpiLanes, suggest, type Time } from '@zynqsim/core-bus';
import { type Register, type RegisterFile, refuse, words } from './registers.js';
import { Bit } from './roles.js';
import type { ActionName, ChipDescription, CommandDescription } from './types.js';

/** As many address bytes as the chip's addressing mode says. */
export const BY_MODE = -1;

/** A command with its defaults filled in and its names looked up. */
export interface Command {
  readonly opcode: number;
  readonly name: string;
  /** Name and opcode, for messages. */
  readonly label: string;
  readonly spec: CommandDescription;
  readonly action: ActionName;
  readonly addressBytes: number;
  readonly addressLanes: SpiLanes;
  readonly dataLanes: SpiLanes;
  readonly dummy: readonly number[];
  readonly qpiDummy: readonly number[];
  readonly maxHz: number;
  readonly typical: Time;
  readonly maximum: Time;
  readonly needsLatch: boolean;
  readonly whileBusy: boolean;
  readonly needs: readonly number[];
  readonly registers: readonly Register[];
  readonly sets: readonly (readonly [index: number, value: number])[];
  readonly only: 'spi' | 'qpi' | undefined;
  readonly modeBits: boolean;
  readonly otp: boolean;
  readonly wrap: readonly number[] | undefined;
  readonly confirm: readonly number[] | undefined;
}

const LONGEST_UNIQUE_ID = 64;

const WRITES: readonly ActionName[] = [
  ...(['program', 'program-words', 'erase', 'write-register'] as const),
  ...(['lock', 'unlock', 'write-lock', 'lock-down', 'freeze-lockdown'] as const),
];
const DATAFLASH_ONLY: readonly ActionName[] = [
  ...(['page-read', 'buffer-read', 'buffer-write', 'buffer-program', 'buffer-load'] as const),
  ...(['buffer-compare', 'page-rewrite', 'dataflash-configure', 'read-protection'] as const),
];
const USES_LOCKS: readonly ActionName[] = [
  'lock',
  'unlock',
  'write-lock',
  'read-lock',
  'lock-down',
  'read-lockdown',
];
const ADDRESSED: readonly ActionName[] = [
  ...(['read', 'program', 'program-words', 'read-unique-id'] as const),
  ...USES_LOCKS,
  ...DATAFLASH_ONLY,
];
const TAKEN_WHILE_BUSY: readonly ActionName[] = [
  'read-register',
  'suspend',
  'enable-reset',
  'reset',
  'nothing',
];

function defaultAddressBytes({ action, size }: CommandDescription): number {
  if (action === 'read-sfdp' || action === 'read-legacy-id') return 3;
  return ADDRESSED.includes(action) || (action === 'erase' && size !== undefined) ? BY_MODE : 0;
}

function checkFit(spec: CommandDescription, chip: ChipDescription, path: readonly string[]): void {
  const { action } = spec;
  const demand = (met: unknown, what: string): void => {
    if (!met) refuse(path, `this command needs ${what}.`);
  };
  if (action === 'read-register' || action === 'write-register')
    demand(spec.registers?.length, '"registers"');
  if (action === 'set') demand(spec.bits, '"bits"');
  if (action === 'read-legacy-id') demand(chip.legacyId !== undefined, 'a "legacyId" on the chip');
  if (action === 'read-id' || action === 'read-legacy-id') demand(chip.id.length, 'an "id" on the chip');
  if (USES_LOCKS.includes(action)) demand(chip.protection?.lockSize, 'a "protection.lockSize" on the chip');
  if (DATAFLASH_ONLY.includes(action)) demand(chip.kind === 'dataflash', 'a chip of the kind "dataflash"');
  if (spec.otp) demand(chip.otp?.length, '"otp" regions on the chip');
  if (spec.modeBits) demand(chip.continuousRead, 'a "continuousRead" on the chip');
  if (action === 'erase' && spec.size !== undefined && !spec.otp) {
    const fits = chip.size % spec.size === 0 && spec.size % chip.pageSize === 0;
    demand(
      fits && spec.size >= chip.size / 2 ** 16,
      'a "size" that is whole pages and divides the chip into at most 65536 blocks',
    );
  }
  if (action === 'read-unique-id')
    demand((spec.size ?? 0) <= LONGEST_UNIQUE_ID, `a "size" of at most ${LONGEST_UNIQUE_ID}`);
  if (spec.splitAt !== undefined) demand(spec.splitAt < (spec.size ?? 0), 'a "splitAt" below its "size"');
  for (const key of ['dummy', 'qpiDummy', 'wrap'] as const) {
    if (Array.isArray(spec[key]) && spec[key].length === 0) refuse([...path, key], 'the list is empty.');
  }
  if (spec.time !== undefined && !Object.hasOwn(chip.times, spec.time)) {
    refuse([...path, 'time'], `"times" has no "${spec.time}".${suggest(spec.time, Object.keys(chip.times))}`);
  }
}

export function parseOpcode(key: string): number {
  if (!/^(0x)?[0-9a-f]{2}$/i.test(key))
    refuse(['commands', key], 'an opcode is two hex digits, such as "0B".');
  return Number.parseInt(key, 16);
}

export function compileCommand(key: string, chip: ChipDescription, file: RegisterFile): Command {
  const spec = chip.commands[key];
  const path = ['commands', key];
  const opcode = parseOpcode(key);
  checkFit(spec, chip, path);
  const [, addressLanes, dataLanes] = (spec.lanes ?? '1-1-1').split('-').map(Number) as SpiLanes[];
  const [typical, maximum] = spec.time === undefined ? [0, 0] : chip.times[spec.time].map(parseDuration);
  const needs = words(spec.needs).map((name) => file.indexOf(name, [...path, 'needs']));
  if (dataLanes === 4 && file.has(Bit.QE)) needs.push(Bit.QE);
  return {
    opcode,
    name: spec.name,
    label: `${spec.name} (${hex(opcode, 2)})`,
    spec,
    action: spec.action,
    addressBytes: spec.addressBytes ?? defaultAddressBytes(spec),
    addressLanes,
    dataLanes,
    dummy: [spec.dummy ?? 0].flat(),
    qpiDummy: [spec.qpiDummy ?? spec.dummy ?? 0].flat(),
    maxHz: spec.maxHz ?? chip.maxHz,
    typical,
    maximum,
    needsLatch: spec.writeEnable ?? (WRITES.includes(spec.action) && chip.kind !== 'dataflash'),
    whileBusy: spec.whileBusy ?? TAKEN_WHILE_BUSY.includes(spec.action),
    needs,
    registers: (spec.registers ?? []).map((name) => file.register(name, [...path, 'registers'])),
    sets: words(spec.bits).map((word) => [
      file.indexOf(word.replace(/^!/, ''), [...path, 'bits']),
      word.startsWith('!') ? 0 : 1,
    ]),
    only: spec.only,
    modeBits: spec.modeBits ?? false,
    otp: spec.otp ?? false,
    wrap: spec.wrap,
    confirm: spec.confirm,
  };
}
