import { formatSize, hex } from '@zynqsim/core-bus';
import type { Command } from '../../description/commands.js';
import { eraseRange } from '../../description/ranges.js';
import { Bit, fieldOf } from '../../description/roles.js';
import type { FlashOperation } from '../../storage/operation.js';
import { overlaps } from '../activity.js';
import type { Core } from '../core.js';
import { describeRange } from '../protection.js';
import { type Action, SOME_BYTES } from './action.js';
import { eraseOtp, otpRegion, programOtp, readOtp } from './otp.js';
import { checkErased, placeInPage } from './page.js';

function usesOtp(core: Core, command: Command): boolean {
  return command.otp || core.bits[Bit.OTP] === 1;
}

export function readRange(
  core: Core,
  address: number,
  into: Uint8Array,
  offset: number,
  length: number,
): void {
  core.cells.areas.array.readInto(address, into, offset, length);
  if (core.reads.active) core.reads.emit({ address, length });
  if (
    core.bits[Bit.SUS] &&
    core.activity.suspended.some(({ operation }) => overlaps(operation, address, length))
  )
    core.warn(
      'flash-read-suspended',
      () => `${describeRange(address, length)} was read with its operation suspended.`,
    );
}

/** Reads on from the command's address, wrapping within the aligned window of `span` bytes around it. */
export function readWrapping(
  core: Core,
  span: number,
  into: Uint8Array,
  offset: number,
  count: number,
): void {
  const { address, count: already } = core.progress;
  const base = address - (address % span);
  for (let done = 0; done < count; ) {
    const within = (address + already + done) % span;
    const length = Math.min(count - done, span - within);
    readRange(core, base + within, into, offset + done, length);
    done += length;
  }
}

/** A DataFlash set to pages of a power of two hides the last bytes of each. */
export function visiblePage({ bits, part }: Core): number {
  return bits[Bit.PAGE] ? 2 ** Math.floor(Math.log2(part.pageSize)) : part.pageSize;
}

function readShortPages(core: Core, into: Uint8Array, offset: number, count: number): void {
  const { pageSize, size } = core.part;
  const { address, count: already } = core.progress;
  const visible = visiblePage(core);
  for (let done = 0; done < count; ) {
    const position = (address % pageSize) + already + done;
    const page = address - (address % pageSize) + Math.floor(position / visible) * pageSize;
    const length = Math.min(count - done, visible - (position % visible));
    readRange(core, (page % size) + (position % visible), into, offset + done, length);
    done += length;
  }
}

/** Whether the range may be changed now. If not, it says why and flags the failure as the chip does. */
export function mayChange(
  core: Core,
  command: Command,
  kind: FlashOperation['kind'],
  address: number,
  length: number,
): boolean {
  const held = core.activity.suspended.at(-1);
  if (
    held &&
    (kind === 'erase' || held.operation?.kind !== 'erase' || overlaps(held.operation, address, length))
  ) {
    const cause = `${command.label} of ${describeRange(address, length)} was ignored: a ${held.label} is suspended.`;
    core.warn('flash-command-refused', cause, command);
    return false;
  }
  const obstacle = core.protection.obstacle(address, length);
  if (obstacle === undefined) return true;
  core.bits[Bit.PROT] = 1;
  // A chip that a failure would hang skips a protected chip erase without one.
  if (length < core.part.size || core.part.description.failures !== 'hold-busy') core.fail(kind);
  core.refuse(command, ` of ${describeRange(address, length)}`, obstacle);
  return false;
}

export const read: Action = {
  reply(core: Core, command: Command, into: Uint8Array, offset: number, count: number): void {
    if (usesOtp(core, command)) readOtp(core, into, offset, count);
    else if (core.bits[Bit.PAGE]) readShortPages(core, into, offset, count);
    else
      readWrapping(
        core,
        command.wrap?.[fieldOf(core.bits, Bit.WRAP0, 3)] || core.part.dieSize,
        into,
        offset,
        count,
      );
  },
};

export const program: Action = {
  takes: () => SOME_BYTES,
  ring: (core, command) => (usesOtp(core, command) ? otpRegion(core).page : core.part.pageSize),
  finish(core: Core, command: Command): void {
    if (usesOtp(core, command)) {
      programOtp(core, command);
      return;
    }
    const { pageSize, kind } = core.part;
    const page = core.progress.address - (core.progress.address % pageSize);
    const { count } = core.progress;
    const wraps = core.progress.address + count > page + pageSize;
    if (!mayChange(core, command, 'program', wraps ? page : core.progress.address, wraps ? pageSize : count))
      return;
    const overwrites = kind === 'eeprom';
    const untouched = wraps && overwrites ? core.cells.areas.array.read(page, pageSize) : undefined;
    const { address, bytes } = placeInPage(core, command, core.progress.address, page, pageSize, untouched);
    const job = core.activity.operate(command, overwrites ? 'write' : 'program', 'array', address, bytes);
    if (!overwrites) checkErased(core, command, job);
  },
};

/** SST's auto address increment: the first command has an address, and each one programs two bytes. */
export const programWords: Action = {
  takes: () => [2, 2],
  finish(core: Core, command: Command): void {
    const { bits, progress, part } = core;
    const address = bits[Bit.AAI] ? progress.wordAddress : progress.address & ~1;
    if (!mayChange(core, command, 'program', address, 2)) return;
    progress.wordAddress = address + 2;
    // It does not wrap: the mode ends at the last address that can be written.
    bits[Bit.AAI] = Number(address + 2 < part.size && core.protection.obstacle(address + 2, 2) === undefined);
    checkErased(
      core,
      command,
      core.activity.operate(command, 'program', 'array', address, core.input.slice(0, 2)),
    );
  },
};

export const erase: Action = {
  finish(core: Core, command: Command): void {
    if (command.otp) {
      eraseOtp(core, command);
      return;
    }
    const { part, progress, bits } = core;
    const { size = part.size, within = part.size } = command.spec;
    const { address, length } = eraseRange(part, command, progress.address);
    const first = bits[Bit.TBPARM] ? part.size - within : 0;
    if (bits[Bit.OTP] || address < first || address >= first + within) {
      const reason = bits[Bit.OTP]
        ? 'the chip is in its OTP mode'
        : `sectors of ${formatSize(size)} exist only in ${describeRange(first, within)}`;
      core.warn(
        'flash-command-refused',
        `${command.label} at ${hex(address, 6)} was ignored: ${reason}.`,
        command,
      );
    } else if (mayChange(core, command, 'erase', address, length)) {
      core.activity.operate(command, 'erase', 'array', address, length);
    }
  },
};
