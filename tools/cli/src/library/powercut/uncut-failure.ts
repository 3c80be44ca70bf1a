import { inspectImages, SLOT_SIZE } from '@zynqsim/boot-rom';
import { hex } from '@zynqsim/core-bus';
import type { BootFlash } from '../machine/boot-flash.js';
import { describeOutcome } from './describe.js';
import type { UpdateOperation, Verdict } from './result.js';

/** As its tables give it. Where they are gone, the slot of its header. */
function lengthOfImage(flash: BootFlash, offset: number): number {
  const [image] = inspectImages(flash.read(offset % flash.size, SLOT_SIZE));
  const ends = image?.partitions.map((partition) => partition.offset + partition.length);
  return ends?.length ? Math.max(...ends) : SLOT_SIZE;
}

export interface UndisturbedUpdate {
  readonly before: Verdict;
  readonly after: Verdict;
  readonly operations: readonly UpdateOperation[];
  /** As the update has left it. */
  readonly flash: BootFlash;
  /** Whether the updater reset the chip, and whether it said that it had finished. */
  readonly reset: boolean;
  readonly declared: boolean;
}

/** What is wrong with an update even if the power stays on. */
export function uncutFailureOf({
  before,
  after,
  operations,
  flash,
  reset,
  declared,
}: UndisturbedUpdate): string | undefined {
  if (after.outcome !== 'booted') {
    const when = reset && after.boot === undefined ? "after the updater's own reset" : 'after the update';
    const how =
      after.outcome === 'locked-down' && after.boot === undefined ? '' : `: it ${describeOutcome(after)}`;
    return `Even with no cut, the unit does not boot ${when}${how}. ${after.message}`;
  }
  const within = (image: number): UpdateOperation[] => {
    const end = image + lengthOfImage(flash, image);
    return operations.filter(
      ({ area, address, length }) => area === 'array' && address < end && address + length > image,
    );
  };
  // An updater that gives up half way may park like one that has finished.
  const [old, now] = [before.image, after.image];
  if (old === undefined || now === undefined || within(now).length > 0) return undefined;
  const damage = within(old);
  const rolledBack = damage.some(({ boot }) => boot);
  const retired = declared && damage.every(({ kind }) => kind === 'program');
  if (damage.length === 0 || rolledBack || retired) return undefined;
  return `The update did not finish: it changed the image at ${hex(old)}, and even with no cut the unit falls back to the one at ${hex(now)}, which it never wrote.`;
}
