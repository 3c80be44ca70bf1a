import type { BoardDescription } from '@zynqsim/board';
import { type AnyBlockDefinition, hex } from '@zynqsim/core-bus';
import { OPTIONAL_DEVICES } from '../drivers/lookup.js';
import { baseOf } from '../drivers/ps-driver.js';
import { BoardFacts } from './board-facts.js';
import { type Dialect, type Macro, Macros, macroName } from './macros.js';
import { defineClassicPl } from './pl-classic.js';
import { type PlDevice, plDevices } from './pl-devices.js';
import { defineSdtPl } from './pl-sdt.js';
import { defineClassicPs } from './ps-classic.js';
import { defineSdtPs } from './ps-sdt.js';

export interface HeaderOptions {
  /** `classic` (the SDK and Vitis Classic) if left out; `sdt` is the device-tree flow of Vitis Unified. */
  readonly dialect?: Dialect;
  /** The board's blocks. They give the parameters and clocks that the board leaves to their defaults. */
  readonly blocks?: readonly AnyBlockDefinition[];
}

const IN_HEX = /(ADDR|ADDRESS|BASEADDR_\d+|_MASK|KIND_OF_INTR|INTERRUPTS(_\d+)?|INTERRUPT_PARENT)$/;

/** The BSP's own header, which names the PS's fixed interrupts. Firmware without a BSP does without it. */
const INCLUDE_FIXED_PART = `#if !defined(__has_include)
#include "xparameters_ps.h"
#elif __has_include("xparameters_ps.h")
#include "xparameters_ps.h"
#endif`;

export function formatValue({ name, value }: Macro): string {
  return IN_HEX.test(name) ? hex(value) : String(value);
}

/** `renumber` may give the devices in the PL other IDs. */
export function macrosOf(
  facts: BoardFacts,
  dialect: Dialect,
  renumber: (devices: PlDevice[]) => PlDevice[] = (devices) => devices,
): Macros {
  const macros = new Macros();
  (dialect === 'sdt' ? defineSdtPs : defineClassicPs)(macros, facts);
  const devices = renumber(plDevices(facts, (label) => macros.values.has(`XPAR_${label}_BASEADDR`)));
  for (const { label } of devices) macros.labels.add(label);
  for (const { name, label } of devices)
    if (label !== macroName(name))
      macros.notes.push(
        `The macros of ${name.replace(/[^\w .-]/g, '?')} start with XPAR_${label}, because another block has XPAR_${macroName(name)}.`,
      );
  const [console] = facts.board.console?.split('.') ?? [];
  const inPs = OPTIONAL_DEVICES.includes(console) && facts.peripherals.has(console);
  const base = inPs ? baseOf(console) : devices.find(({ instance }) => instance === console)?.ranges[0]?.base;
  macros.section('Console', 0);
  for (const name of ['STDIN_BASEADDRESS', 'STDOUT_BASEADDRESS']) macros.define(name, base);
  (dialect === 'sdt' ? defineSdtPl : defineClassicPl)(macros, devices);
  return macros;
}

/** Says which instances do not have their own names in macros, because those would be shared. */
export function renamedInHeader(
  board: BoardDescription,
  { dialect = 'classic', blocks = [] }: HeaderOptions = {},
): string[] {
  return macrosOf(new BoardFacts(board, blocks), dialect).notes;
}

/** The text of xparameters.h for a board. Values have no suffix, since the BSP's assembler files include it too. */
export function xparameters(
  board: BoardDescription,
  { dialect = 'classic', blocks = [] }: HeaderOptions = {},
): string {
  const all = macrosOf(new BoardFacts(board, blocks), dialect);
  const sections = all.sections
    .filter(({ macros }) => macros.length > 0)
    .map(({ title, macros }) =>
      [`/* ${title} */`, ...macros.map((macro) => `#define ${macro.name} ${formatValue(macro)}`)].join('\n'),
    );
  const name = board.name.replace(/[^\w .-]/g, '_');
  return `${[
    `/* xparameters.h for ${name}, ${dialect} dialect. Written by zynqsim; do not edit. */\n#ifndef XPARAMETERS_H\n#define XPARAMETERS_H`,
    ...(dialect === 'classic' ? [`#define PLATFORM_ZYNQ\n\n${INCLUDE_FIXED_PART}`] : []),
    ...all.notes.map((note) => `/* ${note} */`),
    ...sections,
    '#endif',
  ].join('\n\n')}\n`;
}
