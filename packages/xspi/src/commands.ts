import { hex, type SpiLanes } from '@zynqsim/core-bus';
import { type AxiSpiConfig, widestLanes } from './config.js';

/**
 * In dual and quad mode the core looks up the first byte of a selection. Every FIFO byte from
 * `wideFrom` on uses `lanes` lines, dummy bytes included, so a quad dummy byte is two clocks.
 */
export interface Command {
  readonly lanes: SpiLanes;
  readonly wideFrom: number;
  /** The byte from which the flash drives the lines, for waveforms. */
  readonly readsFrom: number;
}

/** A byte position that no command reaches. */
export const NO_BYTE: number = 0x4000_0000;

function command(lanes: SpiLanes, wideFrom: number, readsFrom: number = NO_BYTE): Command {
  return { lanes, wideFrom, readsFrom };
}

type WideCommand = readonly [opcode: number, command: Command];

const ONE_LANE = command(1, NO_BYTE);
const READS: readonly WideCommand[] = [
  [0x3b, command(2, 4, 4)],
  [0xbb, command(2, 1, 5)],
  [0x6b, command(4, 4, 4)],
  [0xeb, command(4, 1, 5)],
];
const FOUR_BYTE_READS: readonly WideCommand[] = [
  [0x3c, command(2, 5, 5)],
  [0xbc, command(2, 1, 6)],
  [0x6c, command(4, 5, 5)],
  [0xec, command(4, 1, 6)],
];
const QUAD_PROGRAM = command(4, 4);

interface CommandList {
  readonly vendor: string;
  readonly oneLane: readonly number[];
  readonly wide: readonly WideCommand[];
}

function opcodes(text: string): number[] {
  return text.split(' ').map((digits) => Number.parseInt(digits, 16));
}

const COMMON = '01 02 03 04 05 06 4b 75 7a 9f c7 d8';

/** By C_SPI_MEMORY, as in revision 8 of core 3.2. */
const LISTS: readonly CommandList[] = [
  { vendor: 'mixed', oneLane: opcodes(`${COMMON} 20`), wide: [[0x32, QUAD_PROGRAM]] },
  {
    vendor: 'Winbond',
    oneLane: opcodes(`${COMMON} 0b 20 35 52 60 90 a3 ab b9`),
    wide: [...READS, [0x32, QUAD_PROGRAM], [0xe3, command(4, 1, 5)]],
  },
  {
    vendor: 'Micron',
    oneLane: opcodes(
      `${COMMON} 0b 0c 13 20 35 42 50 52 5a 60 61 65 66 70 81 85 90 99 9e a3 ab b1 b5 b7 b9 c5 c8 e5 e8 e9`,
    ),
    wide: [
      ...READS,
      ...FOUR_BYTE_READS,
      [0xa2, command(2, 4)],
      [0xd2, command(2, 1)],
      [0x32, QUAD_PROGRAM],
      [0x12, command(4, 1)],
    ],
  },
  {
    vendor: 'Spansion',
    oneLane: opcodes(
      `${COMMON} 07 0b 0c 12 13 16 17 2b 2f 30 35 42 5a 60 85 8a 90 a6 a7 ab b9 dc e0 e1 e2 e3 e4 e7 e8 e9 f0 ff`,
    ),
    wide: [...READS, ...FOUR_BYTE_READS, [0x32, QUAD_PROGRAM], [0x38, QUAD_PROGRAM], [0x34, command(4, 5)]],
  },
  {
    // That revision has no such list. PG153's command table denies 0x32, so nothing else is refused.
    vendor: 'Macronix',
    oneLane: Array.from({ length: 256 }, (_, opcode) => opcode).filter((opcode) => opcode !== 0x32),
    wide: [...READS, ...FOUR_BYTE_READS, [0x38, command(4, 1)], [0x3e, command(4, 1)]],
  },
];

function findIn({ oneLane, wide }: CommandList, opcode: number): Command | undefined {
  return wide.find(([listed]) => listed === opcode)?.[1] ?? (oneLane.includes(opcode) ? ONE_LANE : undefined);
}

/** By opcode, what a dual or quad core does with it: nothing, if it is refused. */
export function commandTable(config: AxiSpiConfig): readonly (Command | undefined)[] {
  return Array.from({ length: 256 }, (_, opcode) => {
    const found = findIn(LISTS[config.C_SPI_MEMORY], opcode);
    return found && found.lanes <= widestLanes(config) ? found : undefined;
  });
}

export function whyRefused({ C_SPI_MEMORY }: AxiSpiConfig, opcode: number): string {
  const name = `Command ${hex(opcode, 2)}`;
  const list = LISTS[C_SPI_MEMORY];
  if (findIn(list, opcode)) return `${name} needs four lanes, and the core has two. Nothing is sent.`;
  const others = LISTS.slice(0, -1).flatMap((other) => (findIn(other, opcode) ? [other.vendor] : []));
  const elsewhere = others.length > 0 ? ` These lists have it: ${others.join(', ')}.` : '';
  return `${name} is not in the core's list for C_SPI_MEMORY ${C_SPI_MEMORY} (${list.vendor}). Nothing is sent.${elsewhere}`;
}
