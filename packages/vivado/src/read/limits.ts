const MIB = 2 ** 20;

/** The largest real hand-off files are about 10 MiB, with 150,000 elements and 600 modules, nested 9 deep. */
export const LIMITS = {
  handoffBytes: 128 * MIB,
  manifestBytes: 4 * MIB,
  /** Between the starts of two tags: a filter's coefficients make one long attribute. */
  tagCharacters: 16 * MIB,
  attributes: 256,
  elements: 2_000_000,
  nesting: 64,
  modules: 15_000,
  /** Concats, slices and gates that one signal passes through. */
  glueDepth: 200,
  /** Steps taken through them, in the whole design. */
  tracingSteps: 2_000_000,
} as const;
