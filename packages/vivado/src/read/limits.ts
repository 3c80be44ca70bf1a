const MIB = 2 ** 20;

/** Each is far above what real exports hold, and low enough to be reached within seconds. */
export const LIMITS = {
  handoffBytes: 128 * MIB,
  /** Real files deflate 7 to 22 times. One that is both larger and denser than this is a bomb. */
  denseBytes: 40 * MIB,
  density: 100,
  manifestBytes: 4 * MIB,
  /** Between the starts of two tags: a filter's coefficients make one long attribute. */
  tagCharacters: 4 * MIB,
  attributes: 256,
  elements: 2_000_000,
  references: 1_000_000,
  interfaces: 100_000,
  pins: 250_000,
  portMaps: 250_000,
  parameters: 500_000,
  ranges: 50_000,
  nesting: 64,
  modules: 15_000,
  containerNesting: 8,
  /** Concats, slices and gates that one signal passes through. */
  glueDepth: 200,
  /** Steps taken through them, in the whole design. */
  tracingSteps: 2_000_000,
} as const;
