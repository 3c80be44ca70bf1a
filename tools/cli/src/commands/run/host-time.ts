/** Milliseconds of host time. The `performance` global would cost start-up a module. */
export function hostTime(): number {
  return process.uptime() * 1000;
}
