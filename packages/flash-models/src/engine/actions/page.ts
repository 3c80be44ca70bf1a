import { hex } from '@zynqsim/core-bus';
import type { Command } from '../../description/commands.js';
import { ERASED, type Extent, isErased } from '../../storage/sparse.js';
import type { Job } from '../activity.js';
import type { Core } from '../core.js';

/**
 * Where the received bytes land in the page at `page`. If they wrap, the result is the whole page, with
 * `untouched` (or FF) where nothing landed.
 */
export function placeInPage(
  core: Core,
  command: Command,
  address: number,
  page: number,
  pageSize: number,
  untouched?: Uint8Array,
): Extent {
  const { count } = core.progress;
  if (address + count <= page + pageSize) return { address, bytes: core.input.slice(0, count) };
  // Drivers pad to whole words with FF, which changes nothing.
  const padding = !untouched && count <= pageSize && isErased(core.input, page + pageSize - address, count);
  if (!padding)
    core.warn(
      'flash-page-wrap',
      () =>
        `${command.label} of ${count} bytes at ${hex(address, 6)} ran past the end of its ${pageSize}-byte page, ` +
        `and the last ${address + count - page - pageSize} wrapped to ${hex(page, 6)}.`,
      command,
    );
  const bytes = untouched ?? new Uint8Array(pageSize).fill(ERASED);
  for (let index = 0; index < Math.min(count, pageSize); index++)
    bytes[(address - page + index) % pageSize] = core.input[index];
  return { address: page, bytes };
}

/** FF is how firmware leaves a byte alone, so only other values count. */
export function checkErased(core: Core, command: Command, { operation, before }: Job): void {
  if (!operation) return;
  const { data, address } = operation;
  const old = before[0].bytes;
  // The closure stays out of the loop, where it would cost an allocation for every byte.
  let index = 0;
  while (index < data.length && (data[index] === ERASED || (data[index] & ~old[index]) === 0)) index++;
  if (index === data.length) return;
  const cause = (): string =>
    `${command.label} wrote ${hex(data[index], 2)} over ${hex(old[index], 2)} at ${hex(address + index, 6)}, ` +
    `which leaves ${hex(data[index] & old[index], 2)}.`;
  core.warn('flash-not-erased', cause, command);
}
