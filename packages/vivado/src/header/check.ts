import type { BoardDescription } from '@zynqsim/board';
import { InputError } from '@zynqsim/core-bus';
import { OPTIONAL_DEVICES } from '../drivers/lookup.js';
import { baseOf } from '../drivers/ps-driver.js';
import { BoardFacts } from './board-facts.js';
import { type Define, readDefines } from './defines.js';
import { formatValue, type HeaderOptions, macrosOf } from './header.js';
import type { Dialect, Macros } from './macros.js';
import { numberAsIn } from './numbering.js';

export interface HeaderDifference {
  /** `changed`: the values differ. `missing`: the header lacks a block or an interrupt. `removed`: the board does. */
  readonly kind: 'changed' | 'missing' | 'removed';
  readonly macro: string;
  /** In the header, from 1. */
  readonly line?: number;
  readonly header?: number;
  readonly board?: number;
  readonly message: string;
}

export interface HeaderCheck {
  readonly dialect: Dialect;
  /** How many macros the header and the board both define. */
  readonly compared: number;
  /** Empty if the header is up to date. */
  readonly differences: readonly HeaderDifference[];
}

export interface HeaderCheckOptions extends HeaderOptions {
  /** Instances that the header may lack, such as IP to which the BSP gives no driver at all. */
  readonly optional?: readonly string[];
}

/** Choices made in the BSP, and constants that the vendor's releases disagree on. They say nothing of the design. */
const NOT_FROM_THE_DESIGN = /^STD(IN|OUT)_|^XPAR_CPU_ID$|^XPAR_PS7_RAM_/;

/** Values that the vendor's tools write for a design that has not changed. Each was seen in a real header. */
function isKnownVendorValue(name: string, header: number, board: number): boolean {
  // A driver that takes its addresses from elsewhere.
  if (header === 0) return /_(BASE|HIGH)ADDR$/.test(name);
  // The end of a range that is absent, and the end of DDR in 2023.2.
  if (name.endsWith('_CTRL_HIGHADDR')) return board === 0xffff_ffff && header === 0xffff_fffe;
  return name === 'XPAR_PS7_DDR_0_HIGHADDRESS' && header === board + 1;
}

function dialectOf(defines: ReadonlyMap<string, Define>): Dialect {
  const names = [...defines.keys()];
  return names.some((name) => /_INTERRUPT_PARENT$|^XPAR_CPU_CORE_CLOCK_FREQ_HZ$/.test(name)) &&
    !defines.has('XPAR_XSCUGIC_0_DEVICE_ID') &&
    !defines.has('XPAR_SCUGIC_0_DEVICE_ID')
    ? 'sdt'
    : 'classic';
}

/** Says of a macro that we do not define whether it names something that the board does not have. */
function leftoverTest(
  macros: Macros,
  facts: BoardFacts,
  defines: ReadonlyMap<string, Define>,
): (name: string, value: number) => boolean {
  const valuesOf = (pattern: RegExp): Set<number> =>
    new Set([...macros.values].filter(([name]) => pattern.test(name)).map(([, value]) => value));
  const [base, fabric, cascaded] = [
    /_BASEADDR(_\d+)?$/,
    /^XPAR_FABRIC_\w+_INTR(_\d+)?$/,
    /^XPAR_INTC_\d+_\w+_VEC_ID$/,
  ];
  const [bases, ids, inputs] = [base, fabric, cascaded].map(valuesOf);
  const disabled = new Set(
    OPTIONAL_DEVICES.filter((device) => !facts.peripherals.has(device)).map((device) => baseOf(device)),
  );
  return (name, value) => {
    // The parameter of an AXI4 data port is written even when the block is built without it.
    if (name.endsWith('_AXI4_BASEADDR') && bases.has(defines.get(name.replace('_AXI4_', '_'))?.value ?? -1))
      return false;
    if (base.test(name))
      return disabled.has(value) || (value >= 0x4000_0000 && value < 0xc000_0000 && !bases.has(value));
    return (
      (fabric.test(name) && !ids.has(value)) ||
      (cascaded.test(name) && !inputs.has(value) && !macros.values.has(name))
    );
  };
}

/** Compares the text of a user's xparameters.h with a board. The dialect is the header's unless one is given. */
export function checkXparameters(
  text: string,
  board: BoardDescription,
  options: HeaderCheckOptions = {},
): HeaderCheck {
  const defines = readDefines(text);
  if (![...defines.keys()].some((name) => name.startsWith('XPAR_')))
    throw new InputError('this is not an xparameters.h: it defines no XPAR_ macro.');
  const dialect = options.dialect ?? dialectOf(defines);
  const facts = new BoardFacts(board, options.blocks ?? []);
  const macros = macrosOf(facts, dialect, (devices) => numberAsIn(defines, devices));
  const isLeftover = leftoverTest(macros, facts, defines);
  const differences: HeaderDifference[] = [];
  let compared = 0;
  for (const [name, { line, value: header }] of defines) {
    if (header === undefined || NOT_FROM_THE_DESIGN.test(name)) continue;
    const value = macros.values.get(name);
    const stated = `${name} is ${formatValue({ name, value: header })}`;
    if (value !== undefined) compared++;
    if (value !== undefined && value !== header && !isKnownVendorValue(name, header, value))
      differences.push({
        kind: 'changed',
        macro: name,
        line,
        header,
        board: value,
        message: `${stated}, but the design gives ${formatValue({ name, value })}.`,
      });
    else if (value === undefined && isLeftover(name, header))
      differences.push({
        kind: 'removed',
        macro: name,
        line,
        header,
        message: `${stated}, but the design has nothing there.`,
      });
  }
  for (const [name, owner] of macros.essential) {
    const value = macros.values.get(name);
    if (value !== undefined && !defines.has(name) && !options.optional?.includes(owner.split('.')[0]))
      differences.push({
        kind: 'missing',
        macro: name,
        board: value,
        message: `${name} is missing: the design has ${owner} at ${formatValue({ name, value })}.`,
      });
  }
  return { dialect, compared, differences };
}
