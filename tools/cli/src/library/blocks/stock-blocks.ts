import { type AnyBlockDefinition, memoryBlock } from '@zynqsim/core-bus';

/**
 * The blocks that ship with zynqsim. Given the types that a board needs, it does not load the PL's
 * packages if the processing system's cover them.
 */
export async function stockBlocks(needed?: readonly string[]): Promise<AnyBlockDefinition[]> {
  const ps = [memoryBlock, ...(await import('./ps-blocks.js')).blocks];
  if (needed?.every((type) => ps.some((block) => block.type === type))) return ps;
  return [...ps, ...(await import('./pl-blocks.js')).blocks];
}
