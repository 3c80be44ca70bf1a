import { formatSize, InputError } from '@zynqsim/core-bus';

/** Above a 1 GiB memory image's worth of anything users bring; each kind of file has tighter limits of its own. */
export const LARGEST_INPUT: number = 2 ** 30;

/** Throws an InputError if a file that begins with `head`, and has at least `size` bytes, is not worth reading. */
export type Vetting = (head: Uint8Array, size: number) => void;

export function checkSize(size: number, limit: number): void {
  if (size > limit) throw new InputError(`the file is larger than the limit of ${formatSize(limit)}.`);
}
