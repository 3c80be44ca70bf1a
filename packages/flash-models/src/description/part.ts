import { decodeConfig, parseDuration } from '@zynqsim/core-bus';
import { descriptionCodec } from './codec.js';
import { type Command, compileCommand } from './commands.js';
import { RegisterFile, refuse } from './registers.js';
import { Bit } from './roles.js';
import type { ChipDescription } from './types.js';

const MOST_SECTORS = 2 ** 16;
const MOST_OTP_REGIONS = 256;

/** A description that has been checked, in the form that the engine runs on. */
export interface Part {
  readonly description: ChipDescription;
  readonly file: RegisterFile;
  /** By opcode. */
  readonly commands: readonly (Command | undefined)[];
  readonly size: number;
  readonly pageSize: number;
  readonly dieSize: number;
  readonly addressBytes: number;
  readonly kind: 'nor' | 'eeprom' | 'dataflash';
  /** The smallest piece that wears alone. */
  readonly sectorSize: number;
}

function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}

function checkBasics(chip: ChipDescription): void {
  const { size, pageSize, dieSize = size, protection = {}, otp = [] } = chip;
  if (chip.name === '') refuse(['name'], 'the name is empty.');
  for (const key of ['name', 'vendor'] as const) {
    if (/[\p{Cc}\uFFFD]/u.test(chip[key]))
      refuse([key], 'this holds a control character, or bytes that are not UTF-8; save the file as UTF-8.');
  }
  if (size % pageSize !== 0 || !isPowerOfTwo(size / pageSize))
    refuse(['size'], `${size} bytes is not a power of two times the page size, ${pageSize}.`);
  if (chip.kind !== 'dataflash' && !isPowerOfTwo(pageSize))
    refuse(['pageSize'], 'only a "dataflash" has pages that are not a power of two.');
  if (chip.kind === 'eeprom' && size / pageSize > MOST_SECTORS)
    refuse(['size'], `an EEPROM has at most ${MOST_SECTORS} pages.`);
  if (size % dieSize !== 0) refuse(['dieSize'], 'the chip is not a whole number of dies.');
  for (const key of ['lockSize', 'edgeLockSize'] as const) {
    const bytes = protection[key];
    if (bytes !== undefined && (size % bytes !== 0 || size / bytes > MOST_SECTORS))
      refuse(['protection', key], `this must divide the chip into at most ${MOST_SECTORS} sectors.`);
  }
  if (protection.edgeLockSize !== undefined && (protection.lockSize ?? 0) < protection.edgeLockSize)
    refuse(['protection', 'edgeLockSize'], 'this needs a "lockSize" that is at least as large.');
  if (otp.length > MOST_OTP_REGIONS) refuse(['otp'], `the limit is ${MOST_OTP_REGIONS} regions.`);
  for (const [key, pair] of Object.entries(chip.times)) {
    if (pair.length !== 2 || parseDuration(pair[0]) > parseDuration(pair[1]))
      refuse(['times', key], 'expected the typical and then the maximum time, such as ["0.4ms", "3ms"].');
  }
}

/** Validates a description. Throws an InputError that names the key at fault. */
export function compilePart(input: unknown): Part {
  const decoded = decodeConfig(descriptionCodec, input);
  const description: ChipDescription = { ...decoded, name: decoded.name.trim() };
  checkBasics(description);
  const { size, pageSize, kind = 'nor' } = description;
  const file = new RegisterFile(description.registers);
  if (!file.has(Bit.WIP)) refuse(['registers'], 'no register has the busy bit, WIP.');
  if (file.has(Bit.BP0) && description.protection?.blockUnit === undefined)
    refuse(['protection', 'blockUnit'], 'a chip with BP bits needs this: the bytes that BP = 1 protects.');
  description.otp?.forEach(({ lockBit }, index) => {
    if (lockBit !== undefined) file.indexOf(lockBit, ['otp', index, 'lockBit']);
  });
  const commands = new Array<Command | undefined>(256).fill(undefined);
  let sectorSize = kind === 'eeprom' ? pageSize : size;
  for (const key of Object.keys(description.commands)) {
    const command = compileCommand(key, description, file);
    if (commands[command.opcode]) refuse(['commands', key], 'this opcode is listed twice.');
    commands[command.opcode] = command;
    if (command.action === 'erase' && !command.otp)
      sectorSize = Math.min(sectorSize, command.spec.size ?? size);
  }
  const { dieSize = size, addressBytes = 3 } = description;
  return { description, file, commands, size, pageSize, dieSize, addressBytes, kind, sectorSize };
}
