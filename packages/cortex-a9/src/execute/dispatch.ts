import type { Core } from '../core/core.js';
import { Signal, Slot } from '../core/layout.js';
import { interpret } from './interpreter.js';

/** Acts on the Signal that code returned with. Returns whether the core now stands at a checkpoint. */
function settle(core: Core, checkpoint: boolean): boolean {
  const { words, exceptions } = core;
  if (exceptions.pending === undefined) return checkpoint || (words[Slot.Signal] & Signal.Checkpoint) !== 0;
  words[Slot.Budget]--;
  exceptions.takePending();
  return true;
}

/**
 * Runs a core until its budget has run out at a checkpoint or a Signal is raised, and returns whether it
 * stands at a checkpoint. Time and interrupts are looked at only there: after a backward or indirect
 * branch, a system instruction or an exception, on crossing into the next page, and after a device access
 * that raised an interrupt. That is a property of the program, so every way of running it agrees.
 */
export function runCore(core: Core): boolean {
  const { words, code } = core;
  const { translator } = code;
  code.checkMappings();
  words[Slot.Signal] = 0;
  for (;;) {
    const block = code.find(words[Slot.Pc], words[Slot.Context]);
    if (block.breakpoint && core.host.debugger.stopsAt(core)) return false;
    if (block.region === undefined && block.runs >= block.hotAt) translator.translate(block);
    const checkpoint = block.region ? translator.run(block, block.region) : interpret(core, block, true);
    if (words[Slot.Signal] !== 0) return settle(core, checkpoint);
    if (checkpoint && words[Slot.Budget] <= 0) return true;
  }
}

/** As `runCore`, for one instruction. */
export function stepCore(core: Core): boolean {
  const { words, code } = core;
  code.checkMappings();
  const block = code.decode(words[Slot.Pc], words[Slot.Context], 1);
  words[Slot.Signal] = 0;
  return settle(core, interpret(core, block, false));
}
