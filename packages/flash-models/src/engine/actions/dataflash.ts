import { hex } from '@zynqsim/core-bus';
import type { Command } from '../../description/commands.js';
import { Bit } from '../../description/roles.js';
import type { Core } from '../core.js';
import { type Action, ANY_BYTES, eachByte } from './action.js';
import { mayChange, readRange, visiblePage } from './array.js';
import { lockDownSector } from './locks.js';
import { checkErased } from './page.js';

/** A DataFlash address is a page number above a byte offset. */
export function dataflashAddress(core: Core, sent: number): number {
  const { pageSize, size } = core.part;
  const visible = visiblePage(core);
  const stride = 2 ** Math.ceil(Math.log2(visible));
  return ((Math.floor(sent / stride) * pageSize) % size) + ((sent % stride) % visible);
}

function bufferOf(core: Core, command: Command): Uint8Array {
  return core.buffers[(command.spec.buffer ?? 1) - 1];
}

function pageOf({ progress, part }: Core): number {
  return progress.address - (progress.address % part.pageSize);
}

function columnAt(core: Core, position: number): number {
  return ((core.progress.address % core.part.pageSize) + position) % visiblePage(core);
}

function fillBuffer(core: Core, command: Command): void {
  const buffer = bufferOf(core, command);
  for (let index = 0; index < Math.min(core.progress.count, visiblePage(core)); index++)
    buffer[columnAt(core, index)] = core.input[index];
}

function programPage(core: Core, command: Command, erases: boolean): void {
  const page = pageOf(core);
  if (!mayChange(core, command, 'program', page, core.part.pageSize)) return;
  const job = core.activity.operate(
    command,
    erases ? 'write' : 'program',
    'array',
    page,
    bufferOf(core, command).slice(),
  );
  if (!erases) checkErased(core, command, job);
}

function loadBuffer(core: Core, command: Command): void {
  readRange(core, pageOf(core), bufferOf(core, command), 0, core.part.pageSize);
}

export const pageRead: Action = {
  reply(core: Core, _: Command, into: Uint8Array, offset: number, count: number): void {
    for (let index = 0; index < count; index++)
      readRange(core, pageOf(core) + columnAt(core, core.progress.count + index), into, offset + index, 1);
  },
};

export const bufferRead: Action = {
  reply: eachByte((core, position, command) => bufferOf(core, command)[columnAt(core, position)]),
};

export const bufferWrite: Action = { takes: () => ANY_BYTES, ring: visiblePage, finish: fillBuffer };

/** Any data goes into the buffer first. */
export const bufferProgram: Action = {
  takes: () => ANY_BYTES,
  ring: visiblePage,
  finish(core: Core, command: Command): void {
    fillBuffer(core, command);
    programPage(core, command, command.spec.erases ?? false);
  },
};

export const bufferLoad: Action = {
  finish(core: Core, command: Command): void {
    loadBuffer(core, command);
    core.activity.occupy(command);
  },
};

export const bufferCompare: Action = {
  finish(core: Core, command: Command): void {
    const buffer = bufferOf(core, command);
    const page = new Uint8Array(visiblePage(core));
    readRange(core, pageOf(core), page, 0, page.length);
    core.bits[Bit.COMP] = Number(page.some((byte, index) => byte !== buffer[index]));
    core.activity.occupy(command);
  },
};

export const pageRewrite: Action = {
  finish(core: Core, command: Command): void {
    loadBuffer(core, command);
    programPage(core, command, true);
  },
};

export const readProtection: Action = {
  reply: eachByte((core, position) => core.cells.areas.protection.byte(position % core.protectionBytes)),
};

function changeProtection(core: Core, command: Command, change: () => void): void {
  if (core.bits[Bit.WPP]) change();
  else core.refuse(command, '', 'the WP pin is low');
}

/** The four-byte commands that start with 3D. The other three bytes arrive as the address. */
export const configure: Action = {
  takes: () => ANY_BYTES,
  finish(core: Core, command: Command): void {
    const { bits, activity, progress, input, protectionBytes } = core;
    switch (progress.sentAddress) {
      case 0x2a7fa9:
        bits[Bit.PROTECT] = 1;
        break;
      case 0x2a7f9a:
        changeProtection(core, command, () => bits.fill(0, Bit.PROTECT, Bit.PROTECT + 1));
        break;
      case 0x2a7fcf:
        changeProtection(core, command, () =>
          activity.operate(command, 'erase', 'protection', 0, protectionBytes),
        );
        break;
      case 0x2a7ffc: {
        const bytes = input.slice(0, Math.min(progress.count, protectionBytes));
        changeProtection(core, command, () => activity.operate(command, 'program', 'protection', 0, bytes));
        break;
      }
      case 0x2a7f30:
        if (progress.count >= 3)
          lockDownSector(
            core,
            command,
            dataflashAddress(core, (input[0] << 16) | (input[1] << 8) | input[2]),
          );
        else
          core.warn(
            'flash-wrong-length',
            'Sector lockdown was dropped: it takes three address bytes.',
            command,
          );
        break;
      case 0x2a80a6:
        // Pages of a power of two, for ever, from the next power-up.
        activity.operate(command, 'write', 'registers', Bit.PAGE, Uint8Array.of(1));
        break;
      default:
        core.warn(
          'flash-unknown-command',
          `There is no command 0x3D ${hex(progress.sentAddress, 6)}.`,
          command,
        );
    }
  },
};
