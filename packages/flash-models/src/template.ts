import { InputError } from '@zynqsim/core-bus';

/** An ordinary 16 MiB quad chip, a line for each row of its data sheet's tables. */
function body(name: string): string {
  return `{
  version: 1,
  name: '${name}',
  vendor: 'Unknown',
  size: 16777216,
  pageSize: 256,
  // The reply to 9F, and the device ID of AB and 90.
  id: ['0x7E', '0x40', '0x18'],
  legacyId: '0x17',
  maxHz: 104000000,
  // From bit 7 down. The model acts on names in capitals, and only stores those in lower case.
  registers: {
    SR1: { bits: 'SRP0 SEC TB BP2 BP1 BP0 WEL WIP' },
    SR2: { bits: 'SUS CMP - - - - QE SRP1' },
  },
  // Dummy clocks include the mode clocks.
  commands: {
    '06': { name: 'write enable', action: 'set', bits: 'WEL' },
    '04': { name: 'write disable', action: 'set', bits: '!WEL' },
    '05': { name: 'read status 1', action: 'read-register', registers: ['SR1'] },
    '35': { name: 'read status 2', action: 'read-register', registers: ['SR2'] },
    '01': { name: 'write status', action: 'write-register', registers: ['SR1', 'SR2'], time: 'writeStatus' },
    '03': { name: 'read', action: 'read', maxHz: 50000000 },
    '0B': { name: 'fast read', action: 'read', dummy: 8 },
    '3B': { name: 'dual output read', action: 'read', lanes: '1-1-2', dummy: 8 },
    '6B': { name: 'quad output read', action: 'read', lanes: '1-1-4', dummy: 8 },
    BB: { name: 'dual I/O read', action: 'read', lanes: '1-2-2', dummy: 4, modeBits: true },
    EB: { name: 'quad I/O read', action: 'read', lanes: '1-4-4', dummy: 6, modeBits: true },
    '02': { name: 'page program', action: 'program', time: 'program' },
    '32': { name: 'quad page program', action: 'program', lanes: '1-1-4', time: 'program' },
    '20': { name: 'erase 4 KiB', action: 'erase', size: 4096, time: 'erase4K' },
    '52': { name: 'erase 32 KiB', action: 'erase', size: 32768, time: 'erase32K' },
    D8: { name: 'erase 64 KiB', action: 'erase', size: 65536, time: 'erase64K' },
    '60': { name: 'chip erase', action: 'erase', time: 'chipErase' },
    C7: { name: 'chip erase', action: 'erase', time: 'chipErase' },
    '75': { name: 'suspend', action: 'suspend', time: 'suspend' },
    '7A': { name: 'resume', action: 'resume' },
    B9: { name: 'deep power-down', action: 'set', bits: 'DPD' },
    AB: { name: 'release from power-down', action: 'wake', dummy: 24, time: 'wake' },
    '90': { name: 'read manufacturer and device ID', action: 'read-legacy-id' },
    '9F': { name: 'read ID', action: 'read-id' },
    '5A': { name: 'read SFDP', action: 'read-sfdp', dummy: 8 },
    '66': { name: 'reset enable', action: 'enable-reset' },
    '99': { name: 'reset', action: 'reset', time: 'reset' },
  },
  // Typical and maximum.
  times: {
    program: ['0.7ms', '3ms'],
    erase4K: ['45ms', '400ms'],
    erase32K: ['120ms', '1.6s'],
    erase64K: ['150ms', '2s'],
    chipErase: ['40s', '200s'],
    writeStatus: ['10ms', '15ms'],
    suspend: ['20us', '20us'],
    wake: ['3us', '3us'],
    reset: ['30us', '30us'],
  },
  // The bytes that BP = 1 protects.
  protection: { blockUnit: 262144 },
  continuousRead: 'bits-5-4',
  // Name what you read, and list what it did not confirm.
  sources: ['the zynqsim chip template'],
  unconfirmed: ['everything: these are the values of the template'],
}`;
}

/**
 * A working description to start a new chip from: a JSON file, or a TypeScript module that imports its
 * type from `typesFrom`.
 */
export function chipTemplate(
  name: string,
  language: 'json' | 'typescript',
  typesFrom: string = '@zynqsim/flash-models',
): string {
  if (!/^[A-Za-z0-9][\w.-]{0,63}$/.test(name))
    throw new InputError(
      `"${name.slice(0, 80)}" cannot name a chip: use up to 64 letters, digits, dots and dashes.`,
    );
  if (language === 'json') {
    const quoted = body(name).replace(/^(?!\s*\/\/).*$/gm, (line) =>
      line.replace(/(?<=[ {])(\w+):(?= [[{'\dt])/g, '"$1":'),
    );
    return `${quoted.replaceAll("'", '"').replace(/,(\n\s*})/g, '$1')}\n`;
  }
  const constant = name.toUpperCase().replace(/\W/g, '_').replace(/^\d/, 'CHIP_$&');
  const source = body(name).replace(/'(0x\w+)'/g, (_, digits: string) => digits.toLowerCase());
  const from = JSON.stringify(typesFrom).slice(1, -1).replaceAll("'", "\\'");
  return `import type { ChipDescription } from '${from}';\n\nexport const ${constant}: ChipDescription = ${source};\n`;
}
