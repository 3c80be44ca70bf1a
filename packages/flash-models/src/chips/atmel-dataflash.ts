import type { ChipDescription, CommandDescription } from '../description/types.js';
import { type Commands, MHz, POWER_DOWN, readRegister } from './common.js';

const SLOW = 33 * MHz;
const BLOCK_PAGES = 8;
const SECTOR_PAGES = 256;

/** A command under two opcodes, one for each buffer. */
function perBuffer(first: string, second: string, command: CommandDescription): Commands {
  return Object.fromEntries(
    [first, second].map((opcode, index) => [
      opcode,
      { ...command, name: command.name.replace('buffer', `buffer ${index + 1}`), buffer: index + 1 },
    ]),
  );
}

const COMMANDS: Commands = {
  ...POWER_DOWN,
  '9F': { name: 'read ID', action: 'read-id', whileBusy: true },
  D7: readRegister('status', 'SR'),
  '03': { name: 'read', action: 'read', maxHz: SLOW },
  '0B': { name: 'fast read', action: 'read', dummy: 8 },
  E8: { name: 'legacy read', action: 'read', dummy: 32 },
  D2: { name: 'page read', action: 'page-read', dummy: 32 },
  ...perBuffer('D4', 'D6', { name: 'fast read buffer', action: 'buffer-read', dummy: 8, whileBusy: true }),
  ...perBuffer('D1', 'D3', { name: 'read buffer', action: 'buffer-read', maxHz: SLOW, whileBusy: true }),
  ...perBuffer('84', '87', { name: 'write buffer', action: 'buffer-write', whileBusy: true }),
  ...perBuffer('88', '89', { name: 'program from buffer', action: 'buffer-program', time: 'program' }),
  ...perBuffer('83', '86', {
    name: 'erase and program from buffer',
    action: 'buffer-program',
    erases: true,
    time: 'rewrite',
  }),
  ...perBuffer('82', '85', {
    name: 'program through buffer',
    action: 'buffer-program',
    erases: true,
    time: 'rewrite',
  }),
  ...perBuffer('53', '55', { name: 'page to buffer', action: 'buffer-load', time: 'transfer' }),
  ...perBuffer('60', '61', { name: 'compare page with buffer', action: 'buffer-compare', time: 'transfer' }),
  ...perBuffer('58', '59', { name: 'rewrite page through buffer', action: 'page-rewrite', time: 'rewrite' }),
  C7: { name: 'chip erase', action: 'erase', confirm: [0x94, 0x80, 0x9a], time: 'chipErase' },
  '3D': { name: 'configure', action: 'dataflash-configure', time: 'program' },
  '32': { name: 'read sector protection', action: 'read-protection' },
  '35': { name: 'read sector lockdown', action: 'read-lockdown' },
  '9B': { name: 'program security register', action: 'program', otp: true, time: 'program' },
  '77': { name: 'read security register', action: 'read', otp: true, addressBytes: 0, dummy: 24 },
};

function at45(
  name: string,
  device: number,
  pages: number,
  pageSize: number,
  chipErase: readonly string[],
): ChipDescription {
  const density = 2 * (device & 0x1f) - 1;
  const [block, sector] = [BLOCK_PAGES * pageSize, SECTOR_PAGES * pageSize];
  return {
    version: 1,
    name,
    vendor: 'Atmel',
    kind: 'dataflash',
    size: pages * pageSize,
    pageSize,
    id: [0x1f, device, 0x00, 0x00],
    maxHz: 66 * MHz,
    registers: {
      SR: { bits: '!WIP COMP d3 d2 d1 d0 PROTECT PAGE', kind: 'volatile', initial: 0x80 | (density << 2) },
    },
    commands: {
      ...COMMANDS,
      '81': { name: 'page erase', action: 'erase', size: pageSize, time: 'erasePage' },
      '50': { name: 'block erase', action: 'erase', size: block, time: 'eraseBlock' },
      '7C': { name: 'sector erase', action: 'erase', size: sector, splitAt: block, time: 'eraseSector' },
    },
    times: {
      program: ['2ms', '4ms'],
      rewrite: ['14ms', '35ms'],
      transfer: ['200us', '200us'],
      erasePage: ['13ms', '32ms'],
      eraseBlock: ['30ms', '75ms'],
      eraseSector: ['700ms', '1.3s'],
      chipErase,
      wake: ['35us', '35us'],
    },
    protection: { lockSize: sector, edgeLockSize: block },
    otp: [
      { address: 0, size: 64, programmable: 'once' },
      { address: 64, size: 64, programmable: 'factory' },
    ],
    ignoresExtraBytes: true,
    flashromName: name,
    sources: ['flashrom 1.3.0', "Xilinx's spi examples"],
    unconfirmed: [
      'times and clock limits',
      'a chip erase with protected sectors is refused, where the chip may skip them',
    ],
  };
}

export const ATMEL_DATAFLASH: readonly ChipDescription[] = [
  at45('AT45DB041D', 0x24, 2048, 264, ['5s', '12s']),
  at45('AT45DB081D', 0x25, 4096, 264, ['7s', '22s']),
  at45('AT45DB161D', 0x26, 4096, 528, ['12s', '25s']),
];
