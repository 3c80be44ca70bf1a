import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import { spiPsBlock } from './block.js';
import { spiJumperBlock } from './external/jumper.js';
import { scriptedMasterBlock } from './external/scripted-master.js';

export type { ScriptedMaster } from './external/scripted-master.js';
export { spiPsRegisters } from './registers.js';
export { scriptedMasterBlock, spiJumperBlock, spiPsBlock };

export const blocks: readonly AnyBlockDefinition[] = [spiPsBlock, scriptedMasterBlock, spiJumperBlock];
