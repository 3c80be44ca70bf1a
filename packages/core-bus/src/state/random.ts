function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/**
 * Unsigned 32-bit numbers that depend on the seeds alone. Seed one with the run's seed and with what
 * identifies the occasion, and there is no generator state to save.
 */
export function seededRandom(...seeds: readonly number[]): () => number {
  const step = 0x9e3779b9;
  let state = seeds.reduce((mixed, seed) => scramble((mixed + step) ^ scramble(seed)), 0);
  return () => {
    state = (state + step) | 0;
    return scramble(state);
  };
}
