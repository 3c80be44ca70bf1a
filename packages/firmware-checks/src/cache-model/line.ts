import type { Site, Time } from '@zynqsim/core-bus';

/** Both caches of the Zynq have 32-byte lines, so one 32-bit mask covers the bytes of a line. */
export const LINE_SHIFT: number = 5;
export const LINE_SIZE: number = 32;

/** When and where in the firmware something happened. */
export interface TimedSite extends Site {
  readonly time: Time;
}

/** An access by a bus master. Its site is the code that started the transfer. */
export interface Transfer extends TimedSite {
  readonly port: string;
  /** Its place among everything that the check has seen. */
  readonly order: number;
}

/** The bytes of `line` that a range covers. */
export function bytesOf(line: number, address: number, length: number): number {
  const start = address - line * LINE_SIZE;
  const end = start + length;
  return (end >= LINE_SIZE ? -1 : ~(-1 << end)) & (start <= 0 ? -1 : -1 << start);
}

/** The address of the first of some bytes of `line`. */
export function firstAddress(line: number, bytes: number): number {
  return line * LINE_SIZE + 31 - Math.clz32(bytes & -bytes);
}
