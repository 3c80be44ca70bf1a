import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { devcfgBlock } from './devcfg/block.js';
import { efuseBlock } from './efuse.js';
import { l2Block } from './l2/block.js';
import { ddrBlock } from './memory/ddr.js';
import { ocmBlock } from './memory/ocm.js';
import { scuBlock } from './scu.js';
import { slcrBlock } from './slcr/block.js';

export { devcfgRegisters } from './devcfg/registers.js';
export { slcrRegisters } from './slcr/registers.js';
export { ddrBlock, devcfgBlock, efuseBlock, l2Block, ocmBlock, scuBlock, slcrBlock };

export const blocks: readonly AnyBlockDefinition[] = [
  slcrBlock,
  ddrBlock,
  ocmBlock,
  scuBlock,
  l2Block,
  efuseBlock,
  devcfgBlock,
];
