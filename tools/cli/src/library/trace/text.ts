import { formatFrequency, formatTime, hex, type SymbolTable } from '@zynqsim/core-bus';
import type { TraceRecord } from './records.js';

const MOST_HEX_DIGITS = 64;

function readsBestInHex(name: string, value: number): boolean {
  if (!Number.isInteger(value) || /^(length|bytes|id|count|hz)$/i.test(name)) return false;
  return value > 255 || /opcode|address|code/i.test(name);
}

/** `name=value` words, with numbers as a manual gives them. */
export function describeValues(
  values: Readonly<Record<string, number | string | boolean>>,
  skipZeros: boolean = false,
): string {
  return Object.entries(values)
    .filter(([, value]) => !skipZeros || value !== 0)
    .map(
      ([name, value]) =>
        `${name}=${typeof value === 'number' && readsBestInHex(name, value) ? hex(value, 2) : value}`,
    )
    .join(' ');
}

function shorten(digits: string): string {
  return digits.length > MOST_HEX_DIGITS ? `${digits.slice(0, MOST_HEX_DIGITS)}...` : digits;
}

function describe(record: TraceRecord): string {
  switch (record.kind) {
    case 'read':
    case 'write':
      return `${record.kind.padEnd(5)} ${record.register} ${hex(record.value)} ${describeValues(record.fields, true)}`;
    case 'signal':
      return `${record.port} = ${record.value > 1 ? hex(record.value, 1) : record.value}`;
    case 'select':
      return `${record.port} selected at ${formatFrequency(record.hz)}, mode ${record.mode}`;
    case 'shift':
      return `${record.port} ${record.clocks} clocks x${record.lanes} sent ${shorten(record.sent)} received ${shorten(record.received)}`;
    case 'deselect':
      return `${record.port} released`;
    case 'memory-read':
    case 'memory-write':
      return `${record.port} ${record.kind === 'memory-read' ? 'read' : 'wrote'} ${record.length} bytes at ${hex(record.address)}`;
    case 'serial-output':
    case 'serial-input':
      return `${record.kind === 'serial-output' ? 'sent' : 'received'} ${JSON.stringify(String.fromCharCode(record.byte))}`;
    case 'event':
      return `${record.name} ${describeValues(record.detail)}${record.duration ? ` for ${formatTime(record.duration)}` : ''}`;
    case 'diagnostic':
      return `[${record.code}] ${record.cause}`;
    case 'reset':
      return `${record.reset} reset: ${record.cause}`;
  }
}

/** Turns records into lines for people: seconds, block, what happened, and the function that did it. */
export function textFormatter(symbols: SymbolTable): (record: TraceRecord) => string {
  return (record) => {
    const digits = String(record.time).padStart(10, '0');
    const seconds = `${digits.slice(0, -9)}.${digits.slice(-9)}`;
    const name =
      'pc' in record && record.pc !== undefined ? (symbols.at(record.pc)?.name ?? hex(record.pc)) : undefined;
    return `${seconds} ${(record.block ?? '').padEnd(14)} ${describe(record).trimEnd()}${name ? `  <${name}>` : ''}`;
  };
}
