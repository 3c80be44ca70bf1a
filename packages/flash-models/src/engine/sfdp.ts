import type { Command } from '../description/commands.js';
import type { Part } from '../description/part.js';
import { BANK_SIZE } from './core.js';

const TABLE_ADDRESS = 0x30;
const TABLE_WORDS = 9;

/** Opcode, mode clocks and wait clocks of a fast read, as half a word. */
function fastRead(part: Part, command: Command | undefined, lanes?: number): number {
  if (!command) return 0xff00;
  const clocks = lanes === 4 ? command.qpiDummy[0] : command.dummy[0];
  const modeClocks = part.description.continuousRead === 'xip-bit' ? 1 : 8 / (lanes ?? command.addressLanes);
  const mode = command.modeBits ? Math.min(modeClocks, clocks, 7) : 0;
  return (command.opcode << 8) | (mode << 5) | ((clocks - mode) & 0x1f);
}

/** The header and basic parameter table of JESD216, first revision, worked out from the description. */
export function buildSfdp(part: Part): Uint8Array {
  const commands = part.commands.filter(
    (each): each is Command => each !== undefined && each.addressBytes !== 4,
  );
  const reader = (lanes: string): Command | undefined =>
    commands.find(({ action, spec, only }) => action === 'read' && spec.lanes === lanes && only !== 'qpi');
  const [dualOut, dualIo, quadOut, quadIo] = ['1-1-2', '1-2-2', '1-1-4', '1-4-4'].map(reader);
  const erasers = commands.filter(({ action, otp, spec }) => action === 'erase' && !otp && !spec.within);
  const erases = [...new Set(erasers.map(({ spec }) => spec.size ?? part.dieSize))]
    .filter((size) => size < part.dieSize)
    .sort((a, b) => a - b)
    .map((size) => ({ size, opcode: erasers.find(({ spec }) => spec.size === size)?.opcode ?? 0xff }));
  const eraseType = (index: number): number =>
    erases[index] ? (erases[index].opcode << 8) | Math.log2(erases[index].size) : 0xff00;
  const small = erases.find(({ size }) => size === 4096);
  const shows = (bit: string): boolean => {
    const index = part.file.indexOf(bit);
    return part.file.has(index) || commands.some(({ sets }) => sets.some(([each]) => each === index));
  };
  const [dual, quad] = [shows('DPI'), shows('QPI')];
  const flag = (present: unknown, bit: number): number => (present ? 1 << bit : 0);

  const words = [
    0xff8000e0 |
      (small ? 1 : 3) |
      flag(part.pageSize >= 64, 2) |
      ((small?.opcode ?? 0xff) << 8) |
      flag(dualOut, 16) |
      flag(part.size > BANK_SIZE, 17) |
      flag(dualIo, 20) |
      flag(quadIo, 21) |
      flag(quadOut, 22),
    part.size * 8 - 1,
    (fastRead(part, quadOut) << 16) | fastRead(part, quadIo),
    (fastRead(part, dualIo) << 16) | fastRead(part, dualOut),
    0xffffffee | flag(dual, 0) | flag(quad, 4),
    (fastRead(part, dual ? dualIo : undefined, 2) << 16) | 0xffff,
    (fastRead(part, quad ? quadIo : undefined, 4) << 16) | 0xffff,
    (eraseType(1) << 16) | eraseType(0),
    (eraseType(3) << 16) | eraseType(2),
  ];
  const table = new Uint8Array(256).fill(0xff);
  table.set([...new TextEncoder().encode('SFDP'), 0, 1, 0, 0xff]);
  table.set([0, 0, 1, TABLE_WORDS, TABLE_ADDRESS, 0, 0, 0xff], 8);
  const view = new DataView(table.buffer);
  for (const [index, word] of words.entries()) view.setInt32(TABLE_ADDRESS + 4 * index, word, true);
  return table;
}
